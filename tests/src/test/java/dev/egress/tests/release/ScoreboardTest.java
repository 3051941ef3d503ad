package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusRecipe;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Triples;
import dev.egress.models.bep.BepProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** What a user's own method relies on: no status is better than its plans and bounds show. */
class ScoreboardTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static Summary after(Scoreboard<String> board, double bound, double... scores) {
        Arrays.stream(scores).forEach(score -> board.offer("plan " + score, score));
        board.prove(bound);
        return board.answer(plan -> plan).summary();
    }

    @Test
    void onlyABoardOfWholeScoresRoundsItsBound() {
        assertThat(after(Scoreboard.of(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS), 6.2, 7)
                        .status())
                .isEqualTo(Status.FEASIBLE);
        assertThat(after(Scoreboard.whole(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS), 6.2, 7)
                        .status())
                .isEqualTo(Status.OPTIMAL);
        assertThatThrownBy(() -> after(Scoreboard.whole(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS), 6.2, 6.5))
                .hasMessageContaining("6.5 is not whole");
    }

    @Test
    void aPlanThatFailsItsCheckIsSetAsideAloud() {
        Scoreboard<String> board = Scoreboard.of(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS);
        assertThat(board.offer("sound", 9, List.of())).isTrue();
        assertThat(board.offer("broken", 1, List.of("the bridge is overloaded")))
                .isFalse();
        Summary summary = after(board, 1);
        assertThat(board.plan()).hasValue("sound");
        assertThat(summary.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
        assertThat(summary.warnings()).singleElement().asString().contains("the bridge is overloaded");
    }

    @Test
    void aRelayedSolveHandsOverItsBoundAndIsCancelledWhenTheGapCloses() {
        Scoreboard<String> board = Scoreboard.whole(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS);
        board.offer("plan", 20);
        Model half = new Model("half the cost");
        half.minimize(half.continuous("x", 8.2, 9));
        board.relay(board.limits(), bound -> board.prove(2 * bound), limits -> HIGHS.solve(half, limits));
        assertThat(board.provenBound()).isEqualTo(17);
        board.relay(board.limits(), board::prove, limits -> {
            assertThat(limits.cancellation().orElseThrow().isCancelled()).isFalse();
            limits.progress().orElseThrow().accept(new Progress(0, OptionalDouble.empty(), OptionalDouble.of(19.5), 0));
            assertThat(limits.cancellation().orElseThrow().isCancelled()).isTrue();
            return HIGHS.solve(half, limits);
        });
        assertThat(board.answer(plan -> plan).summary().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void resultsGiveFamiliesByTheirKeysAndBasesSayTheirSize() {
        Model model = new Model("cube");
        var cube = model.variables(
                "x",
                Triples.product(List.of("a"), List.of(1, 2), List.of(true)),
                (name, size, flag) -> Domain.continuous(size, 9));
        var square = model.variables(
                "y", Pairs.product(List.of("a"), List.of(3)), (name, size) -> Domain.continuous(size, 9));
        model.add("room", cube.sum().le(8));
        model.minimize(cube.sum().plus(square.sum()));
        Result result = HIGHS.solve(model);
        assertThat(result.values(cube)).isEqualTo(Map.of("a", Map.of(1, Map.of(true, 1.0), 2, Map.of(true, 2.0))));
        assertThat(result.values(square)).isEqualTo(Map.of("a", Map.of(3, 3.0)));
        assertThat(result.basis()).hasToString("basis of 'cube': 0 of 3 variables and 1 of 1 constraints are basic");
    }

    @Test
    void theBestPlanIsKeptInEitherSense() {
        Scoreboard<String> board = Scoreboard.of(Sense.MAXIMIZE, HIGHS, SolveOptions.DEFAULTS);
        assertThat(after(board, 9, 3, 8, 5).objective()).hasValue(8);
        assertThat(board.plan()).hasValue("plan 8.0");
        assertThat(board.isOver()).isFalse();
        board.prove(8);
        assertThat(board.isOver()).isTrue();
    }

    @Test
    void aClaimIsCheckedBeforeItIsReturned() {
        var buses = new BepProblem();
        BusEvacuation town = BusRecipe.SMALL.draw(1);
        Answer<BusPlan> checked = buses.solve(town, buses.method("flow"), HIGHS, SolveOptions.DEFAULTS);
        assertThat(checked.summary().status()).isEqualTo(Status.OPTIMAL);

        Method<BusEvacuation, BusPlan> boasting =
                Method.of("boasting", "", NoOptions.NONE, (instance, options, solver, limits) -> {
                    Scoreboard<BusPlan> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
                    board.offer(checked.plan().orElseThrow(), 1);
                    return board.answer(plan -> plan);
                });
        assertThatThrownBy(() -> buses.solve(town, boasting, HIGHS, SolveOptions.DEFAULTS))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("'boasting' fails its check");
    }

    @Test
    void aSearchThatFoundNothingIsNotInfeasible() {
        assertThat(after(Scoreboard.of(Sense.MINIMIZE, HIGHS, SolveOptions.DEFAULTS), 6.2)
                        .status())
                .isEqualTo(Status.UNKNOWN);
    }
}
