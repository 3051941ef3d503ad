package dev.egress.modeling;

/**
 * A model kept inside a solver. Edit the model itself; each solve passes on what has changed. One thread at a time may
 * use a session.
 */
public interface Session extends AutoCloseable {
    default Result solve() {
        return solve(SolveOptions.DEFAULTS);
    }

    Result solve(SolveOptions options);

    /** Frees the native memory. Results stay readable. */
    @Override
    void close();
}
