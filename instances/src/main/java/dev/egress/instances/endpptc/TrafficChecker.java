package dev.egress.instances.endpptc;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Replays a plan cell by cell and period by period. It shares no code with any formulation. */
public final class TrafficChecker {
    /** Relative to the larger of one vehicle and the limit. */
    private static final double TOLERANCE = 1e-6;

    private final RoadNetwork network;
    private final List<String> violations = new ArrayList<>();
    private final Map<String, List<TrafficPlan.Series>> reaching = new LinkedHashMap<>();
    private final Map<String, List<TrafficPlan.Series>> leaving = new LinkedHashMap<>();
    private final int end;
    private double vehiclePeriods;

    private TrafficChecker(RoadNetwork network, int end) {
        this.network = network;
        this.end = end;
    }

    /** The vehicle-seconds outside the sink, and the first fault of each cell, node and rule. */
    public static Audit check(RoadNetwork network, TrafficPlan plan) {
        List<TrafficPlan.Series> all = Stream.concat(
                        Stream.concat(plan.departures().stream(), plan.shelters().stream())
                                .map(TrafficPlan.NodeFlow::flow),
                        plan.links().stream().flatMap(link -> link.borders().stream()))
                .filter(series -> !series.vehicles().isEmpty())
                .toList();
        long last = all.stream().mapToLong(TrafficPlan.Series::last).max().orElse(0);
        if (all.stream()
                .anyMatch(series ->
                        series.first() < 1 || series.vehicles().stream().anyMatch(amount -> !(amount >= 0)))) {
            return new Audit(0, List.of("a flow is negative, or starts before period 1"));
        } else if (last + 2 > network.periods()) {
            return new Audit(
                    0,
                    List.of("vehicles move in period " + last + ", too late to be in the sink by period "
                            + network.periods()));
        }
        TrafficChecker checker = new TrafficChecker(network, (int) last + 1);
        checker.checkSources(plan.departures());
        checker.checkLinks(plan.links());
        checker.checkShelters(plan.shelters());
        network.nodes().forEach(checker::checkJunction);
        return new Audit(network.stepSeconds() * checker.vehiclePeriods, checker.violations);
    }

    private void checkSources(List<TrafficPlan.NodeFlow> departures) {
        Map<String, TrafficPlan.Series> byNode = byNode(
                "departures",
                departures,
                network.sources().stream().map(RoadNetwork.Source::node).toList());
        for (RoadNetwork.Source source : network.sources()) {
            TrafficPlan.Series flow = byNode.getOrDefault(source.node(), new TrafficPlan.Series(1, List.of()));
            note(reaching, source.node(), flow);
            if (differ(flow.total(), source.vehicles())) {
                violations.add("source " + source.node() + " has " + source.vehicles() + " vehicles, but "
                        + flow.total() + " leave");
            }
            for (int period = 1; period <= end; period++) {
                vehiclePeriods += period * flow.at(period);
            }
        }
    }

    private void checkLinks(List<TrafficPlan.LinkFlow> flows) {
        Set<Integer> used = new HashSet<>();
        int contraflow = 0;
        for (TrafficPlan.LinkFlow flow : flows) {
            if (flow.road() < 0 || flow.road() >= network.roads().size()) {
                violations.add("there is no road " + flow.road());
                continue;
            }
            Link link = network.link(flow.road(), flow.reversed());
            if (!used.add(flow.road())) {
                violations.add("road " + flow.road() + " (" + link + ") is used twice, or in both directions");
            } else if (flow.reversed() && network.roads().get(flow.road()).oneWay()) {
                violations.add("link " + link + " runs against a one-way road");
            } else if (flow.lanes() < 1 || flow.lanes() > link.mostLanes()) {
                violations.add(
                        "link " + link + " has " + flow.lanes() + " lanes, but may have from 1 to " + link.mostLanes());
            } else if (flow.borders().size() != link.cells() + 1) {
                violations.add("link " + link + " has " + link.cells() + " cells, so it needs " + (link.cells() + 1)
                        + " borders");
            } else {
                contraflow += flow.lanes() > link.lanes() ? 1 : 0;
                checkLink(link, flow);
            }
        }
        if (contraflow > network.maxContraflowLinks()) {
            violations.add(contraflow + " links have contraflow, but the most is " + network.maxContraflowLinks());
        }
    }

    private void checkLink(Link link, TrafficPlan.LinkFlow flow) {
        note(leaving, link.from(), flow.borders().get(0));
        note(reaching, link.to(), flow.borders().get(link.cells()));
        if (exceeds(network.minLinkFlow(), flow.borders().get(0).total())) {
            violations.add("link " + link + " carries " + flow.borders().get(0).total() + " vehicles, but the least is "
                    + network.minLinkFlow());
        }
        for (int cell = 0; cell < link.cells(); cell++) {
            String who = "cell " + cell + " of link " + link;
            replayCell(
                            flow.borders().get(cell),
                            flow.borders().get(cell + 1),
                            flow.lanes() * link.flowPerLane(),
                            flow.lanes() * link.roomPerLane())
                    .ifPresent(fault -> violations.add(who + fault));
        }
    }

    private Optional<String> replayCell(TrafficPlan.Series in, TrafficPlan.Series out, double mostFlow, double room) {
        double inside = 0;
        // Outside these periods nothing moves, and a long road has many cells.
        int from = Math.max(1, Math.min(in.first(), out.first()));
        long to = Math.min(end, Math.max(in.last(), out.last()) + 1);
        for (int period = from; period <= to; period++) {
            vehiclePeriods += inside;
            if (exceeds(out.at(period), inside)) {
                return Optional.of(
                        " holds " + inside + " vehicles in period " + period + ", but " + out.at(period) + " leave");
            } else if (exceeds(Math.max(in.at(period), out.at(period)), mostFlow)) {
                return Optional.of(" passes " + Math.max(in.at(period), out.at(period)) + " vehicles in period "
                        + period + ", but its lanes take " + mostFlow);
            } else if (exceeds(in.at(period) + network.waveRatio() * inside, network.waveRatio() * room)) {
                return Optional.of(" is too full in period " + period + " for " + in.at(period) + " more vehicles");
            }
            inside += in.at(period) - out.at(period);
        }
        return differ(in.total(), out.total())
                ? Optional.of(" still holds " + inside + " vehicles at the end")
                : Optional.empty();
    }

    private void checkShelters(List<TrafficPlan.NodeFlow> opened) {
        Map<String, TrafficPlan.Series> byNode = byNode(
                "shelters",
                opened,
                network.shelters().stream().map(RoadNetwork.Shelter::node).toList());
        if (byNode.size() > network.maxShelters()) {
            violations.add(byNode.size() + " shelters are open, but the most is " + network.maxShelters());
        }
        for (RoadNetwork.Shelter shelter : network.shelters()) {
            TrafficPlan.Series flow = byNode.get(shelter.node());
            if (flow != null) {
                note(leaving, shelter.node(), flow);
                vehiclePeriods += flow.total();
                if (exceeds(flow.total(), shelter.capacity()) || exceeds(network.minShelterFlow(), flow.total())) {
                    violations.add("shelter " + shelter.node() + " gets " + flow.total()
                            + " vehicles, but must get from " + network.minShelterFlow() + " to " + shelter.capacity());
                }
            }
        }
    }

    private void checkJunction(String node) {
        for (int period = 1; period <= end; period++) {
            double in = total(reaching, node, period);
            double out = total(leaving, node, period);
            if (differ(in, out)) {
                violations.add(
                        in + " vehicles reach node " + node + " in period " + period + ", but " + out + " go on");
                return;
            }
        }
    }

    private Map<String, TrafficPlan.Series> byNode(
            String field, List<TrafficPlan.NodeFlow> flows, List<String> allowed) {
        Map<String, TrafficPlan.Series> byNode = new HashMap<>();
        for (TrafficPlan.NodeFlow flow : flows) {
            if (!allowed.contains(flow.node()) || byNode.put(flow.node(), flow.flow()) != null) {
                violations.add(field + ": node " + flow.node() + " is not one of the instance's, or is listed twice");
            }
        }
        return byNode;
    }

    private static void note(Map<String, List<TrafficPlan.Series>> flows, String node, TrafficPlan.Series flow) {
        flows.computeIfAbsent(node, key -> new ArrayList<>()).add(flow);
    }

    private static double total(Map<String, List<TrafficPlan.Series>> flows, String node, int period) {
        return flows.getOrDefault(node, List.of()).stream()
                .mapToDouble(flow -> flow.at(period))
                .sum();
    }

    private static boolean exceeds(double amount, double limit) {
        return amount - limit > TOLERANCE * Math.max(1, limit);
    }

    private static boolean differ(double one, double other) {
        return exceeds(one, other) || exceeds(other, one);
    }
}
