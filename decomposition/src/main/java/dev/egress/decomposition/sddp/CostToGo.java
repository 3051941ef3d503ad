package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import java.util.ArrayList;
import java.util.List;

/** The cost-to-go function after a stage, as far as it is known. Nodes with the same successors and probabilities share one. */
final class CostToGo<S> {
    /** A cut must lift the cost by this share of it to matter. */
    private static final double LEAST_LIFT = 1e-9;

    private final MarkovNode<S> node;
    private final List<Cut> cuts = new ArrayList<>();
    private double lowerBound = Double.NEGATIVE_INFINITY;

    CostToGo(MarkovNode<S> node) {
        this.node = node;
    }

    static boolean exceeds(double cost, double known) {
        return cost - known > LEAST_LIFT * Math.max(1, Math.abs(cost));
    }

    /** The first of the nodes whose cost-to-go this is. */
    MarkovNode<S> node() {
        return node;
    }

    List<MarkovNode<S>> successors() {
        return node.successors().stream().map(Outlook::scenario).toList();
    }

    /** Only ever grows at its end. */
    List<Cut> cuts() {
        return cuts;
    }

    /** A bound that holds in every state, or minus infinity until one has been found. */
    double lowerBound() {
        return lowerBound;
    }

    void setLowerBound(double least) {
        lowerBound = least;
    }

    /** Keeps the cut if it tells something new at the point. */
    boolean offer(Cut cut, double[] point) {
        double known = cut.isFeasibilityCut() ? 0 : lowerBound;
        for (Cut earlier : cuts) {
            if (earlier.isFeasibilityCut() == cut.isFeasibilityCut()) {
                known = Math.max(known, earlier.at(point));
            }
        }
        return exceeds(cut.at(point), known) && cuts.add(cut);
    }
}
