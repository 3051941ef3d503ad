package dev.egress.modeling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The solves of {@link Solver#leastViolation}, which share one set of limits. */
final class LeastViolationSearch {
    private final Solver solver;
    private final Model model;
    private final Penalties penalties;
    private final SolveOptions options;
    private final Countdown clock;
    private long nodes;

    LeastViolationSearch(Solver solver, Model model, Penalties penalties, SolveOptions options) {
        this.solver = solver;
        this.model = model;
        this.penalties = penalties;
        this.options = options;
        this.clock = new Countdown(options);
    }

    /** A solve of an elastic model. */
    record Attempt(ElasticModel elastic, Result result) {}

    LeastViolation run() {
        refuseWhatCannotBeDone();
        ElasticModel elastic = elastic(SoftCondition.allOf(model, penalties), penalties.measure);
        Result least = solver.solve(
                elastic.model(),
                clock.remaining().start(elastic.counterparts(options.start())).build());
        nodes = least.summary().nodes();
        Attempt answer = new Attempt(elastic, least);
        Status status = least.status();
        Optional<Summary> optimized = Optional.empty();
        if (least.hasSolution() && penalties.thenOptimize) {
            elastic.optimizeWithin(least.objective());
            Result best = followUp(elastic, least.values());
            optimized = Optional.of(best.summary());
            status = after(status, best);
            answer = best.hasSolution() ? new Attempt(elastic, best) : answer;
        }
        if (least.hasSolution() && penalties.measure == Penalties.Measure.COUNT && least.equals(answer.result())) {
            Attempt smallest = withSmallestAmounts(answer);
            status = after(status, smallest.result());
            answer = smallest.result().hasSolution() ? smallest : answer;
        }
        return new LeastViolation(model, penalties.measure, status, least.summary(), optimized, answer);
    }

    private void refuseWhatCannotBeDone() {
        if (options.startBasis().isPresent()) {
            throw new UnsupportedFeatureException("the search for the least violation takes no start basis");
        }
        if (penalties.measure == Penalties.Measure.COUNT) {
            if (options.relaxed()) {
                throw new UnsupportedFeatureException(
                        "counting violations takes binary variables, which the option relaxed drops");
            }
            if (!solver.capabilities().contains(Capability.INTEGER_VARIABLES)) {
                throw new UnsupportedFeatureException("counting violations takes binary variables, and " + solver.name()
                        + " solves linear programs only; choose highs or scip, or measure the total");
            }
        }
    }

    private ElasticModel elastic(List<SoftCondition> soft, Penalties.Measure measure) {
        return new ElasticModel(model, soft, measure, !solver.capabilities().contains(Capability.CONTINUOUS_VARIABLES));
    }

    /** A count leaves the amounts arbitrary, so their total is minimised over the conditions that it chose. */
    private Attempt withSmallestAmounts(Attempt counted) {
        List<SoftCondition> chosen = counted.elastic().shiftsAt(counted.result()).stream()
                .map(ElasticModel.Shift::condition)
                .toList();
        ElasticModel elastic = elastic(chosen, Penalties.Measure.TOTAL);
        Map<Variable, Double> start = new LinkedHashMap<>();
        for (Variable variable : model.variables()) {
            start.put(variable, counted.result().value(counted.elastic().model().counterpart(variable)));
        }
        return new Attempt(elastic, followUp(elastic, elastic.counterparts(start)));
    }

    /** Its objective is not the one that a listener has heard of, so it reports no progress. */
    private Result followUp(ElasticModel elastic, Map<Variable, Double> start) {
        boolean takesStart = !options.relaxed() && !elastic.model().program().isLinear();
        SolveOptions.Builder limits = clock.remaining().start(takesStart ? start : Map.of());
        if (options.progress().isPresent()) {
            limits.onProgress(ignored -> {});
        }
        if (options.nodeLimit() < Long.MAX_VALUE) {
            limits.nodeLimit(Math.max(1, options.nodeLimit() - nodes));
        }
        Result result = solver.solve(elastic.model(), limits.build());
        nodes += result.summary().nodes();
        return result;
    }

    /** There is a point already, so a later solve that proves nothing leaves the answer feasible. */
    private static Status after(Status earlier, Result later) {
        if (earlier != Status.OPTIMAL) {
            return earlier;
        }
        return later.status() == Status.OPTIMAL || later.status() == Status.UNBOUNDED
                ? later.status()
                : Status.FEASIBLE;
    }
}
