package dev.egress.decomposition.sddp;

import dev.egress.modeling.Tolerances;
import java.util.List;

/** Says when a training has done enough. It is asked after each solve of the first stage. */
@FunctionalInterface
public interface StoppingRule {
    /** The history has the latest entry last, and is never empty. */
    boolean isMet(List<Iteration> history);

    /** Whether it can be met only where the policy's cost can be estimated. */
    default boolean needsEstimates() {
        return false;
    }

    static StoppingRule iterations(long count) {
        return history -> last(history).number() >= count;
    }

    /** The bound has moved by less than this {@link Tolerances#gap} over so many iterations. */
    static StoppingRule stalled(double share, long iterations) {
        return history -> {
            Iteration now = last(history);
            for (int at = history.size() - 1; at >= 0; at--) {
                if (history.get(at).number() <= now.number() - iterations) {
                    return Tolerances.gap(now.bound(), history.get(at).bound()) < share;
                }
            }
            return false;
        };
    }

    /**
     * Both ends of the latest estimate are within this {@link Tolerances#gap} of the bound. The estimate that ends a training tends to be
     * a lucky one, so report a fresh simulation.
     */
    static StoppingRule statisticalGap(double gap) {
        return new StoppingRule() {
            @Override
            public boolean isMet(List<Iteration> history) {
                Iteration now = last(history);
                return now.estimate()
                        .filter(seen -> Math.max(
                                        Tolerances.gap(seen.upper(), now.bound()),
                                        Tolerances.gap(seen.lower(), now.bound()))
                                <= gap)
                        .isPresent();
            }

            @Override
            public boolean needsEstimates() {
                return true;
            }
        };
    }

    private static Iteration last(List<Iteration> history) {
        return history.get(history.size() - 1);
    }
}
