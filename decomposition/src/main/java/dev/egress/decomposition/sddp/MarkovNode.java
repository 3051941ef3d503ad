package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import java.util.List;
import java.util.Random;

/** A state of a {@link MarkovChain} at one stage. */
public final class MarkovNode<S> {
    /** The stage of the node that stands before a random start. It decides nothing, and hands over the initial state. */
    static final int BEFORE_START = -1;

    private final int stage;
    private final S state;
    private final double discount;
    private List<Outlook<MarkovNode<S>>> successors = List.of();

    MarkovNode(int stage, S state, double discount) {
        this.discount = discount;
        this.stage = stage;
        this.state = state;
    }

    /** Counted from zero. A cyclic chain comes back to the same numbers. */
    public int stage() {
        return stage;
    }

    public S state() {
        return state;
    }

    /** The nodes that may follow. Their probabilities are positive and add up to 1. */
    public List<Outlook<MarkovNode<S>>> successors() {
        return successors;
    }

    /** Whether the process ends here. */
    public boolean isAbsorbing() {
        return successors.isEmpty();
    }

    /** The factor on all that follows. */
    double discount() {
        return discount;
    }

    /** The successors' states. */
    List<Outlook<S>> outcomes() {
        return successors.stream()
                .map(next -> new Outlook<>(next.scenario().state(), next.probability()))
                .toList();
    }

    void leadTo(List<Outlook<MarkovNode<S>>> next) {
        successors = List.copyOf(next);
    }

    MarkovNode<S> draw(Random random) {
        double left = random.nextDouble();
        for (Outlook<MarkovNode<S>> next : successors) {
            left -= next.probability();
            if (left < 0) {
                return next.scenario();
            }
        }
        return successors.get(successors.size() - 1).scenario();
    }

    @Override
    public String toString() {
        return stage == BEFORE_START ? "the start" : "stage " + stage + " in state " + state;
    }
}
