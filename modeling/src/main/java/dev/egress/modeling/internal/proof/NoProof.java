package dev.egress.modeling.internal.proof;

/** Ends an attempt at a proof. Its message completes the sentence "There is no certificate, because …". */
public final class NoProof extends RuntimeException {
    public NoProof(String cause) {
        super(cause, null, false, false);
    }
}
