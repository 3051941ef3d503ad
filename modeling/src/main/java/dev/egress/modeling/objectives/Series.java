package dev.egress.modeling.objectives;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.conic.Cones;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves one model under changing objectives and limits, on one clock. Closing it leaves the model as it was. */
final class Series implements AutoCloseable {
    private final String method;
    private final Model model;
    private final Sense ownSense;
    private final Expression ownObjective;
    private final List<Constraint> keepers;
    private final boolean hasCones;
    private final Map<Variable, Double> units;
    private final SolveOptions options;
    private final Countdown clock;
    private final long startedAt = System.nanoTime();
    private final Session session;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> emulations = new LinkedHashSet<>();
    private StopReason reason = StopReason.COMPLETED;
    private Evidence evidence = Evidence.CERTIFIED;
    private boolean unbounded;
    private int solves;

    /** A row that keeps a cost at or below a value. */
    record Limit(Cost cost, double most) {}

    record Ending(
            StopReason reason,
            boolean unbounded,
            Evidence evidence,
            List<String> warnings,
            List<String> emulations,
            int solves,
            double seconds) {}

    Series(String method, Model model, List<Objective> objectives, Solver solver, SolveOptions options) {
        if (options.relaxed()) {
            throw new UnsupportedFeatureException(
                    method + " does not take the option relaxed; relax the model's variables instead");
        }
        solver.whyTiedToObjective().ifPresent(why -> {
            throw new UnsupportedFeatureException(method + " changes the objective and adds constraints, but " + why);
        });
        this.method = method;
        this.model = model;
        this.ownSense = model.sense();
        this.ownObjective = model.objective();
        this.options = options;
        this.clock = new Countdown(options);
        this.hasCones = !model.constraints().stream().allMatch(Constraint::isLinear) && Cones.occurIn(model.program());
        this.units = hasCones ? unitsIn(model) : Map.of();
        // The variable of a quadratic objective would go with that objective, if no row held it.
        this.keepers = model.quadraticObjective().products().isEmpty()
                ? List.of()
                : List.of(model.add("own objective", ownObjective.le(Double.POSITIVE_INFINITY)));
        try {
            objectives.forEach(this::requireOfModel);
            this.session = solver.open(model);
        } catch (RuntimeException refusal) {
            keepers.forEach(model::remove);
            throw refusal;
        }
    }

    /** Those that are not 1. A variable that stands for a variance of 1e-4 has a coefficient of 1, which says nothing of its size. */
    private static Map<Variable, Double> unitsIn(Model model) {
        double[] units = Cones.columnUnits(model.program());
        List<Variable> variables = model.variables();
        return IntStream.range(0, variables.size())
                .filter(column -> units[column] != 1)
                .boxed()
                .collect(Collectors.toMap(variables::get, column -> units[column]));
    }

    Cost costOf(Objective objective) {
        return new Cost(objective, variable -> units.getOrDefault(variable, 1.0));
    }

    private void requireOfModel(Objective objective) {
        try {
            model.minimize(objective.expression());
        } catch (IllegalArgumentException refusal) {
            throw new InputException("objective '" + objective + "': " + refusal.getMessage(), refusal);
        } finally {
            model.setObjective(ownSense, ownObjective);
        }
    }

    /** For a method that takes each solve for exact. */
    static void requireNoGap(String method, SolveOptions options) {
        if (options.gap() > Tolerances.GAP) {
            throw new InputException(method + " needs each solve proved, so it cannot stop at a gap of " + options.gap()
                    + "; set a time limit instead");
        }
    }

    /** Empty if the time was over before it began. */
    Optional<Result> minimize(Cost cost, List<Limit> limits) {
        return recorded(solve(cost, limits), cost);
    }

    private Optional<Result> recorded(Optional<Result> result, Cost cost) {
        result.ifPresent(this::record);
        if (result.filter(found -> found.status() == Status.UNBOUNDED).isPresent()) {
            unbounded = true;
            warnings.add("objective '" + cost.objective() + "' is unbounded");
        }
        return result;
    }

    /** For limits that a known solution meets, so that a verdict of infeasible is an error. */
    Optional<Solution> minimizeFeasible(Cost cost, List<Limit> limits) {
        return resultOfFeasible(cost, limits).flatMap(Series::solutionOf);
    }

    Optional<Result> resultOfFeasible(Cost cost, List<Limit> limits) {
        Optional<Result> result = solve(cost, limits);
        boolean mayWiden = limits.stream().anyMatch(limit -> !limit.cost().isWhole());
        // A limit at the very optimum only touches a cone, and a model without an inside may have no proof.
        boolean touches = mayWiden
                && hasCones
                && result.filter(found -> found.stopReason() == StopReason.NUMERICAL_TROUBLE)
                        .isPresent();
        if (!touches) {
            recorded(result, cost);
        }
        if (touches || (mayWiden && isInfeasible(result))) {
            // The known solution may owe its value to the tolerance on some other row.
            result = minimize(cost, limits.stream().map(Series::widened).toList());
        }
        if (isInfeasible(result)) {
            contradicted("a solve for '" + cost.objective() + "' was called infeasible, though a solution is known");
        }
        return result;
    }

    private static boolean isInfeasible(Optional<Result> result) {
        return result.filter(found -> found.status() == Status.INFEASIBLE).isPresent();
    }

    private static Limit widened(Limit limit) {
        double room = limit.cost().isWhole() ? 0 : Tolerances.FEASIBILITY * Math.max(1, Math.abs(limit.most()));
        return new Limit(limit.cost(), limit.most() + room);
    }

    /** Among the solutions that are as good as this one in the held cost, the best in the other. */
    Solution breakTie(Solution found, Cost held, Cost other) {
        if (isOver()) {
            return found.alsoRestingOn(Evidence.NONE);
        }
        Optional<Solution> improved = minimizeFeasible(other, List.of(new Limit(held, held.at(found))));
        return betterOf(found, improved, other);
    }

    /** The outcome of a solve that an earlier solution was feasible for. It rests on both solves. */
    Solution betterOf(Solution earlier, Optional<Solution> later, Cost cost) {
        if (later.isEmpty()) {
            return earlier.alsoRestingOn(Evidence.NONE);
        } else if (cost.at(later.get()) <= cost.at(earlier)) {
            return later.get().alsoRestingOn(earlier.evidence());
        } else if (later.get().isProved() && cost.at(later.get()) - cost.at(earlier) >= cost.stepAmong(earlier)) {
            contradicted("an optimum of '" + cost.objective() + "' is worse than a known solution");
            return earlier.alsoRestingOn(Evidence.NONE);
        }
        return earlier.alsoRestingOn(later.get().evidence());
    }

    static Optional<Solution> solutionOf(Result result) {
        return Optional.of(result)
                .filter(Result::hasSolution)
                .map(found -> new Solution(found, found.status() == Status.OPTIMAL ? found.evidence() : Evidence.NONE));
    }

    private Optional<Result> solve(Cost cost, List<Limit> limits) {
        if (clock.isUsedUp()) {
            boolean cancelled = Thread.currentThread().isInterrupted()
                    || options.cancellation().filter(Cancellation::isCancelled).isPresent();
            stop(cancelled ? StopReason.INTERRUPTED : StopReason.TIME_LIMIT);
            return Optional.empty();
        }
        List<Constraint> rows = new ArrayList<>();
        try {
            model.minimize(cost.expression());
            for (Limit limit : limits) {
                rows.add(model.add(
                        "limit(" + limit.cost().objective() + ")",
                        limit.cost().expression().le(limit.most())));
            }
            Result result = session.solve(nextOptions(cost));
            solves++;
            if (result.hasSolution()) {
                requireSolvedAsStated(result, cost, limits);
            }
            return Optional.of(result);
        } finally {
            rows.forEach(model::remove);
        }
    }

    private SolveOptions nextOptions(Cost cost) {
        UnaryOperator<OptionalDouble> inUsersUnits =
                value -> value.stream().map(cost::toObjective).findFirst();
        SolveOptions.Builder next = clock.remaining();
        next.build()
                .progress()
                .ifPresent(listener -> next.onProgress(event -> listener.accept(new Progress(
                        event.seconds(),
                        inUsersUnits.apply(event.best()),
                        inUsersUnits.apply(event.bound()),
                        event.nodes()))));
        return solves == 0 ? next.build() : next.start(Map.of()).build();
    }

    private void record(Result result) {
        warnings.addAll(result.summary().warnings());
        result.summary().assurance().faults().forEach(fault -> warnings.add(fault.description()));
        emulations.addAll(result.summary().emulations());
        evidence = Solution.weaker(evidence, result.evidence());
        if (result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN) {
            stop(result.stopReason() == StopReason.COMPLETED ? StopReason.OTHER_LIMIT : result.stopReason());
        }
    }

    /** A solver that is built around a pricer or an adversary may have solved something that the model does not show. */
    private void requireSolvedAsStated(Result result, Cost cost, List<Limit> limits) {
        if (result.values().size() > model.variables().size()) {
            throw refusal(
                    "it generates columns that are not variables of the model, so no objective or constraint can count them");
        } else if (!Cost.areClose(result.objective(), cost.at(result), cost.noiseAt(result))) {
            throw refusal("the value that it reports is not that of '" + cost.objective() + "' in its solution");
        }
        for (Limit limit : limits) {
            double value = limit.cost().at(result);
            if (value > limit.most()
                    && !Cost.areClose(value, limit.most(), limit.cost().noiseAt(result))) {
                throw refusal("its solution breaks the constraint that was added on '"
                        + limit.cost().objective() + "'");
            }
        }
    }

    UnsupportedFeatureException refusal(String why) {
        return new UnsupportedFeatureException(method + " cannot use this solver for '" + model.name() + "': " + why);
    }

    /** Records that two solves cannot both be right. */
    void contradicted(String how) {
        warnings.add(how);
        stop(StopReason.NUMERICAL_TROUBLE);
    }

    private void stop(StopReason why) {
        reason = why;
        evidence = Evidence.NONE;
    }

    void warnIfBlurred(Cost cost, Solution solution) {
        if (cost.isBlurredAt(solution)) {
            warnings.add("objective '" + cost.objective()
                    + "' is so large beside its smallest step that the solver may take neighbouring values for equal");
        }
    }

    /** Whether a solve has ended without a proof, or found an objective unbounded. */
    boolean isOver() {
        return unbounded || reason != StopReason.COMPLETED;
    }

    /** Whether going on is pointless even for a method that can live without proofs. */
    boolean cannotGoOn() {
        return unbounded
                || Stream.of(StopReason.TIME_LIMIT, StopReason.INTERRUPTED, StopReason.NUMERICAL_TROUBLE)
                        .anyMatch(reason::equals);
    }

    Ending ending() {
        return new Ending(
                reason,
                unbounded,
                evidence,
                List.copyOf(warnings),
                List.copyOf(emulations),
                solves,
                (System.nanoTime() - startedAt) / 1e9);
    }

    @Override
    public void close() {
        model.setObjective(ownSense, ownObjective);
        keepers.forEach(model::remove);
        session.close();
    }
}
