package dev.egress.tests.objectives;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.egress.decomposition.Decompositions;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.objectives.BestSolutions;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.LimitSweep;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import dev.egress.modeling.objectives.SolutionSet;
import dev.egress.tests.objectives.Listed.Drawn;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, models without an optimum, faulty solvers and bad input. */
class EndingsTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private final Model model = new Model("knapsack");
    private final List<Variable> items =
            Indices.upTo(3).stream().map(at -> model.binary("item" + at)).toList();
    private final Objective worth =
            Objective.maximize("worth", sum(Indices.upTo(3), at -> items.get(at).times(10 * (3 + at % 2))));
    private final Objective weight = Objective.minimize(
            "weight", sum(Indices.upTo(3), at -> items.get(at).times(2 + at)));

    private List<BiFunction<Solver, SolveOptions, SolutionSet>> methods() {
        model.maximize(worth.expression());
        return List.of(
                (solver, options) -> ParetoFront.solve(model, worth, weight, solver, options),
                (solver, options) ->
                        Lexicographic.solve(model, List.of(worth.withAbsoluteTolerance(35), weight), solver, options),
                (solver, options) -> BestSolutions.solve(model, items, 4, solver, options));
    }

    /** One solve ends for this reason with the empty knapsack, which it calls optimal if the reason is that it completed. */
    private static Solver failingAt(int failing, StopReason reason) {
        AtomicInteger solves = new AtomicInteger();
        return Decompositions.solver("failing", HIGHS, (given, options) -> {
            if (solves.getAndIncrement() != failing) {
                return HIGHS.solve(given, options);
            }
            SolveTracker tracker = new SolveTracker("highs", given, options);
            if (tracker.offer(variable -> 0) && reason == StopReason.COMPLETED) {
                tracker.raiseBound(tracker.best());
            }
            return tracker.finish(reason);
        });
    }

    @Test
    void whereverTheTimeEndsNothingFalseIsClaimed() {
        for (var method : methods()) {
            SolutionSet whole = method.apply(HIGHS, SolveOptions.DEFAULTS);
            String before = model.toFullString();
            for (int last = 0; last < whole.solves(); last++) {
                SolutionSet part = method.apply(failingAt(last, StopReason.TIME_LIMIT), SolveOptions.DEFAULTS);

                assertThat(part.isComplete()).isFalse();
                assertThat(part.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
                assertThat(part.evidence()).isEqualTo(Evidence.NONE);
                assertThat(part.solves()).isEqualTo(last + 1);
                assertThat(provedPoints(part)).isSubsetOf(provedPoints(whole));
                assertThat(model.toFullString()).isEqualTo(before);
            }
        }
    }

    private List<List<Double>> provedPoints(SolutionSet set) {
        return set.solutions().stream()
                .filter(Solution::isProved)
                .map(point -> List.of(point.value(worth), point.value(weight)))
                .toList();
    }

    @Test
    void anOptimumThatALaterSolveRefutesIsNotProved() {
        methods();
        SolutionSet ranked = BestSolutions.solve(model, items, 3, failingAt(0, StopReason.COMPLETED));
        SolutionSet ordered = Lexicographic.solve(model, List.of(worth, weight), failingAt(1, StopReason.COMPLETED));

        for (SolutionSet found : List.of(ranked, ordered)) {
            assertThat(found.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
            assertThat(found.solutions()).isNotEmpty().noneMatch(Solution::isProved);
            assertThat(found.warnings()).isNotEmpty();
        }
    }

    @Test
    void oneClockAndOneCancellationCoverTheRun() {
        for (var method : methods()) {
            List<Double> limits = new ArrayList<>();
            Cancellation token = new Cancellation();
            Solver watched = Decompositions.solver("watched", HIGHS, (given, options) -> {
                Result result = HIGHS.solve(given, options);
                limits.add(options.timeLimit());
                if (limits.size() == 2) {
                    token.cancel();
                }
                return result;
            });

            SolutionSet cancelled = method.apply(
                    watched,
                    SolveOptions.builder().timeLimit(1000).cancellation(token).build());
            SolutionSet late =
                    method.apply(HIGHS, SolveOptions.builder().timeLimit(0).build());

            assertThat(limits).hasSize(2);
            assertThat(limits.get(1)).isLessThan(limits.get(0));
            assertThat(cancelled.status()).isEqualTo(Status.FEASIBLE);
            assertThat(cancelled.stopReason()).isEqualTo(StopReason.INTERRUPTED);
            assertThat(late.status()).isEqualTo(Status.UNKNOWN);
            assertThat(late.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        }
    }

    @Test
    void aLexicographicOrderGoesOnFromANodeLimit() {
        Lexicographic found = Lexicographic.solve(model, List.of(weight, worth), failingAt(0, StopReason.NODE_LIMIT));

        assertThat(found.solves()).isEqualTo(2);
        assertThat(found.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
        assertThat(found.solution().isProved()).isFalse();
        assertThat(found.stages())
                .extracting(stage -> stage.bound().isPresent())
                .containsExactly(false, true);
    }

    @Test
    void progressIsInTheObjectivesOwnUnits() {
        List<Progress> events = new ArrayList<>();
        Lexicographic.solve(
                model,
                List.of(worth),
                HIGHS,
                SolveOptions.builder().onProgress(events::add).build());

        assertThat(events.get(events.size() - 1).best()).hasValue(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void anUnboundedObjectiveIsNamed(String name) {
        for (Domain domain : List.of(Domain.nonNegative(), Domain.integer(0, Double.POSITIVE_INFINITY))) {
            Model open = new Model("open");
            Variable x = open.variable("x", domain);
            Variable y = open.variable("y", domain);
            open.add("below", y.le(x));
            Objective low = Objective.minimize("low", x);
            Objective high = Objective.maximize("high", y);
            Solver solver = Solvers.named(name);

            for (SolutionSet found : List.of(
                    ParetoFront.solve(open, low, high, solver),
                    ParetoFront.solve(open, high, low, solver),
                    Lexicographic.solve(
                            open, List.of(Objective.minimize("none", Expressions.constant(1)), high), solver))) {
                assertThat(found.status()).isEqualTo(Status.UNBOUNDED);
                assertThat(found.isComplete()).isFalse();
                assertThat(found.warnings()).contains("objective 'high' is unbounded");
            }
            assertThat(Lexicographic.solve(open, List.of(low, high), solver)
                            .solution()
                            .value(high))
                    .isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void anInfeasibleModelHasACompleteAnswer(String name) {
        model.add("too many", sum(items).ge(4));
        methods()
                .forEach(method -> Expected.complete(
                        Listed.of(model), () -> method.apply(Solvers.named(name), SolveOptions.DEFAULTS)));
    }

    @Test
    void aWholeObjectiveIsExactUntilItOutgrowsTheSolversPrecision() {
        ParetoFront exact = Expected.finiteFront(Listed.of(model), Drawn.plain(worth), Drawn.plain(weight), HIGHS);
        Variable bulk = model.integer("bulk", 3e6, 3e6);
        Objective heavy = Objective.minimize("heavy", weight.expression().plus(bulk));

        ParetoFront blurred = ParetoFront.solve(model, worth, heavy, HIGHS);

        assertThat(List.of(exact.resolution(worth), exact.resolution(weight))).containsOnly(0.0);
        assertThat(exact.warnings()).isEmpty();
        assertThat(blurred.shape()).isEqualTo(ParetoFront.Shape.SAMPLES);
        assertThat(blurred.resolution(heavy)).isEqualTo(6);
        assertThat(blurred.warnings()).anyMatch(warning -> warning.contains("'heavy' is so large"));
    }

    @Test
    void lazyConstraintsHoldInEverySolve() {
        model.lazyConstraints(point -> List.of(sum(items).le(1)));

        assertThat(provedPoints(ParetoFront.solve(model, worth, weight, HIGHS)))
                .containsExactly(List.of(40.0, 3.0), List.of(30.0, 2.0), List.of(0.0, 0.0));
    }

    @Test
    void aSweepOfAWholeLimitFindsEachStepWithoutTryingEachLimit() {
        List<Integer> tried = new ArrayList<>();
        IntFunction<Result> within = limit -> {
            tried.add(limit);
            Model limited = new Model("limited");
            Variable trips = limited.integer("trips", 1, 9);
            limited.add("time", trips.times(30).le(limit));
            limited.maximize(trips);
            return HIGHS.solve(limited);
        };

        var steps = LimitSweep.of(Sense.MAXIMIZE, within, Result::summary)
                .steps(0, 100, new Countdown(SolveOptions.DEFAULTS));

        assertThat(steps)
                .extracting(LimitSweep.Step::limit, step -> step.outcome().objective(), LimitSweep.Step::proved)
                .containsExactly(tuple(30, 1.0, true), tuple(60, 2.0, true), tuple(90, 3.0, true));
        assertThat(tried).doesNotHaveDuplicates().hasSizeLessThan(25);
    }

    @Test
    void badInputIsRefusedByName() {
        Objective foreign = Objective.minimize("foreign", new Model("other").binary("z"));
        Variable amount = model.continuous("amount", 0, 1);
        SolveOptions loose = SolveOptions.builder().gap(0.1).build();
        String before = model.toFullString();

        assertThatThrownBy(() -> ParetoFront.solve(model, worth, foreign, HIGHS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("objective 'foreign': z belongs to another model");
        assertThatThrownBy(() -> ParetoFront.solve(model, worth, weight, HIGHS, loose))
                .hasMessageContaining("gap of 0.1");
        assertThatThrownBy(() -> ParetoFront.solve(model, worth.withRelativeTolerance(1), weight, HIGHS))
                .hasMessageContaining("'worth' has a tolerance");
        assertThatThrownBy(() -> Lexicographic.solve(model, List.of(worth.withAbsoluteTolerance(1)), HIGHS))
                .hasMessageContaining("no later objective");
        assertThatThrownBy(() -> worth.withAbsoluteTolerance(Double.NaN)).hasMessageContaining("'worth'");
        assertThatThrownBy(() -> BestSolutions.solve(model, List.of(amount), 2, HIGHS))
                .hasMessageContaining("amount is in [0, 1]");
        assertThatThrownBy(() -> BestSolutions.solve(model, items, 0, HIGHS)).hasMessageContaining("at least 1");
        assertThat(model.toFullString()).isEqualTo(before);
    }
}
