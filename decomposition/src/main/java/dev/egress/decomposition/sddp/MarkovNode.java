package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import java.util.List;
import java.util.Random;

/** A state of a {@link MarkovChain} at one stage. */
public final class MarkovNode<S> {
    private final int stage;
    private final S state;
    private List<Outlook<MarkovNode<S>>> successors = List.of();

    MarkovNode(int stage, S state) {
        this.stage = stage;
        this.state = state;
    }

    /** Counted from zero. */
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
        return "stage " + stage + " in state " + state;
    }
}
