package dev.egress.modeling.io;

import org.jspecify.annotations.Nullable;

/** Picks the first of a section's sets of values, as CPLEX and GLPK do. A line without a name is in the set before it. */
final class MpsSetName {
    private final Draft draft;
    private final String section;
    private @Nullable String first;
    private boolean inFirst = true;
    private boolean hasNamelessLines;

    MpsSetName(Draft draft, String section) {
        this.draft = draft;
        this.section = section;
    }

    /** Whether a line with this name, or without one, is to be used. */
    boolean admits(@Nullable String name, int line) {
        if (name == null) {
            hasNamelessLines = true;
        } else {
            if (first == null && hasNamelessLines) {
                draft.warn(
                        line,
                        "the lines of " + section + " without a name were taken as part of the set "
                                + Source.quote(name));
            }
            first = first == null ? name : first;
            inFirst = first.equals(name);
            if (!inFirst) {
                draft.warn(
                        line,
                        section + " has a further set " + Source.quote(name) + ", but only the first, "
                                + Source.quote(first) + ", was used");
            }
        }
        return inFirst;
    }
}
