package dev.egress.decomposition.pricing;

import dev.egress.modeling.Basis;
import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The relaxation of one node: its decisions, and the cuts and fixings by which it is tightened. */
final class NodeRelaxation<P> {
    private static final int MOST_CUT_ROUNDS = 60;
    /** A round of cuts is weak if it closes less than this share of the gap. */
    private static final double WEAK = 0.02;

    private static final int MOST_WEAK_ROUNDS = 3;
    /** A gap above this share of the objective is put down to the lack of a good solution. */
    private static final double WIDEST_GAP = 0.02;
    /** Fixing is tried again once the room has shrunk to this share. */
    private static final double SHRUNK = 0.85;

    private final Formulation<P> formulation;
    private final RestrictedMaster<P> master;
    private final SolveTracker tracker;
    private final List<Decision<P>> decisions;
    private final List<Decision.Row<P>> cuts;
    private double roomAtFixing;
    private @Nullable Basis basis;
    private int cutRounds;
    private int weakRounds;
    private double objectiveBeforeCuts = Double.NEGATIVE_INFINITY;

    /**
     * What a node inherits.
     *
     * @param decisions the branchings and fixings, from the root down
     * @param roomAtFixing the room at the last fixing
     */
    record Node<P>(
            List<Decision<P>> decisions,
            List<Decision.Row<P>> cuts,
            double roomAtFixing,
            @Nullable Basis basis) {
        static <P> Node<P> root() {
            return new Node<>(List.of(), List.of(), Double.POSITIVE_INFINITY, null);
        }

        Node<P> child(Decision<P> decision) {
            return new Node<>(
                    Stream.concat(decisions.stream(), Stream.of(decision)).toList(), cuts, roomAtFixing, basis);
        }

        void enter(RestrictedMaster<P> master) {
            master.enter(Stream.concat(cuts.stream(), decisions.stream()).toList(), basis);
        }
    }

    NodeRelaxation(Node<P> node, Formulation<P> formulation, RestrictedMaster<P> master, SolveTracker tracker) {
        this.formulation = formulation;
        this.master = master;
        this.tracker = tracker;
        this.decisions = new ArrayList<>(node.decisions());
        this.cuts = new ArrayList<>(node.cuts());
        this.roomAtFixing = node.roomAtFixing();
        this.basis = node.basis();
    }

    Node<P> asNode() {
        return new Node<>(List.copyOf(decisions), List.copyOf(cuts), roomAtFixing, basis);
    }

    /** Takes the basis of an optimum, and drops the cuts that do not bind there. */
    void adopt(Result optimum) {
        if (!optimum.hasDuals()) {
            return;
        }
        basis = optimum.hasBasis() ? optimum.basis() : null;
        cuts.removeIf(
                cut -> Math.abs(optimum.dual(master.extra.constraintOf(cut))) < 1e-9 && isSlackOrBasic(cut, optimum));
    }

    /** Any other row would take a place in the basis with it. */
    private boolean isSlackOrBasic(Decision.Row<P> cut, Result optimum) {
        return !optimum.hasBasis() || optimum.basis().status(master.extra.constraintOf(cut)) == BasisStatus.BASIC;
    }

    /** Forbids columns by their reduced costs in a round of exact pricing, whose rows must still be the master's. */
    boolean fix(Pricing<P> pricing, Pricing.Round<P> round) {
        double best = tracker.best();
        // If costs are whole, a better solution is better by 1.
        double cutoff = tracker.rounded(best - 0.5) >= best - 1e-9 ? best - 1 : best;
        double room = cutoff - (round.bound() - round.surplus()) + 1e-5 * Math.max(1, Math.abs(best));
        if (formulation.fixings().isEmpty() || !(room < SHRUNK * roomAtFixing)) {
            return false;
        }
        roomAtFixing = room;
        return decisions.addAll(pricing.fixings(round.prices(), room));
    }

    /** Adds the cuts that the solution violates, unless cutting has ceased to pay. */
    boolean cut(MasterSolution<P> solution, double objective) {
        double gap = Math.min(tracker.best() - objective, WIDEST_GAP * Math.abs(objective));
        weakRounds += objective - objectiveBeforeCuts <= WEAK * gap ? 1 : 0;
        objectiveBeforeCuts = objective;
        if (cutRounds++ >= MOST_CUT_ROUNDS || weakRounds >= MOST_WEAK_ROUNDS) {
            return false;
        }
        return cuts.addAll(formulation.separators().stream()
                .flatMap(separator -> separator.apply(solution).stream())
                .filter(cut -> violates(solution, cut))
                .toList());
    }

    private static <P> boolean violates(MasterSolution<P> solution, Decision.Row<P> cut) {
        double activity = solution.columns().stream()
                .mapToDouble(use -> use.value() * cut.coefficient(use.column().content()))
                .sum();
        return Math.max(cut.lower() - activity, activity - cut.upper()) > 100 * Tolerances.FEASIBILITY;
    }
}
