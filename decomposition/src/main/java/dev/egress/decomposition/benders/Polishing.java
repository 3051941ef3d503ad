package dev.egress.decomposition.benders;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.List;

/** Improves a solution by solving the whole model's linear program with its integers fixed, which moves the links to suit them. */
final class Polishing implements AutoCloseable {
    private final Model copy;
    private final List<Variable> variables;
    private final Session session;
    private final SolveTracker tracker;

    /** The model has no lazy constraints, and no variable that an oracle sets. */
    Polishing(Model model, Solver solver, SolveTracker tracker) {
        this.copy = model.copy();
        this.variables = copy.variables();
        this.session = solver.open(copy);
        this.tracker = tracker;
    }

    /** Offers what it finds. The values are by column. */
    void polish(double[] values) {
        for (int column = 0; column < values.length; column++) {
            if (variables.get(column).domain().isInteger()) {
                variables.get(column).fix(Math.rint(values[column]));
            }
        }
        Result result = tracker.timed(
                "master",
                () -> tracker.absorb(
                        session.solve(tracker.remaining().relaxed(true).build())));
        if (result.hasSolution()) {
            tracker.offer(variable -> result.value(copy.counterpart(variable)));
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
