package dev.egress.modeling.internal.guard;

import dev.egress.modeling.Assurance;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.internal.solving.Control;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mixed-integer verdicts of a method's inner solves, which wait for their second opinions until the method ends.
 * Testing each at once would double the time of a pricer, and the last ones are those that the final verdict rests on.
 */
public final class Docket {
    private static final int MOST_CLAIMS = 256;

    /** Some 50 MB of programs. */
    private static final long MOST_ENTRIES = 4_000_000;

    // The time for the inner verdicts together. It keeps a ready problem within a tenth of its raw time.
    private static final double SHARE = 0.06;

    /** How a method's verdict fared. {@code betterSolution} is one of the whole model. */
    public record Review(boolean overruled, double @Nullable [] betterSolution) {
        private static final Review UPHELD = new Review(false, null);
    }

    private final Control method;
    private final Deque<Claim> latestFirst = new ArrayDeque<>();
    private long entries;
    private volatile boolean open = true;

    /** The method's control gets the faults, and the time of the second opinions. */
    public Docket(Control method) {
        this.method = method;
    }

    /** Whether the method is still running. */
    public boolean isOpen() {
        return open;
    }

    boolean hasOverruled(String backend) {
        return method.hasOverruled(backend);
    }

    synchronized void file(Claim claim) {
        latestFirst.addFirst(claim);
        entries += entriesOf(claim);
        while (latestFirst.size() > MOST_CLAIMS || entries > MOST_ENTRIES) {
            entries -= entriesOf(latestFirst.removeLast());
        }
    }

    private static long entriesOf(Claim claim) {
        return claim.program().rows().matrix().entries()
                + 3L
                        * (claim.program().columns().size()
                                + claim.program().rows().size());
    }

    /** Takes over what was found out about the backend during an inner solve. */
    public void absorb(Assurance inner) {
        method.bookSecondOpinion(inner.secondOpinionSeconds());
        inner.faults().forEach(this::blameForInnerSolve);
    }

    /** Its figures are those of a master or a subproblem, and must not be taken for the model's. */
    private void blameForInnerSolve(BackendFault fault) {
        method.blame(new BackendFault(fault.backend(), fault.kind(), "in an inner solve, " + fault.description()));
    }

    /** Ends the filing, and gives the claims that were kept. */
    public synchronized List<Claim> close() {
        open = false;
        List<Claim> claims = new ArrayList<>(latestFirst);
        latestFirst.clear();
        return claims;
    }

    /**
     * Tests the method's verdict on its whole model, where it has one, and unless that settles the matter, the inner
     * verdicts. Only the first can confirm a method, whose own reasoning no inner verdict covers.
     */
    public Review review(@Nullable Claim whole, List<Claim> inner) {
        double took = method.seconds();
        if (whole != null) {
            double budget = Math.max(SecondOpinion.LEAST_SECONDS, SHARE * took);
            SecondOpinion.Finding finding = ask(whole, budget);
            if (finding instanceof SecondOpinion.Refuted refuted) {
                method.blame(whole.overruledBy(refuted, "the method on " + whole.backend()));
                return new Review(true, refuted.solution());
            } else if (finding instanceof SecondOpinion.Confirmed) {
                method.setConfirmed(true);
                return Review.UPHELD;
            }
        }
        double deadline = method.seconds() + Math.max(SecondOpinion.LEAST_SECONDS, SHARE * took);
        for (Claim claim : inner) {
            double left = deadline - method.seconds();
            if (left <= 0) {
                break;
            }
            if (ask(claim, left) instanceof SecondOpinion.Refuted refuted) {
                blameForInnerSolve(claim.overruledBy(refuted));
                return new Review(true, null);
            }
        }
        return Review.UPHELD;
    }

    private SecondOpinion.Finding ask(Claim claim, double seconds) {
        return new SecondOpinion(claim, null, method).ask(Route.quickWitnessesAgainst(claim), seconds);
    }
}
