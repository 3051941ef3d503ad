package dev.egress.models.endpptc.internal.screening;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.models.endpptc.internal.core.Choices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Settles links and shelters by trying each one closed and open in the relaxed flow. If either costs more than a known plan, every
 * plan that is as good has the other.
 */
final class Probing {
    private static final int FAILURES_IN_A_ROW = 12;
    private static final int REWARDS_TRIED = 3;
    private static final long LARGEST_REWARD = 4L * OpenFlow.PARTS;

    private final OpenFlow flow;
    private final RoadNetwork network;
    private final double cutoff;
    private final OpenFlow.Solution start;
    private Choices choices;

    private Probing(OpenFlow flow, OpenFlow.Solution start, double best) {
        this.flow = flow;
        this.start = start;
        this.choices = flow.graph().choices();
        this.network = choices.network();
        this.cutoff = best * (1 + 1e-7);
    }

    /** The choices that may still give a plan of at most {@code best}. The start is the flow's solution as it stands. */
    static Choices narrow(OpenFlow flow, OpenFlow.Solution start, double best, BooleanSupplier stop) {
        Probing probing = new Probing(flow, start, best);
        flow.graph().choices().shelters().forEach(probing::probe);
        List<Link> busiestFirst = flow.graph().choices().links().stream()
                .sorted(Comparator.comparingDouble(link -> -start.carried(link)))
                .toList();
        // Busy links are the likeliest to be needed and idle ones to be useless, so each pass ends when it stops
        // finding any.
        probing.probeWhileItPays(
                busiestFirst.stream().filter(link -> start.carried(link) > 0).toList(), stop);
        List<Link> idle = new ArrayList<>(
                busiestFirst.stream().filter(link -> start.carried(link) == 0).toList());
        Collections.shuffle(idle, new Random(0));
        probing.probeWhileItPays(idle, stop);
        return probing.choices;
    }

    private void probeWhileItPays(List<Link> links, BooleanSupplier stop) {
        int failures = 0;
        for (Link link : links) {
            if (failures < FAILURES_IN_A_ROW && !stop.getAsBoolean() && isUndecided(link)) {
                probe(link);
                failures = isUndecided(link) ? failures + 1 : 0;
            }
        }
    }

    private boolean isUndecided(Link link) {
        return !choices.lanesOf(link).isEmpty() && !choices.neededLinks().contains(link);
    }

    private void probe(RoadNetwork.Shelter shelter) {
        if (choices.neededShelters().contains(shelter)) {
            return;
        }
        flow.setShelter(shelter, false, false);
        boolean needed = isTooDear();
        flow.setShelter(shelter, true, true);
        boolean allowed = needed || !isTooDear();
        flow.setShelter(shelter, needed, allowed);
        choices = needed ? choices.needing(shelter) : allowed ? choices : choices.without(shelter);
    }

    private void probe(Link link) {
        Link opposite = choices.opposite(link);
        if (start.carried(link) > 0) {
            flow.setLanes(link, 0);
            choices = isTooDear() ? choices.needing(link) : choices;
            flow.setLanes(link, choices.mostLanes(link));
        }
        if (!choices.neededLinks().contains(link)
                && (start.carried(link) < network.minLinkFlow() || start.carried(opposite) > 0)) {
            flow.setLanes(opposite, 0);
            choices = isTooDearToFill(link) ? choices.without(link) : choices;
            flow.setReward(link, 0);
            flow.setLanes(link, choices.mostLanes(link));
        }
        flow.setLanes(opposite, choices.mostLanes(opposite));
    }

    private boolean isTooDear() {
        return flow.solve().filter(solution -> solution.cost() > cutoff).isPresent();
    }

    /** An open link carries the minimum. A reward for each vehicle on it, paid back for the minimum, gives a Lagrangian bound. */
    private boolean isTooDearToFill(Link link) {
        double lacking = network.minLinkFlow() - start.carried(link);
        if (lacking <= 0) {
            return isTooDear();
        }
        double secondsPerPart = network.stepSeconds() / OpenFlow.PARTS;
        long reward = 1
                + (long) Math.min(
                        (double) LARGEST_REWARD * network.periods(),
                        (cutoff - start.cost()) / lacking / secondsPerPart);
        for (int attempt = 0; attempt < REWARDS_TRIED; attempt++) {
            flow.setReward(link, reward);
            Optional<OpenFlow.Solution> solved = flow.solve();
            if (solved.isEmpty()) {
                return false;
            }
            double shortBy = cutoff - solved.get().cost() - (double) reward * secondsPerPart * network.minLinkFlow();
            double slope = network.minLinkFlow() - solved.get().carried(link);
            if (shortBy < 0 || slope <= 0) {
                return shortBy < 0;
            }
            reward += 1
                    + (long) Math.min(
                            (double) LARGEST_REWARD * network.periods(), 1.5 * shortBy / slope / secondsPerPart);
        }
        return false;
    }
}
