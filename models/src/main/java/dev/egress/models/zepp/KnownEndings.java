package dev.egress.models.zepp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A growing set of {@link Ending}s. Each usable route falls into a {@link RouteClass} of the longest one that it has. */
final class KnownEndings {
    private final Roads roads;
    private final Map<Integer, Ending> shortest = new LinkedHashMap<>();
    private final List<Ending> all = new ArrayList<>();
    private final List<Set<Integer>> ties = new ArrayList<>();
    private final int[] zoneAt;
    private final long[] earliest;

    /** A way from a node to safety, with the arc that it starts on. */
    private record Label(
            int node,
            int duration,
            long bottleneck,
            int lastStart,
            int arc,
            @Nullable Label rest) {
        boolean isAsGoodAs(Label other) {
            return duration <= other.duration && bottleneck >= other.bottleneck && lastStart >= other.lastStart;
        }
    }

    /** Starts with the arcs into safety. */
    KnownEndings(Roads roads) {
        this.roads = roads;
        this.zoneAt = new int[roads.graph().nodeCount()];
        Arrays.fill(zoneAt, -1);
        IntStream.range(0, roads.zoneCount()).forEach(zone -> zoneAt[roads.origin(zone)] = zone);
        this.earliest = roads.nodes().stream()
                .mapToLong(roads.earliestArrivals(roads.scenario().zones()))
                .toArray();
        for (int arc = 0; arc < roads.arcs().size(); arc++) {
            if (roads.isSafe(roads.head(arc))) {
                shortest.put(arc, new Ending(roads, arc, null));
            }
        }
        all.addAll(shortest.values());
    }

    /** Disjoint sets of last arcs whose endings have been found to get in each other's way. */
    List<Set<Integer>> ties() {
        return List.copyOf(ties);
    }

    /** False if they were tied already. */
    boolean tie(Set<Integer> lastArcs) {
        if (ties.stream().anyMatch(tie -> tie.containsAll(lastArcs))) {
            return false;
        }
        Set<Integer> merged = new TreeSet<>(lastArcs);
        ties.stream().filter(tie -> !Collections.disjoint(tie, lastArcs)).forEach(merged::addAll);
        ties.removeIf(merged::containsAll);
        return ties.add(merged);
    }

    /** Makes the route known from this leg on. */
    void add(Route route, int firstLeg) {
        Ending ending = Objects.requireNonNull(shortest.get(route.arc(route.legs() - 1)));
        for (int leg = route.legs() - 2; leg >= firstLeg; leg--) {
            Ending rest = ending;
            ending = rest.longer().computeIfAbsent(route.arc(leg), arc -> {
                all.add(new Ending(roads, arc, rest));
                return all.get(all.size() - 1);
            });
        }
    }

    /** Makes every route known, if that takes no more than this many endings. */
    void addAllIfAtMost(int most) {
        List<Ending> every = new ArrayList<>(shortest.values());
        List<Route> routes = new ArrayList<>();
        for (int at = 0; at < every.size() && every.size() <= most; at++) {
            Ending ending = every.get(at);
            int node = roads.graph().tail(ending.arc());
            if (zoneAt[node] >= 0) {
                routes.add(new Route(
                        roads,
                        zoneAt[node],
                        ending.withShorter().stream().mapToInt(Ending::arc).toArray()));
            }
            BitSet onEnding = nodesOf(ending);
            Arrays.stream(roads.graph().inArcs(node))
                    .filter(arc -> !onEnding.get(roads.graph().tail(arc)) && roads.time(arc) <= roads.horizon())
                    .mapToObj(arc -> new Ending(roads, arc, ending))
                    .filter(longer ->
                            longer.lastEntry() >= earliest[roads.graph().tail(longer.arc())])
                    .forEach(every::add);
        }
        if (every.size() <= most) {
            routes.forEach(route -> add(route, 0));
        }
    }

    private BitSet nodesOf(Ending ending) {
        BitSet nodes = new BitSet();
        ending.withShorter().forEach(part -> nodes.set(roads.graph().tail(part.arc())));
        return nodes;
    }

    /** The class that the route would lead, with its longest known ending. */
    RouteClass classOf(Route route) {
        Ending ending = Objects.requireNonNull(shortest.get(route.arc(route.legs() - 1)));
        for (int leg = route.legs() - 2; leg >= 0; leg--) {
            Ending longer = ending.longer().get(route.arc(leg));
            if (longer == null) {
                break;
            }
            ending = longer;
        }
        return RouteClass.of(roads, route, ending);
    }

    /** Classes that cover every usable route, and of which none covers another. */
    List<RouteClass> classes() {
        Map<Integer, List<RouteClass>> byZone = new TreeMap<>();
        // Shorter endings come first, and only they can cover the classes of others.
        for (Ending ending : all) {
            for (Route leader : bestRoutesInto(ending)) {
                RouteClass found = RouteClass.of(roads, leader, ending);
                List<RouteClass> known = byZone.computeIfAbsent(leader.zone(), zone -> new ArrayList<>());
                if (leader.isUsable() && known.stream().noneMatch(other -> other.covers(found))) {
                    known.removeIf(found::covers);
                    known.add(found);
                }
            }
        }
        return byZone.values().stream().flatMap(List::stream).toList();
    }

    /** The Pareto-optimal routes that have this ending and no longer known one, by a label-setting search backwards. */
    private List<Route> bestRoutesInto(Ending ending) {
        BitSet onEnding = nodesOf(ending);
        PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingInt(Label::duration)
                .thenComparingLong(label -> -label.bottleneck())
                .thenComparingInt(label -> -label.lastStart()));
        open.add(new Label(
                roads.graph().tail(ending.arc()),
                ending.duration(),
                ending.bottleneck(),
                ending.lastEntry(),
                ending.arc(),
                null));
        Map<Integer, List<Label>> settled = new HashMap<>();
        List<Route> routes = new ArrayList<>();
        while (!open.isEmpty()) {
            Label label = open.remove();
            List<Label> rivals = settled.computeIfAbsent(label.node(), node -> new ArrayList<>());
            if (rivals.stream().anyMatch(rival -> rival.isAsGoodAs(label))) {
                continue;
            }
            rivals.add(label);
            if (zoneAt[label.node()] >= 0) {
                routes.add(route(label, ending));
            }
            for (int arc : roads.graph().inArcs(label.node())) {
                int tail = roads.graph().tail(arc);
                long lastStart = Math.min(roads.lastEntry(arc), (long) label.lastStart() - roads.time(arc));
                boolean known = label.rest() == null && ending.longer().containsKey(arc);
                if (!known && !onEnding.get(tail) && lastStart >= earliest[tail] && roads.widestCapacity(arc) > 0) {
                    open.add(new Label(
                            tail,
                            label.duration() + roads.time(arc),
                            Math.min(label.bottleneck(), roads.widestCapacity(arc)),
                            (int) lastStart,
                            arc,
                            label));
                }
            }
        }
        return routes;
    }

    private Route route(Label first, Ending ending) {
        IntStream.Builder arcs = IntStream.builder();
        for (Label label = first; label.rest() != null; label = label.rest()) {
            arcs.add(label.arc());
        }
        ending.withShorter().forEach(part -> arcs.add(part.arc()));
        return new Route(roads, zoneAt[first.node()], arcs.build().toArray());
    }
}
