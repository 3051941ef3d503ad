package dev.egress.modeling;

import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Runs a method made of many solves, and runs it once more if a second opinion overrules it. The second run tests
 * {@linkplain SecondOpinions#EVERY_SOLVE every inner verdict} before it uses it, gives the overruled backend's mixed-integer
 * solves to another, and has the time that is left.
 */
public final class Retrial {
    private Retrial() {}

    public static Result of(SolveOptions options, Function<SolveOptions, Result> method) {
        return of(options, method, Result::summary, Result::after);
    }

    /**
     * The same for a method that returns something else with a {@link Summary}.
     *
     * @param after gives an answer with its summary taken {@linkplain Summary#after after} that of the other run
     */
    public static <T> T of(
            SolveOptions options,
            Function<SolveOptions, T> method,
            Function<T, Summary> summaryOf,
            BiFunction<T, Summary, T> after) {
        Countdown clock = new Countdown(options);
        T first = method.apply(options);
        Summary overruled = summaryOf.apply(first);
        if (options.secondOpinions() != SecondOpinions.FINAL_VERDICT
                || !hasLostItsVerdict(overruled)
                || clock.isUsedUp()) {
            return first;
        }
        T second = method.apply(clock.remaining()
                .secondOpinions(SecondOpinions.EVERY_SOLVE)
                .overruledRun(overruled)
                .build());
        Summary again = summaryOf.apply(second);
        // A run that has ended has a bound that the first one's solution does not refute. Any other may be behind.
        boolean ended = again.stopReason() == StopReason.COMPLETED || again.stopReason() == StopReason.GAP_LIMIT;
        return overruled.objective().isEmpty() || (ended && again.objective().isPresent())
                ? after.apply(second, overruled)
                : after.apply(first, again);
    }

    private static boolean hasLostItsVerdict(Summary summary) {
        return summary.stopReason() == StopReason.NUMERICAL_TROUBLE
                && summary.assurance().faults().stream().anyMatch(fault -> fault.kind() == BackendFault.Kind.OVERRULED);
    }
}
