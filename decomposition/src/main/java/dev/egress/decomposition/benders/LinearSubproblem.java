package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.FarkasCut;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A linear program that makes an {@link Oracle}'s cuts, for an oracle that does not need it at every point. Integrality is ignored.
 */
public final class LinearSubproblem implements AutoCloseable {
    private final Model model;
    private final Map<Variable, Variable> links;
    private final Session session;

    /** The program's result, and what it tells the master. */
    public record Solved(Result result, Oracle.Reply reply) {}

    /** {@code links} maps the model's copies of the master's variables to those. Each solve fixes the copies. */
    public LinearSubproblem(Model model, Map<Variable, Variable> links, Solver solver) {
        this.model = model;
        this.links = new LinkedHashMap<>(links);
        this.session = solver.open(model);
    }

    public Solved at(Point master, SolveOptions limits) {
        links.forEach((copy, original) -> copy.fix(master.value(original)));
        Result result = session.solve(limits.toBuilder().relaxed(true).build());
        return new Solved(result, reply(result, master));
    }

    private Oracle.Reply reply(Result result, Point master) {
        if (result.status() == Status.UNBOUNDED) {
            throw new InputException("the subproblem '" + model.name() + "' is unbounded");
        } else if (result.hasFarkasRay()) {
            Expression excess = FarkasCut.of(result, model.constraints(), links.keySet());
            return new Oracle.Infeasible(
                    sum(excess.terms(), term -> original(term.variable()).times(term.coefficient()))
                            .le(-excess.constant()));
        } else if (result.hasDuals()) {
            return new Oracle.Tangent(sum(
                            links.keySet(),
                            copy -> original(copy)
                                    .minus(master.value(original(copy)))
                                    .times(result.reducedCost(copy)))
                    .plus(result.bound()));
        }
        return new Oracle.Stopped(
                result.stopReason() == StopReason.COMPLETED ? StopReason.NUMERICAL_TROUBLE : result.stopReason());
    }

    private Variable original(Variable copy) {
        return Objects.requireNonNull(links.get(copy));
    }

    @Override
    public void close() {
        session.close();
    }
}
