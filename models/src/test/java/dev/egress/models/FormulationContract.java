package dev.egress.models;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Formulation;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;

/** What every public formulation promises. Each check edits the model, so each takes a formulation of its own. */
public final class FormulationContract {
    private static final Solver HIGHS = Solvers.named("highs");

    private FormulationContract() {}

    /** The plan, which must pass its check, is a solution with the checker's objective. */
    public static <I, P> void assertHolds(Formulation<I, P> formulation, P plan) {
        Check check = formulation.problem().check(formulation.instance(), plan);
        assertThat(check.violations()).isEmpty();
        formulation
                .startOf(plan)
                .forEach((variable, value) -> formulation.model().add("as in the plan", variable.eq(value)));
        Result result = HIGHS.solve(formulation.model());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertSame(result.objective(), check.objective());
        assertSame(formulation.answerOf(result).originalObjective().orElseThrow(), check.objective());
    }

    /** The optimum of a random objective is a plan that passes its check, and is worth at least what the model says. */
    public static <I, P> Optional<P> assertSolutionIsAPlan(Formulation<I, P> formulation, Random random) {
        Model model = formulation.model();
        // A cost that could push a variable to infinity is turned round.
        model.minimize(sum(model.variables(), variable -> {
            double cost = random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4;
            boolean hasFloor = Double.isFinite(variable.domain().lower());
            return variable.times(
                    !hasFloor ? 0 : Double.isFinite(variable.domain().upper()) ? cost : Math.abs(cost));
        }));
        Result result = HIGHS.solve(model, SolveOptions.builder().gap(0.2).build());
        assertThat(result.hasSolution() || result.status() == Status.INFEASIBLE)
                .as("%s", result)
                .isTrue();
        Answer<P> answer = formulation.answerOf(result);
        answer.originalObjective().ifPresent(checked -> {
            double modelled = result.value(formulation.objective());
            assertThat(formulation.problem().sense(formulation.instance()).sign() * (checked - modelled))
                    .isLessThanOrEqualTo(tolerance(checked));
        });
        return answer.plan();
    }

    /** The solve proves this optimum with a checked plan or, if there is none, that the model is infeasible. */
    public static <I, P> Answer<P> assertProves(Formulation<I, P> formulation, Solver solver, OptionalDouble optimum) {
        Answer<P> answer = formulation.solve(solver);
        assertThat(answer.summary().status())
                .as("%s", answer.summary())
                .isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
        optimum.ifPresent(value -> assertSame(answer.summary().objective().orElseThrow(), value));
        return answer;
    }

    private static void assertSame(double found, double expected) {
        assertThat(found).isCloseTo(expected, within(tolerance(expected)));
    }

    private static double tolerance(double value) {
        return 1e-5 * Math.max(1, Math.abs(value));
    }
}
