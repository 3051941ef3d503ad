package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A block's linear relaxation, which stays loaded in the backend. */
final class LinearBlock implements AutoCloseable {
    private final Model model = new Model("block");
    private final List<Variable> variables;
    private final SolveTracker tracker;
    private final Session session;

    LinearBlock(Shape shape, Solver solver, SolveTracker tracker) {
        this.tracker = tracker;
        shape.addTo(model);
        this.variables = model.variables();
        variables.forEach(Variable::relax);
        this.session = solver.open(model);
    }

    /** It declines if the relaxation is unbounded. */
    Optional<List<double[]>> minimise(double[] costs, Box box, SolveOptions limits) {
        for (int place = 0; place < costs.length; place++) {
            variables.get(place).setCost(costs[place]);
            variables.get(place).setBounds(box.lower()[place], box.upper()[place]);
        }
        Result result = Halt.unlessConclusive(tracker.absorb(session.solve(limits)));
        if (!result.hasSolution()) {
            return result.status() == Status.UNBOUNDED ? Optional.empty() : Optional.of(List.of());
        }
        double[] point = new double[costs.length];
        Arrays.setAll(
                point,
                place ->
                        Math.max(box.lower()[place], Math.min(box.upper()[place], result.value(variables.get(place)))));
        return Optional.of(List.of(point));
    }

    @Override
    public void close() {
        session.close();
    }
}
