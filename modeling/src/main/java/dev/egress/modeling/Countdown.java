package dev.egress.modeling;

/** Shares one time limit among the steps of a method. */
public final class Countdown {
    private final SolveOptions options;
    private final long startedAt = System.nanoTime();

    /** Starts the clock. */
    public Countdown(SolveOptions options) {
        this.options = options;
    }

    /** Whether the time is over or the solve has been cancelled. */
    public boolean isUsedUp() {
        return (System.nanoTime() - startedAt) / 1e9 >= options.timeLimit()
                || Thread.currentThread().isInterrupted()
                || options.cancellation().filter(Cancellation::isCancelled).isPresent();
    }

    /** The options with the time that is left, and with progress events timed from the start. */
    public SolveOptions.Builder remaining() {
        double spent = (System.nanoTime() - startedAt) / 1e9;
        SolveOptions.Builder builder = options.toBuilder().timeLimit(Math.max(0, options.timeLimit() - spent));
        options.progress()
                .ifPresent(listener -> builder.onProgress(event -> listener.accept(
                        new Progress(spent + event.seconds(), event.best(), event.bound(), event.nodes()))));
        return builder;
    }
}
