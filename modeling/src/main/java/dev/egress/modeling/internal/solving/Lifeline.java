package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Verdict;

/** What one run of an engine has passed on so far, and whether anybody still listens to it. */
public final class Lifeline {
    private Outcome salvage = Outcome.of(Verdict.INTERRUPTED);
    private volatile boolean cut;

    synchronized void keep(double[] incumbent) {
        salvage = salvage.withValues(incumbent);
    }

    /** Passes the report on, unless the run has been abandoned. */
    synchronized void report(double bound, long nodes, Runnable toListener) {
        if (!cut) {
            salvage = salvage.withBound(bound).withEffort(nodes, 0);
            toListener.run();
        }
    }

    /** Abandons the run, and returns what it had found. */
    synchronized Outcome cut() {
        cut = true;
        return salvage;
    }

    boolean isCut() {
        return cut;
    }
}
