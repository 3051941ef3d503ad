package dev.egress.modeling;

import java.util.List;
import java.util.stream.Stream;

/**
 * How far a result's verdict was tested, and what that cost.
 *
 * @param secondOpinionSeconds the part of the solve's time that went into second opinions
 * @param certificateSeconds the part that went into writing and verifying a certificate
 * @param faults the backends that were overruled or replaced on the way
 */
public record Assurance(
        Evidence evidence, double secondOpinionSeconds, double certificateSeconds, List<BackendFault> faults) {
    public Assurance {
        faults = List.copyOf(faults);
    }

    /** For a verdict on which no further time was spent. */
    public static Assurance of(Evidence evidence) {
        return new Assurance(evidence, 0, 0, List.of());
    }

    public Assurance withEvidence(Evidence other) {
        return new Assurance(other, secondOpinionSeconds, certificateSeconds, faults);
    }

    /** This evidence, with the times and faults of both. */
    Assurance after(Assurance earlier) {
        return new Assurance(
                evidence,
                earlier.secondOpinionSeconds + secondOpinionSeconds,
                earlier.certificateSeconds + certificateSeconds,
                Stream.concat(
                                earlier.faults.stream(),
                                faults.stream()
                                        .filter(fault -> earlier.faults.stream().noneMatch(fault::repeats)))
                        .toList());
    }
}
