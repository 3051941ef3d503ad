package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import java.util.ArrayList;
import java.util.List;

/** What is known of the cost after a stage. Nodes with the same successors and probabilities have one between them. */
final class Future<S> {
    /** A cut must lift the cost by this share of it to matter. */
    private static final double LEAST_LIFT = 1e-9;

    private final MarkovNode<S> node;
    private final List<Plane> cuts = new ArrayList<>();
    private double floor = Double.NEGATIVE_INFINITY;

    Future(MarkovNode<S> node) {
        this.node = node;
    }

    static <S> double[] chances(MarkovNode<S> node) {
        return node.successors().stream().mapToDouble(Outlook::probability).toArray();
    }

    static boolean exceeds(double cost, double known) {
        return cost - known > LEAST_LIFT * Math.max(1, Math.abs(cost));
    }

    /** The first of the nodes whose future this is. */
    MarkovNode<S> node() {
        return node;
    }

    List<MarkovNode<S>> successors() {
        return node.successors().stream().map(Outlook::scenario).toList();
    }

    /** Only ever grows at its end. */
    List<Plane> cuts() {
        return cuts;
    }

    /** A bound that holds in every state, or minus infinity until one has been found. */
    double floor() {
        return floor;
    }

    void setFloor(double least) {
        floor = least;
    }

    /** Keeps the cut if it tells something new at the point. */
    boolean offer(Plane cut, double[] point) {
        double known = cut.isFence() ? 0 : floor;
        for (Plane earlier : cuts) {
            if (earlier.isFence() == cut.isFence()) {
                known = Math.max(known, earlier.at(point));
            }
        }
        return exceeds(cut.at(point), known) && cuts.add(cut);
    }
}
