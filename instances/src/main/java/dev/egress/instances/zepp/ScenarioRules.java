package dev.egress.instances.zepp;

import dev.egress.instances.internal.Slips;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules that tie a scenario's zones, safe nodes and arcs together. */
final class ScenarioRules {
    private ScenarioRules() {}

    static void check(List<Scenario.Zone> zones, List<String> safe, List<Scenario.Arc> arcs) {
        if (zones.isEmpty() || safe.isEmpty()) {
            throw new IllegalArgumentException(
                    (zones.isEmpty() ? "zones" : "safe") + " is empty; a scenario needs at least one");
        }
        checkArcs(arcs);
        Set<String> nodes =
                arcs.stream().flatMap(arc -> Stream.of(arc.from(), arc.to())).collect(Collectors.toSet());
        for (int k = 0; k < safe.size(); k++) {
            requireKnown(safe.get(k), nodes, "safe", k);
        }
        Set<String> withWayOut = nodesThatReach(safe, arcs);
        Set<String> seen = new HashSet<>();
        for (int k = 0; k < zones.size(); k++) {
            String node = zones.get(k).node();
            requireKnown(node, nodes, "zones", k);
            require(seen.add(node), "zones", k, "node '" + node + "' already has a zone; add their vehicles together");
            require(!safe.contains(node), "zones", k, "node '" + node + "' is safe, so it needs no evacuation");
            require(
                    withWayOut.contains(node),
                    "zones",
                    k,
                    "zone '" + node + "' has no way out: no arcs lead from it to a safe node");
        }
    }

    private static void checkArcs(List<Scenario.Arc> arcs) {
        Map<List<String>, Scenario.Arc> byEnds = new HashMap<>();
        for (int k = 0; k < arcs.size(); k++) {
            Scenario.Arc arc = arcs.get(k);
            require(
                    byEnds.put(List.of(arc.from(), arc.to()), arc) == null,
                    "arcs",
                    k,
                    "there is already an arc " + arc + "; merge the two, or put a node on one of them");
        }
        for (int k = 0; k < arcs.size(); k++) {
            Scenario.Arc arc = arcs.get(k);
            Scenario.Arc opposite = byEnds.get(List.of(arc.to(), arc.from()));
            require(
                    !arc.reversible() || (opposite != null && opposite.reversible()),
                    "arcs",
                    k,
                    arc + " is reversible, so there must be an arc " + arc.to() + "->" + arc.from()
                            + " that is reversible too");
        }
    }

    private static Set<String> nodesThatReach(List<String> targets, List<Scenario.Arc> arcs) {
        Map<String, List<Scenario.Arc>> entering = arcs.stream().collect(Collectors.groupingBy(Scenario.Arc::to));
        Set<String> reached = new HashSet<>(targets);
        Deque<String> open = new ArrayDeque<>(targets);
        while (!open.isEmpty()) {
            for (Scenario.Arc arc : entering.getOrDefault(open.remove(), List.of())) {
                if (reached.add(arc.from())) {
                    open.add(arc.from());
                }
            }
        }
        return reached;
    }

    private static void requireKnown(String node, Set<String> nodes, String list, int position) {
        if (!nodes.contains(node)) {
            throw new IllegalArgumentException(list + "[" + position + "]: no arc touches node '" + node
                    + "', so it is unknown" + Slips.suggestion(node, nodes));
        }
    }

    private static void require(boolean holds, String list, int position, String cause) {
        if (!holds) {
            throw new IllegalArgumentException(list + "[" + position + "]: " + cause);
        }
    }
}
