package dev.egress.modeling.internal.solving;

/** Carries what an engine threw through the stages, so that it is not mistaken for an exception of the user's callbacks. */
public final class BackendFailure extends RuntimeException {
    private final RuntimeException thrown;

    BackendFailure(RuntimeException thrown) {
        super(thrown.getMessage(), thrown, false, false);
        this.thrown = thrown;
    }

    public RuntimeException thrown() {
        return thrown;
    }
}
