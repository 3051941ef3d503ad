package dev.egress.modeling;

import java.util.Locale;

/**
 * What a result's bound rests on, or its finding that the model is infeasible or unbounded. A solution needs none of
 * this, because it is always checked.
 */
public enum Evidence {
    /** A proof in rational arithmetic was written and verified. See {@link Certificates}. */
    CERTIFIED("proved in rational arithmetic"),
    /** The plan is a proof that there is no solution, and the problem's checker accepted it. */
    CHECKED_PROOF("proved to the problem's checker"),
    /** The duals or the Farkas ray of a linear program were checked in floating point. */
    CHECKED_DUALS("proved by duals that were checked in floating point"),
    /** A solution and a direction of unbounded improvement were checked in floating point. */
    CHECKED_RAY("proved by a solution and a direction that were checked in floating point"),
    /** A second solve, without presolve and if possible on another backend, reached the same verdict. */
    CONFIRMED("confirmed by a second solve"),
    /** The backend says so. A second opinion, if there was time for one, found nothing against it. */
    BACKEND("the backend's word"),
    /** A decomposition or another method says so. */
    METHOD("the method's word"),
    /** There is neither a bound nor a verdict. */
    NONE("unsupported");

    private final String meaning;

    Evidence(String meaning) {
        this.meaning = meaning;
    }

    /** Completes the sentence "The bound is …". */
    public String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
