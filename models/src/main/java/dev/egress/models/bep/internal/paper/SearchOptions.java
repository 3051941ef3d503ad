package dev.egress.models.bep.internal.paper;

import java.util.Locale;

/**
 * The options of the paper's branch-and-bound.
 *
 * @param lexicographic pruning TR1
 * @param subtours pruning TR2
 * @param skipRepeats our addition: a partial plan that leaves the same task as an earlier one is dropped
 * @param compare the kind of bound of which all are worked out at each node, and the best is used
 */
public record SearchOptions(
        UpperBound upper,
        LowerBound lower,
        Branching branching,
        boolean lexicographic,
        boolean subtours,
        boolean skipRepeats,
        Compared compare) {
    /** The setting that the paper's experiments vary. */
    public static final SearchOptions DEFAULTS =
            new SearchOptions(UpperBound.UB3, LowerBound.LB2, Branching.B3, true, true, false, Compared.NONE);

    /** Which bounds are compared, as for the paper's Figures 3b and 4b. */
    enum Compared {
        NONE,
        LOWER,
        UPPER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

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
