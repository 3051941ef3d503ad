package dev.egress.modeling.objectives;

import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The Pareto front of an objective against a whole limit that is no expression of a model, such as a horizon for which the model is
 * built anew. A higher limit must never make the optimum worse. It is the search of {@link ParetoFront}, with your own solves.
 *
 * @param <S> what a solve yields
 */
public final class LimitSweep<S> {
    private final Sense sense;
    private final IntFunction<S> solveAt;
    private final Function<S, Summary> summaryOf;
    private final Map<Integer, S> known;

    /** A limit at which the objective improves. It is {@code proved} if its solve is optimal and the next lower limit does worse. */
    public record Step<S>(int limit, S outcome, boolean proved) {}

    private LimitSweep(Sense sense, IntFunction<S> solveAt, Function<S, Summary> summaryOf, Map<Integer, S> known) {
        this.sense = sense;
        this.solveAt = solveAt;
        this.summaryOf = summaryOf;
        this.known = known;
    }

    public static <S> LimitSweep<S> of(Sense sense, IntFunction<S> solveAt, Function<S, Summary> summaryOf) {
        return new LimitSweep<>(sense, solveAt, summaryOf, Map.of());
    }

    /** With a solve that has been made already. It can be a step even if its limit is outside the range. */
    public LimitSweep<S> knowing(int limit, S outcome) {
        Map<Integer, S> more = new HashMap<>(known);
        more.put(limit, outcome);
        return new LimitSweep<>(sense, solveAt, summaryOf, more);
    }

    /**
     * The steps by rising limit, as far as they are found before the clock is used up. Limits below {@code first} count as
     * impossible. If {@code last} is one of those, nothing is solved.
     */
    public List<Step<S>> steps(int first, int last, Countdown clock) {
        var staircase = new Staircase<S>(cost -> Math.min(0.5, Tolerances.GAP * Math.max(1, Math.abs(cost))));
        known.forEach((limit, outcome) -> staircase.add(limit, probe(limit, first, outcome)));
        staircase.search(
                first,
                last,
                limit -> probe((int) limit, first, solveAt.apply((int) limit)),
                (low, high) ->
                        high - low > 1 ? OptionalDouble.of(Math.floor((low + high) / 2)) : OptionalDouble.empty(),
                () -> last < first || clock.isUsedUp());
        return staircase.corners().stream()
                .map(corner -> new Step<>((int) corner.level(), corner.outcome(), staircase.isProved(corner)))
                .toList();
    }

    private Staircase.Probe<S> probe(int limit, int first, S outcome) {
        Summary summary = summaryOf.apply(outcome);
        if (summary.status() == Status.UNBOUNDED) {
            throw new InputException("the objective is unbounded at the limit " + limit + ", so it has no front");
        }
        double withoutBound =
                summary.status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return new Staircase.Probe<>(
                limit,
                asCost(summary.objective()).orElse(Double.POSITIVE_INFINITY),
                asCost(summary.bound()).orElse(withoutBound),
                limit <= first,
                outcome);
    }

    private OptionalDouble asCost(OptionalDouble value) {
        return value.stream().map(present -> sense.sign() * present).findFirst();
    }
}
