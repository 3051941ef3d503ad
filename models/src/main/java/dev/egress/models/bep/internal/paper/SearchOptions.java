package dev.egress.models.bep.internal.paper;

import java.util.Locale;

/**
 * The options of the paper's branch-and-bound.
 *
 * @param lexicographic pruning TR1
 * @param subtours pruning TR2
 * @param skipRepeats our addition: a partial plan that leaves the same task as an earlier one is dropped
 */
public record SearchOptions(
        UpperBound upper,
        LowerBound lower,
        Branching branching,
        boolean lexicographic,
        boolean subtours,
        boolean skipRepeats) {
    /** The setting that the paper's experiments vary. */
    public static final SearchOptions DEFAULTS =
            new SearchOptions(UpperBound.UB3, LowerBound.LB2, Branching.B3, true, true, false);

    /** Which bus gets the next tour. */
    enum Branching {
        /** Any. */
        B1,
        /** The first that is not done. */
        B2,
        /** The one that has driven least and is not done. */
        B3;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
