package dev.egress.modeling.io;

import dev.egress.modeling.Sense;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The objective's sense in a comment of an MPS file, which is the only place where PuLP states it. */
record CommentedSense(Sense sense, int line) {
    private static final Pattern COMMENT = Pattern.compile("(?i)\\s*\\*\\s*SENSE\\s*:\\s*M(AX|IN)(?:IMI[SZ]E)?\\s*");

    static Optional<CommentedSense> in(String text, int line) {
        Matcher comment = COMMENT.matcher(text);
        return comment.matches()
                ? Optional.of(new CommentedSense(
                        comment.group(1).equalsIgnoreCase("AX") ? Sense.MAXIMIZE : Sense.MINIMIZE, line))
                : Optional.empty();
    }

    /** @param hasSection whether the file has an OBJSENSE, which counts for more */
    void applyTo(Draft draft, boolean hasSection) {
        if (sense != draft.sense && hasSection) {
            draft.warn(line, "the comment *SENSE contradicts OBJSENSE, which was used");
        } else if (sense != draft.sense) {
            draft.sense = sense;
            draft.warn(
                    line,
                    "the objective is maximised, as the comment *SENSE of PuLP says; most solvers would minimise it");
        }
    }
}
