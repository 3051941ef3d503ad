package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusRecipe;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.bep.BepProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.util.Arrays;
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
