package dev.egress.instances.bep;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Drives a plan trip by trip. It shares no code with any method that makes plans. */
public final class BusPlanChecker {
    private final BusEvacuation evacuation;
    private final long[] fetched;
    private final int[] partLoads;
    private final long[] sheltered;
    private final int[] driving;
    private final List<String> violations = new ArrayList<>();

    private BusPlanChecker(BusEvacuation evacuation) {
        this.evacuation = evacuation;
        this.fetched = new long[evacuation.waiting().size()];
        this.partLoads = new int[fetched.length];
        this.sheltered = new long[evacuation.capacities().size()];
        this.driving = new int[evacuation.fleet().size()];
    }

    /** The end of the last trip, and every rule that the plan breaks. */
    public static Audit check(BusEvacuation evacuation, BusPlan plan) {
        BusPlanChecker checker = new BusPlanChecker(evacuation);
        double end = 0;
        for (int bus = 0; bus < plan.routes().size(); bus++) {
            end = Math.max(
                    end, checker.drive("routes[" + bus + "]", plan.routes().get(bus)));
        }
        checker.checkTotals();
        return new Audit(end, checker.violations);
    }

    private double drive(String who, BusPlan.Route route) {
        if (route.depot() < 0 || route.depot() >= driving.length) {
            violations.add(who + ": there is no depot " + route.depot());
            return 0;
        }
        driving[route.depot()] += route.trips().isEmpty() ? 0 : 1;
        double clock = 0;
        int lastSink = -1;
        for (int number = 0; number < route.trips().size(); number++) {
            BusPlan.Trip trip = route.trips().get(number);
            if (carry(who + ".trips[" + number + "]: ", trip)) {
                List<Double> times = evacuation.distances().get(trip.source());
                clock += lastSink < 0
                        ? evacuation.fleet().get(route.depot()).start().get(trip.source())
                        : times.get(lastSink);
                clock += times.get(trip.sink());
                lastSink = trip.sink();
            }
        }
        return clock;
    }

    private boolean carry(String who, BusPlan.Trip trip) {
        int aboard = Objects.requireNonNullElse(trip.people(), evacuation.fullLoad());
        if (trip.source() < 0 || trip.source() >= fetched.length) {
            violations.add(who + "there is no source " + trip.source());
        } else if (trip.sink() < 0 || trip.sink() >= sheltered.length) {
            violations.add(who + "there is no sink " + trip.sink());
        } else if (aboard < 1 || aboard > evacuation.fullLoad()) {
            violations.add(who + "it carries " + aboard + ", but a trip carries from 1 to " + evacuation.fullLoad());
        } else {
            fetched[trip.source()] += aboard;
            partLoads[trip.source()] += aboard < evacuation.fullLoad() ? 1 : 0;
            sheltered[trip.sink()] += aboard;
            return true;
        }
        return false;
    }

    private void checkTotals() {
        String unit = evacuation.people() == null ? " loads" : " people";
        for (int source = 0; source < fetched.length; source++) {
            int waiting = evacuation.waiting().get(source);
            if (fetched[source] != waiting) {
                violations.add(evacuation.sourceName(source) + " has " + waiting + unit + ", but the buses fetch "
                        + fetched[source]);
            }
            if (partLoads[source] > 1) {
                violations.add(partLoads[source] + " buses leave " + evacuation.sourceName(source)
                        + " part full, but only one may");
            }
        }
        for (int sink = 0; sink < sheltered.length; sink++) {
            int room = evacuation.capacities().get(sink);
            if (sheltered[sink] > room) {
                violations.add(evacuation.sinkName(sink) + " takes " + room + unit + ", but gets " + sheltered[sink]);
            }
        }
        for (int depot = 0; depot < driving.length; depot++) {
            int buses = evacuation.fleet().get(depot).buses();
            if (driving[depot] > buses) {
                violations.add("depot " + depot + " has " + buses + " buses, but " + driving[depot] + " drive");
            }
        }
    }
}
