package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Where a solution of the {@link SuffixModel} breaks the rules once each class drives along its leader. */
final class Overloads {
    private static final double TOLERANCE = 1e-3;

    /** Faults smaller than this share of the largest wait for a later round. */
    private static final double WORTHWHILE = 0.3;

    private final Roads roads;
    private final Map<RouteClass, double[]> arrivals;
    private final Map<Integer, double[]> loads = new HashMap<>();

    private record Fault(Route route, int leg, double vehicles) {}

    Overloads(Roads roads, Map<RouteClass, double[]> arrivals) {
        this.roads = roads;
        this.arrivals = arrivals;
        arrivals.forEach((c, vehicles) -> {
            Route route = c.leader();
            for (int leg = 0; leg < route.legs(); leg++) {
                double[] load = loads.computeIfAbsent(route.arc(leg), arc -> new double[vehicles.length]);
                for (int step = route.duration(); step < vehicles.length; step++) {
                    load[step - route.duration() + route.offset(leg)] += vehicles[step];
                }
            }
        });
    }

    /** Makes each route known up to its worthwhile fault that lies nearest to safety. False if hidden legs have none. */
    boolean reveal(KnownSuffixes known) {
        List<Fault> faults = new ArrayList<>();
        arrivals.forEach((c, vehicles) -> {
            Route route = c.leader();
            for (int leg = c.hiddenLegs() - 1; leg >= 0; leg--) {
                faults.add(new Fault(route, leg, excess(route.arc(leg)) + forking(route.arc(leg))));
            }
            faults.add(new Fault(
                    route,
                    0,
                    Arrays.stream(vehicles)
                            .skip(route.duration() + route.lastDeparture() + 1L)
                            .sum()));
        });
        double largest = faults.stream().mapToDouble(Fault::vehicles).max().orElse(0);
        Set<Route> revealed = new HashSet<>();
        for (Fault fault : faults) {
            if (fault.vehicles() > Math.max(TOLERANCE, WORTHWHILE * largest) && revealed.add(fault.route())) {
                known.add(fault.route(), fault.leg());
            }
        }
        boolean tied = false;
        for (RouteClass c : arrivals.keySet()) {
            for (PathSuffix part : c.suffix().withShorter()) {
                if (isKnownToAll(part.arc()) && excess(part.arc()) > Math.max(TOLERANCE, WORTHWHILE * largest)) {
                    tied |= known.tie(lastArcsOfUsers(part.arc()));
                }
            }
        }
        return tied || !revealed.isEmpty();
    }

    private Set<Integer> lastArcsOfUsers(int arc) {
        return arrivals.keySet().stream()
                .filter(c -> c.leader().arcs().anyMatch(used -> used == arc || used == roads.rival(arc)))
                .map(c -> c.suffix().lastArc())
                .collect(Collectors.toSet());
    }

    private boolean isKnownToAll(int arc) {
        return arrivals.keySet().stream()
                .noneMatch(c -> c.leader().arcs().limit(c.hiddenLegs()).anyMatch(hidden -> hidden == arc));
    }

    /** The vehicles that would have to change their way for routes to converge at the arc's tail. */
    private double forking(int arc) {
        if (!roads.scenario().convergent()) {
            return 0;
        }
        DoubleSummaryStatistics byExit = Arrays.stream(roads.exits(roads.graph().tail(arc)))
                .filter(loads::containsKey)
                .mapToDouble(exit -> excess(exit, 0))
                .summaryStatistics();
        return byExit.getSum() - byExit.getMax();
    }

    /** What the arc carries beyond its capacity. Where both directions are used, a fault of one is a fault of both. */
    private double excess(int arc) {
        int rival = roads.rival(arc);
        return loads.containsKey(rival)
                ? excess(arc, roads.capacity(roads.arc(arc))) + excess(rival, roads.capacity(roads.arc(rival)))
                : excess(arc, roads.widestCapacity(arc));
    }

    private double excess(int arc, long capacity) {
        return Arrays.stream(Objects.requireNonNull(loads.get(arc)))
                .map(load -> Math.max(0, load - capacity))
                .sum();
    }
}
