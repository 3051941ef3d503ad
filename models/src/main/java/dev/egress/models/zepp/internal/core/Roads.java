package dev.egress.models.zepp.internal.core;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.networks.Digraph;
import dev.egress.networks.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A scenario's network as routes may use it: without the arcs that leave safe nodes. */
public final class Roads {
    private final Scenario scenario;
    private final long vehicles;
    private final Map<String, Zone> zones = new HashMap<>();
    private final Map<List<String>, Arc> byEnds = new HashMap<>();
    private final Set<String> safe;
    private final List<Arc> arcs;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Map<Arc, Arc> opposites = new HashMap<>();
    private final Digraph graph;
    private final Digraph backwards;
    // The searches read these in their inner loops, by the numbers of arcs, nodes and zones.
    private final Map<Arc, Integer> arcNumbers = new HashMap<>();
    private final int[] times;
    private final int[] lastEntries;
    private final long[] widestCapacities;
    private final int[] rivals;
    private final int[][] exits;
    private final int[] origins;
    private final BitSet safeNodes = new BitSet();

    public Roads(Scenario scenario) {
        this.scenario = scenario;
        this.vehicles = Math.max(1, scenario.vehicles());
        scenario.zones().forEach(zone -> zones.put(zone.node(), zone));
        this.safe = Set.copyOf(scenario.safe());
        this.arcs = scenario.arcs().stream()
                .filter(arc -> !safe.contains(arc.from()))
                .toList();
        for (Arc arc : scenario.arcs()) {
            numbers.putIfAbsent(arc.from(), numbers.size());
            numbers.putIfAbsent(arc.to(), numbers.size());
            byEnds.put(List.of(arc.from(), arc.to()), arc);
        }
        scenario.arcs().stream()
                .filter(arc -> scenario.contraflow() && arc.reversible())
                .forEach(arc -> opposites.put(arc, requireNonNull(byEnds.get(List.of(arc.to(), arc.from())))));
        this.graph = new Digraph(
                numbers.size(),
                arcs.stream().mapToInt(arc -> number(arc.from())).toArray(),
                arcs.stream().mapToInt(arc -> number(arc.to())).toArray());
        this.backwards = graph.reversed();
        arcs.forEach(arc -> arcNumbers.put(arc, arcNumbers.size()));
        this.times = arcs.stream().mapToInt(Arc::time).toArray();
        this.lastEntries = arcs.stream().mapToInt(this::lastEntry).toArray();
        this.widestCapacities = arcs.stream().mapToLong(this::widestCapacity).toArray();
        this.rivals = arcs.stream()
                .mapToInt(arc -> opposite(arc).map(arcNumbers::get).orElse(-1))
                .toArray();
        this.exits = IntStream.range(0, numbers.size()).mapToObj(graph::outArcs).toArray(int[][]::new);
        this.origins =
                scenario.zones().stream().mapToInt(zone -> number(zone.node())).toArray();
        safe.forEach(node -> safeNodes.set(number(node)));
    }

    public Digraph graph() {
        return graph;
    }

    public Digraph backwards() {
        return backwards;
    }

    public int horizon() {
        return scenario.horizon();
    }

    public int zoneCount() {
        return origins.length;
    }

    public Zone zone(int zone) {
        return scenario.zones().get(zone);
    }

    public int origin(int zone) {
        return origins[zone];
    }

    public Arc arc(int arc) {
        return arcs.get(arc);
    }

    public int number(Arc arc) {
        return requireNonNull(arcNumbers.get(arc));
    }

    public int head(int arc) {
        return graph.head(arc);
    }

    public int time(int arc) {
        return times[arc];
    }

    public int lastEntry(int arc) {
        return lastEntries[arc];
    }

    public long widestCapacity(int arc) {
        return widestCapacities[arc];
    }

    /** The opposite arc if routes may take it and the two may share their lanes, and otherwise -1. */
    public int rival(int arc) {
        return rivals[arc];
    }

    /** The arcs that leave a node. The array is not a copy. */
    public int[] exits(int node) {
        return exits[node];
    }

    public boolean isSafe(int node) {
        return safeNodes.get(node);
    }

    public int[] safeNodes() {
        return safeNodes.stream().toArray();
    }

    public List<String> nodes() {
        return List.copyOf(numbers.keySet());
    }

    public Scenario scenario() {
        return scenario;
    }

    /** An arc's number is its place in this list. */
    public List<Arc> arcs() {
        return arcs;
    }

    List<String> unsafeNodes() {
        return numbers.keySet().stream().filter(node -> !isSafe(node)).toList();
    }

    public boolean isSafe(String node) {
        return safe.contains(node);
    }

    public List<Arc> leaving(String node) {
        return Arrays.stream(graph.outArcs(number(node))).mapToObj(arcs::get).toList();
    }

    public List<Arc> entering(String node) {
        return Arrays.stream(graph.inArcs(number(node))).mapToObj(arcs::get).toList();
    }

    /** The arc whose lanes this one may take over. */
    public Optional<Arc> opposite(Arc arc) {
        return Optional.ofNullable(opposites.get(arc));
    }

    /** Capacities multiply binaries, and "unlimited" written as a huge number has led a backend to a wrong bound. */
    public long capacity(Arc arc) {
        return Math.min(vehicles, arc.capacity());
    }

    /** Those of these arcs whose direction is a decision: routes may fork, and the opposite arc is among them too. */
    public List<Arc> contestedAmong(Collection<Arc> used) {
        Set<Arc> known = new HashSet<>(used);
        return arcs.stream()
                .filter(e -> !scenario.convergent()
                        && known.contains(e)
                        && opposite(e).filter(known::contains).isPresent())
                .toList();
    }

    public List<Arc> arcsIntoSafety() {
        return scenario.safe().stream().flatMap(node -> entering(node).stream()).toList();
    }

    List<Arc> arcsAlong(List<String> nodes) {
        return IntStream.range(1, nodes.size())
                .mapToObj(at -> requireNonNull(byEnds.get(nodes.subList(at - 1, at + 1))))
                .toList();
    }

    Optional<Zone> zoneAt(String node) {
        return Optional.ofNullable(zones.get(node));
    }

    /** The capacity if the opposite arc is reversed wherever that is allowed. */
    public long widestCapacity(Arc arc) {
        return capacity(arc) + opposite(arc).map(this::capacity).orElse(0L);
    }

    /** The last step at which a vehicle may enter the arc; negative if none may. */
    public int lastEntry(Arc arc) {
        Integer closes = arc.closes();
        return Math.min(scenario.horizon(), closes == null ? Integer.MAX_VALUE : closes) - arc.time();
    }

    public int lastDeparture(Zone zone) {
        Integer deadline = zone.deadline();
        return Math.min(scenario.horizon(), deadline == null ? Integer.MAX_VALUE : deadline);
    }

    /** For each node, the first step at which a vehicle of these zones can be there. */
    public ToLongFunction<String> earliestArrivals(List<Zone> zones) {
        int[] sources = zones.stream().mapToInt(zone -> number(zone.node())).toArray();
        ShortestPaths paths = ShortestPaths.from(graph, sources, (number, step) -> {
            Arc arc = arcs.get(number);
            return widestCapacity(arc) > 0 && step <= lastEntry(arc) ? step + arc.time() : ShortestPaths.UNREACHED;
        });
        return node -> paths.distance(number(node));
    }

    /** For each node, the last step at which a vehicle there can still get to safety; negative if there is none. */
    ToLongFunction<String> latestPassages() {
        // The lengths count back from the horizon.
        ShortestPaths paths = ShortestPaths.from(backwards, numbers(safe), (number, before) -> {
            Arc arc = arcs.get(number);
            return widestCapacity(arc) > 0
                    ? Math.max(before + arc.time(), (long) scenario.horizon() - lastEntry(arc))
                    : ShortestPaths.UNREACHED;
        });
        return node -> scenario.horizon() - paths.distance(number(node));
    }

    /** For each node that can reach a target, the first arc of a quickest way there. Together they form a forest. */
    Map<String, Arc> quickestWaysTo(Collection<String> targets) {
        ShortestPaths paths = ShortestPaths.from(
                backwards,
                numbers(targets),
                (number, length) -> length + arcs.get(number).time());
        Map<String, Arc> next = new HashMap<>();
        numbers.forEach((node, number) -> {
            if (paths.lastArc(number) >= 0) {
                next.put(node, arcs.get(paths.lastArc(number)));
            }
        });
        return next;
    }

    /** Like {@link #follow}, but empty where the arcs end short of safety or lead in a circle. */
    Optional<List<Arc>> tryToFollow(String start, Function<String, @Nullable Arc> next) {
        List<Arc> route = new ArrayList<>();
        for (String node = start;
                !isSafe(node);
                node = route.get(route.size() - 1).to()) {
            Arc arc = next.apply(node);
            if (arc == null || route.size() > numbers.size()) {
                return Optional.empty();
            }
            route.add(arc);
        }
        return Optional.of(route);
    }

    /** The route from a node to safety that always takes the arc given for where it is. */
    public List<Arc> follow(String start, Function<String, @Nullable Arc> next) {
        return tryToFollow(start, next)
                .orElseThrow(() -> new IllegalStateException("the route from " + start + " does not lead to safety"));
    }

    private int[] numbers(Collection<String> nodes) {
        return nodes.stream().mapToInt(node -> number(node)).sorted().toArray();
    }

    public int number(String node) {
        return requireNonNull(numbers.get(node));
    }
}
