package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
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

/** A growing set of {@link PathSuffix}es. Each usable route falls into a {@link RouteClass} of the longest one that it has. */
final class KnownSuffixes {
    private final Roads roads;
    private final Map<Integer, PathSuffix> shortest = new LinkedHashMap<>();
    private final List<PathSuffix> all = new ArrayList<>();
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
    KnownSuffixes(Roads roads) {
        this.roads = roads;
        this.zoneAt = new int[roads.graph().nodeCount()];
        Arrays.fill(zoneAt, -1);
        IntStream.range(0, roads.zoneCount()).forEach(zone -> zoneAt[roads.origin(zone)] = zone);
        this.earliest = roads.nodes().stream()
                .mapToLong(roads.earliestArrivals(roads.scenario().zones()))
                .toArray();
        for (int arc = 0; arc < roads.arcs().size(); arc++) {
            if (roads.isSafe(roads.head(arc))) {
                shortest.put(arc, new PathSuffix(roads, arc, null));
            }
        }
        all.addAll(shortest.values());
    }

    /** Disjoint sets of last arcs whose suffixes have been found to get in each other's way. */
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
        PathSuffix suffix = Objects.requireNonNull(shortest.get(route.arc(route.legs() - 1)));
        for (int leg = route.legs() - 2; leg >= firstLeg; leg--) {
            PathSuffix rest = suffix;
            suffix = rest.longer().computeIfAbsent(route.arc(leg), arc -> {
                all.add(new PathSuffix(roads, arc, rest));
                return all.get(all.size() - 1);
            });
        }
    }

    /** Makes every route known, if that takes no more than this many suffixes. */
    void addAllIfAtMost(int most) {
        List<PathSuffix> every = new ArrayList<>(shortest.values());
        List<Route> routes = new ArrayList<>();
        for (int at = 0; at < every.size() && every.size() <= most; at++) {
            PathSuffix suffix = every.get(at);
            int node = roads.graph().tail(suffix.arc());
            if (zoneAt[node] >= 0) {
                routes.add(new Route(
                        roads,
                        zoneAt[node],
                        suffix.withShorter().stream().mapToInt(PathSuffix::arc).toArray()));
            }
            BitSet onSuffix = nodesOf(suffix);
            Arrays.stream(roads.graph().inArcs(node))
                    .filter(arc -> !onSuffix.get(roads.graph().tail(arc)) && roads.time(arc) <= roads.horizon())
                    .mapToObj(arc -> new PathSuffix(roads, arc, suffix))
                    .filter(longer ->
                            longer.lastEntry() >= earliest[roads.graph().tail(longer.arc())])
                    .forEach(every::add);
        }
        if (every.size() <= most) {
            routes.forEach(route -> add(route, 0));
        }
    }

    private BitSet nodesOf(PathSuffix suffix) {
        BitSet nodes = new BitSet();
        suffix.withShorter().forEach(part -> nodes.set(roads.graph().tail(part.arc())));
        return nodes;
    }

    /** The class that the route would lead, with its longest known suffix. */
    RouteClass classOf(Route route) {
        PathSuffix suffix = Objects.requireNonNull(shortest.get(route.arc(route.legs() - 1)));
        for (int leg = route.legs() - 2; leg >= 0; leg--) {
            PathSuffix longer = suffix.longer().get(route.arc(leg));
            if (longer == null) {
                break;
            }
            suffix = longer;
        }
        return RouteClass.of(roads, route, suffix);
    }

    /** Classes that cover every usable route, and of which none covers another. */
    List<RouteClass> classes() {
        Map<Integer, List<RouteClass>> byZone = new TreeMap<>();
        // Shorter suffixes come first, and only they can cover the classes of others.
        for (PathSuffix suffix : all) {
            for (Route leader : bestRoutesInto(suffix)) {
                RouteClass found = RouteClass.of(roads, leader, suffix);
                List<RouteClass> known = byZone.computeIfAbsent(leader.zone(), zone -> new ArrayList<>());
                if (leader.isUsable() && known.stream().noneMatch(other -> other.covers(found))) {
                    known.removeIf(found::covers);
                    known.add(found);
                }
            }
        }
        return byZone.values().stream().flatMap(List::stream).toList();
    }

    /** The Pareto-optimal routes that have this suffix and no longer known one, by a label-setting search backwards. */
    private List<Route> bestRoutesInto(PathSuffix suffix) {
        BitSet onSuffix = nodesOf(suffix);
        PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingInt(Label::duration)
                .thenComparingLong(label -> -label.bottleneck())
                .thenComparingInt(label -> -label.lastStart()));
        open.add(new Label(
                roads.graph().tail(suffix.arc()),
                suffix.duration(),
                suffix.bottleneck(),
                suffix.lastEntry(),
                suffix.arc(),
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
                routes.add(route(label, suffix));
            }
            for (int arc : roads.graph().inArcs(label.node())) {
                int tail = roads.graph().tail(arc);
                long lastStart = Math.min(roads.lastEntry(arc), (long) label.lastStart() - roads.time(arc));
                boolean known = label.rest() == null && suffix.longer().containsKey(arc);
                if (!known && !onSuffix.get(tail) && lastStart >= earliest[tail] && roads.widestCapacity(arc) > 0) {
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

    private Route route(Label first, PathSuffix suffix) {
        IntStream.Builder arcs = IntStream.builder();
        for (Label label = first; label.rest() != null; label = label.rest()) {
            arcs.add(label.arc());
        }
        suffix.withShorter().forEach(part -> arcs.add(part.arc()));
        return new Route(roads, zoneAt[first.node()], arcs.build().toArray());
    }
}
