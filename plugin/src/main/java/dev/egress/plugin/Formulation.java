package dev.egress.plugin;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Variable;
import java.util.Map;

/**
 * A problem's model for one instance, which is the user's to change. As it is built, it counts in the instance's units, every
 * plan within its horizon is a solution, and every solution is a plan. It has nothing that holds for its own objective alone.
 *
 * @param <I> the instance
 * @param <P> the plan
 */
public interface Formulation<I, P> {
    Problem<I, P> problem();

    I instance();

    /** Add variables and constraints to it, or set another objective. */
    Model model();

    /** The problem's own objective, whichever the model has now. */
    Expression objective();

    /** The plan that a solution stands for. It is not moved, trimmed or improved, since that could break an added constraint. */
    P planOf(Point solution);

    /**
     * The values that state a plan, for {@link SolveOptions.Builder#start}. A solver works out those of any other variables.
     *
     * @throws InputException if the plan fails its check, or lies beyond the horizon
     */
    Map<Variable, Double> startOf(P plan);

    /** Returns the plan, and throws an {@link InputException} if it fails the problem's check. */
    default P requireValid(P plan) {
        Check check = problem().check(instance(), plan);
        if (!check.passed()) {
            throw new InputException("the plan is no start, because it fails its check: "
                    + check.violations().get(0));
        }
        return plan;
    }

    /**
     * The result with its plan, which has passed the problem's checker. The summary's figures are those of the model as it was
     * changed, and {@link Answer#originalObjective} is the plan's worth by the problem's own objective.
     *
     * @throws SolverException if the plan fails its check, as it may once a constraint is removed or loosened
     */
    default Answer<P> answerOf(Result result) {
        Answer<P> answer = Answer.ofVariant(this, result);
        return Judgement.of(problem(), instance(), answer, result.summary().seconds())
                .require(answer, "model '" + model().name() + "'");
    }

    /** Solves the model, directly or by a decomposition, and gives the {@link #answerOf answer} with its checked plan. */
    default Answer<P> solve(Solver solver, SolveOptions options) {
        return answerOf(solver.solve(model(), options));
    }

    default Answer<P> solve(Solver solver) {
        return solve(solver, SolveOptions.DEFAULTS);
    }
}
