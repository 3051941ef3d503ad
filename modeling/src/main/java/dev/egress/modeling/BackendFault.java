package dev.egress.modeling;

import java.util.Locale;

/**
 * A wrong or missing answer of a backend, which the framework caught.
 *
 * @param description what the backend said, and which other route showed otherwise or took over
 */
public record BackendFault(String backend, Kind kind, String description) {
    /** What went wrong. */
    public enum Kind {
        /** A checked solution refuted its bound, or its claim that there is no solution. */
        OVERRULED,
        /** It gave up, or its answer failed a check. */
        FAILED,
        /** It found nothing in far more time than a model of that size takes. */
        STALLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether it is the same kind of fault in the same backend. A result lists only the first of those. */
    public boolean repeats(BackendFault other) {
        return backend.equals(other.backend) && kind == other.kind;
    }
}
