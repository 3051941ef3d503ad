package dev.egress.modeling.internal.vipr;

/** Says why a certificate proves nothing about the model. */
public final class Rejection extends RuntimeException {
    Rejection(String cause) {
        super(cause, null, false, false);
    }
}
