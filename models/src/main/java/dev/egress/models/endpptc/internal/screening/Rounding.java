package dev.egress.models.endpptc.internal.screening;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Turns the flow with everything open into a design, by closing one thing that breaks a rule at a time and solving again. */
final class Rounding {
    private final OpenFlow flow;
    private final RoadNetwork network;
    private final Set<Link> seen = new HashSet<>();
    private Choices choices;
    private OpenFlow.Solution current;

    /** {@code seen} has the links that some flow on the way has used. */
    record Rounded(Choices design, int lastArrival, Set<Link> seen) {}

    private Rounding(OpenFlow flow, OpenFlow.Solution start) {
        this.flow = flow;
        this.choices = flow.graph().choices();
        this.network = choices.network();
        this.current = start;
    }

    /** Empty if it runs into a dead end or is told to stop. */
    static Optional<Rounded> of(Choices choices, int horizon, BooleanSupplier stop) {
        OpenFlow flow = new OpenFlow(new TimeGraph(choices, horizon, TimeGraph.Kind.TRIAL), stop);
        return flow.solve().filter(OpenFlow.Solution::exists).flatMap(start -> new Rounding(flow, start).round(stop));
    }

    private Optional<Rounded> round(BooleanSupplier stop) {
        while (current.exists() && !stop.getAsBoolean()) {
            seen.addAll(usedLinks());
            if (!(mendShelters() || mendDirections() || mendContraflow() || mendThinLinks())) {
                Map<Link, Integer> lanes = new LinkedHashMap<>();
                usedLinks()
                        .forEach(link -> lanes.put(
                                link,
                                current.inContraflow(link) > 0
                                                || choices.lanesOf(link).size() == 1
                                        ? choices.mostLanes(link)
                                        : link.lanes()));
                return Optional.of(
                        new Rounded(Choices.fixed(network, lanes, usedShelters()), current.lastArrival(), seen));
            }
        }
        return Optional.empty();
    }

    private boolean mendShelters() {
        List<RoadNetwork.Shelter> used = usedShelters();
        boolean tooMany = used.size() > network.maxShelters();
        Optional<RoadNetwork.Shelter> weakest = used.stream()
                .filter(shelter -> !choices.neededShelters().contains(shelter)
                        && (tooMany || current.sheltered(shelter) < network.minShelterFlow()))
                .min(Comparator.comparingDouble(current::sheltered));
        weakest.ifPresent(shelter -> {
            flow.setShelter(shelter, true, true);
            OpenFlow.Solution kept = solve();
            flow.setShelter(shelter, false, false);
            OpenFlow.Solution closed = solve();
            boolean keep = !closed.exists()
                    || (!tooMany && kept.cost() < closed.cost() && shelter.capacity() >= network.minShelterFlow());
            flow.setShelter(shelter, keep, keep);
            choices = keep ? choices.needing(shelter) : choices.without(shelter);
            current = keep ? kept : closed;
        });
        return weakest.isPresent();
    }

    private boolean mendDirections() {
        Optional<Link> lesser = usedLinks().stream()
                .filter(link -> current.carried(link) <= current.carried(choices.opposite(link)))
                .max(Comparator.comparingDouble(
                        link -> current.carried(choices.opposite(link)) + current.carried(link)));
        lesser.ifPresent(this::close);
        return lesser.isPresent();
    }

    private boolean mendContraflow() {
        List<Link> widened = usedLinks().stream()
                .filter(link -> current.inContraflow(link) > 0)
                .toList();
        Optional<Link> least = widened.stream()
                .filter(link -> widened.size() > network.maxContraflowLinks())
                .min(Comparator.comparingDouble(current::inContraflow));
        least.ifPresent(link -> {
            choices = choices.withoutContraflow(link);
            flow.setLanes(link, link.lanes());
            current = solve();
        });
        return least.isPresent();
    }

    /** A link that is dearer to close than to fill stays open, and the linear program for the design fills it. */
    private boolean mendThinLinks() {
        Optional<Link> thinnest = usedLinks().stream()
                .filter(link -> !choices.neededLinks().contains(link) && current.carried(link) < network.minLinkFlow())
                .min(Comparator.comparingDouble(current::carried));
        thinnest.ifPresent(link -> {
            Choices before = choices;
            OpenFlow.Solution open = current;
            double lacking = network.minLinkFlow() - open.carried(link);
            // Each period that the link is used for longer makes its vehicles a period later than the last.
            double filling = network.stepSeconds() * lacking * (1 + lacking / link.flowPerLane() / 2);
            close(link);
            if (current.cost() > open.cost() + filling) {
                choices = before.needing(link);
                flow.setLanes(link, choices.mostLanes(link));
                flow.setLanes(choices.opposite(link), 0);
                current = open;
            }
        });
        return thinnest.isPresent();
    }

    private void close(Link link) {
        choices = choices.without(link);
        flow.setLanes(link, 0);
        current = solve();
    }

    /** After a stop, the loop ends before it reads the solution. */
    private OpenFlow.Solution solve() {
        return flow.solve().orElse(current);
    }

    private List<Link> usedLinks() {
        return choices.links().stream()
                .filter(link -> current.carried(link) > 0)
                .toList();
    }

    private List<RoadNetwork.Shelter> usedShelters() {
        return choices.shelters().stream()
                .filter(shelter -> current.sheltered(shelter) > 0)
                .toList();
    }
}
