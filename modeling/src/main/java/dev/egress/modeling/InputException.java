package dev.egress.modeling;

import dev.egress.modeling.internal.Spelling;
import java.util.Collection;

/** A file, name or option that the user gave cannot be used. The message names the place and the cause. */
public class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses a name, with the nearest known one and all the choices. */
    public static InputException unknown(String kind, String name, Collection<String> known) {

        String choices = known.isEmpty() ? "there are none" : "the choices are " + String.join(", ", known);
        return new InputException("unknown " + kind + " '" + name + "'" + suggestion(name, known) + "; " + choices);
    }

    /** Words to put after a refused name, which ask whether the nearest known one was meant. Empty if none is near. */
    public static String suggestion(String name, Collection<String> known) {
        return Spelling.nearest(name, known)
                .map(nearest -> " (did you mean '" + nearest + "'?)")
                .orElse("");
    }
}
