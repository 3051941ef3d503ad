package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of {@link ProgressiveHedging}. */
final class Hedging implements AutoCloseable {
    /** The square of a deviation is interpolated between these multiples of the variable's first spread, so that no solver needs it. */
    private static final double[] BREAKPOINTS = {0, 1 / 256.0, 1 / 64.0, 1 / 16.0, 0.25, 0.5, 1, 2, 64};

    private final Model model;
    private final Solver solver;
    private final SolveOptions options;
    private final SolveTracker tracker;
    private final Workers workers;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final Set<List<Double>> tried = new HashSet<>();

    private static final class Scenario {
        final Split.Block block;
        final ScenarioModel model;
        final double[] multipliers;
        /** For each variable that is not binary, the row whose side is the mean. */
        final Map<Integer, Constraint> deviations = new HashMap<>();

        final Map<Variable, Double> proximalCosts = new HashMap<>();
        double[] point = new double[0];

        Scenario(Split.Block block, ScenarioModel model) {
            this.block = block;
            this.model = model;
            this.multipliers = new double[model.first.size()];
        }
    }

    Hedging(Model model, Solver solver, SolveOptions options) {
        if (!options.start().isEmpty() || !options.nativeOptions().isEmpty()) {
            throw new UnsupportedFeatureException(
                    "progressive hedging solves many models, so it takes no start and no native options");
        }
        this.model = model;
        QuadraticTerms.refuse("progressive hedging", model);
        this.solver = solver;
        this.options = options;
        this.tracker = new SolveTracker(solver.name(), model, options);
        this.workers = new Workers(options.threads());
        tracker.confirmAgainst(model);
    }

    Result solve(double penalty, int iterations) {
        try {
            return tracker.finish(Halt.unlessOverdue(tracker, () -> search(penalty, iterations)));
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
    }

    private StopReason search(double penalty, int iterations) {
        Split split = new Split(
                model, Set.of(), Set.of(), variable -> variable.domain().isInteger());
        load(split);
        List<Result> alone = bound(split);
        if (alone.stream().anyMatch(result -> result.status() == Status.INFEASIBLE)) {
            return StopReason.COMPLETED;
        }
        adopt(alone);
        double[] weights = addProximalTerms(split, penalty);
        for (int iteration = 0; ; iteration++) {
            double[] mean = mean();
            evaluate(split, mean);
            if (tracker.isClosed()) {
                return StopReason.COMPLETED;
            } else if (iteration == iterations || iteration >= options.nodeLimit()) {
                return iteration == iterations ? StopReason.OTHER_LIMIT : StopReason.NODE_LIMIT;
            }
            for (Scenario scenario : scenarios) {
                Arrays.setAll(
                        scenario.multipliers,
                        at -> scenario.multipliers[at]
                                + scenario.model.share * weights[at] * (scenario.point[at] - mean[at]));
            }
            bound(split);
            List<double[]> before =
                    scenarios.stream().map(scenario -> scenario.point).toList();
            adopt(onEach(scenario -> solveNear(scenario, mean, weights)));
            // Once all agree and stay, the multipliers stay too.
            if (Stream.concat(before.stream(), scenarios.stream().map(scenario -> scenario.point))
                    .allMatch(point -> distance(point, mean) < 1e-9)) {
                return tracker.isClosed() ? StopReason.COMPLETED : StopReason.OTHER_LIMIT;
            }
        }
    }

    /** Blocks of one size are taken for scenarios whose costs carry their probabilities. Any shares give a valid bound. */
    private void load(Split split) {
        if (split.blocks.isEmpty()) {
            throw new InputException(
                    "model '" + model.name() + "' has no subproblems; name its first stage with decideFirst");
        }
        Coordinates coordinates = Coordinates.plain(split);
        boolean alike = split.blocks.stream()
                        .map(block -> block.columns().length)
                        .distinct()
                        .count()
                == 1;
        ToDoubleFunction<Split.Block> size = block -> alike ? BlockModel.largestCost(split, block) : 1;
        double total = split.blocks.stream().mapToDouble(size).sum();
        for (Split.Block block : split.blocks) {
            Halt.ifStopped(tracker);
            scenarios.add(new Scenario(
                    block,
                    new ScenarioModel(split, block, coordinates, size.applyAsDouble(block) / total, solver, tracker)));
        }
    }

    /** The multipliers add up to zero, so the scenarios' optima under them add up to a bound. */
    private List<Result> bound(Split split) {
        List<Result> results = onEach(scenario -> {
            scenario.model.charge(at -> scenario.multipliers[at]);
            scenario.proximalCosts.keySet().forEach(square -> square.setCost(0));
            return scenario.model.loaded.solveExactly();
        });
        double bound = split.program.offset();
        for (int at = 0; at < results.size(); at++) {
            bound += scenarios.get(at).model.loaded.unit * results.get(at).bound();
        }
        if (Double.isFinite(bound)) {
            tracker.raiseBound(bound);
        }
        return results;
    }

    private void adopt(List<Result> results) {
        for (int at = 0; at < results.size(); at++) {
            if (!results.get(at).hasSolution()) {
                tracker.warn("a scenario with its own first stage is unbounded; bound the variables, or use Benders");
                throw new Halt(StopReason.OTHER_LIMIT);
            }
            scenarios.get(at).point = scenarios.get(at).model.firstValues(results.get(at));
        }
    }

    private double[] mean() {
        double[] mean = new double[scenarios.get(0).point.length];
        scenarios.forEach(scenario -> Arrays.setAll(mean, at -> mean[at] + scenario.model.share * scenario.point[at]));
        return mean;
    }

    /** Returns each variable's weight: its cost over the scenarios' first disagreement. */
    private double[] addProximalTerms(Split split, double penalty) {
        double[] mean = mean();
        double usualCost = IntStream.range(0, mean.length)
                .mapToDouble(at -> Math.abs(split.firstCost(at)))
                .filter(cost -> cost > 0)
                .average()
                .orElse(1);
        double[] weights = new double[mean.length];
        for (int position = 0; position < mean.length; position++) {
            int at = position;
            double spread = scenarios.stream()
                    .mapToDouble(scenario -> scenario.model.share * Math.abs(scenario.point[at] - mean[at]))
                    .sum();
            double scale = Math.max(1, spread);
            weights[at] = penalty * (split.firstCost(at) == 0 ? usualCost / 10 : Math.abs(split.firstCost(at))) / scale;
            if (!split.masterVariables.get(at).domain().isBinary()) {
                scenarios.forEach(scenario -> addSquare(scenario, at, scale, weights[at]));
            }
        }
        return weights;
    }

    private static void addSquare(Scenario scenario, int at, double scale, double weight) {
        Model own = scenario.model.loaded.model;
        Expression deviation = Expressions.constant(0);
        for (int piece = 1; piece < BREAKPOINTS.length; piece++) {
            double length = piece + 1 < BREAKPOINTS.length
                    ? scale * (BREAKPOINTS[piece] - BREAKPOINTS[piece - 1])
                    : Double.POSITIVE_INFINITY;
            double slope = scale * (BREAKPOINTS[piece] + BREAKPOINTS[piece - 1]) / 2;
            for (int sign : new int[] {1, -1}) {
                Variable part = own.continuous("deviation", 0, length);
                scenario.proximalCosts.put(part, scenario.model.share * weight * slope / scenario.model.loaded.unit);
                deviation = deviation.plus(part.times(sign));
            }
        }
        scenario.deviations.put(
                at,
                own.add(
                        "deviation",
                        scenario.model.first.get(at).minus(deviation).eq(0)));
    }

    /** For a binary, the square is linear. */
    private static Result solveNear(Scenario scenario, double[] mean, double[] weights) {
        scenario.model.charge(at -> scenario.multipliers[at]
                + (scenario.deviations.containsKey(at) ? 0 : scenario.model.share * weights[at] * (0.5 - mean[at])));
        scenario.deviations.forEach((at, row) -> row.setBounds(mean[at], mean[at]));
        scenario.proximalCosts.forEach(Variable::setCost);
        return scenario.model.loaded.solveExactly();
    }

    /** Tries the rounded mean, and unless that has a solution, the scenarios' own first stages, the nearest first. */
    private void evaluate(Split split, double[] mean) {
        double[] rounded = mean.clone();
        Arrays.setAll(
                rounded,
                at -> split.masterVariables.get(at).domain().isInteger() ? Math.rint(mean[at]) + 0.0 : mean[at]);
        List<double[]> candidates = new ArrayList<>(List.of(rounded));
        scenarios.stream()
                .map(scenario -> scenario.point)
                .sorted(Comparator.comparingDouble(point -> distance(point, mean)))
                .forEach(candidates::add);
        for (int at = 0; at < candidates.size() && (at < 2 || Double.isInfinite(tracker.best())); at++) {
            if (tried.add(Arrays.stream(candidates.get(at)).boxed().toList())) {
                offer(split, candidates.get(at));
            }
        }
    }

    private void offer(Split split, double[] point) {
        double[] values = new double[split.variables.size()];
        Arrays.setAll(values, column -> split.positionOf(column) < 0 ? 0 : point[split.positionOf(column)]);
        AtomicBoolean failed = new AtomicBoolean();
        onEach(scenario -> {
            Model own = scenario.model.loaded.model;
            Constraints<Integer> fixed = own.forAll(
                    "fixed",
                    Indices.upTo(point.length),
                    at -> scenario.model.first.get(at).eq(point[at]));
            Optional<Result> result = failed.get()
                    ? Optional.empty()
                    : Optional.of(scenario.model.loaded.solveExactly()).filter(Result::hasSolution);
            result.ifPresentOrElse(
                    found -> OwnValues.write(
                            new OwnValues(split, scenario.block.columns(), scenario.model.loaded.ownValues(found)),
                            split,
                            values),
                    () -> failed.set(true));
            fixed.forEach(own::remove);
            return result;
        });
        if (!failed.get()) {
            tracker.offer(variable -> values[split.column(variable)]);
        }
    }

    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(at -> Math.abs(one[at] - other[at]) / Math.max(1, Math.abs(other[at])))
                .sum();
    }

    private <R> List<R> onEach(Function<Scenario, R> job) {
        return tracker.timed("subproblems", () -> workers.map(scenarios, job));
    }

    @Override
    public void close() {
        workers.close();
        scenarios.forEach(scenario -> scenario.model.close());
    }
}
