package dev.egress.modeling;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What {@link Certificates#check} found.
 *
 * @param rejection the first fault in the certificate, with its line; empty if it is sound and about the model
 * @param bound no solution is better than this. It is the exact bound, rounded to the safe side
 * @param objective that of the best solution in the certificate, which satisfies the model without any tolerance
 */
public record CertificateCheck(Optional<String> rejection, OptionalDouble bound, OptionalDouble objective) {
    public boolean passed() {
        return rejection.isEmpty();
    }

    /** Whether it proves that the model has no solution. */
    public boolean provesInfeasibility() {
        return passed() && bound.isEmpty();
    }
}
