package dev.egress.decomposition.robust;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * Solves a master whose objective is whole and never improves as the master grows. It holds the objective at the best value that
 * is not ruled out, and looks for the solution nearest to the last one. If there is none, the value worsens by one.
 */
final class ProximityMaster {
    private final Model master;
    private final List<Variable> decision;
    private final Session session;
    private final SolveTracker tracker;

    ProximityMaster(Model master, List<Variable> decision, Session session, SolveTracker tracker) {
        this.master = master;
        this.decision = decision;
        this.session = session;
        this.tracker = tracker;
    }

    /** Only the result's status and values are the master's. The bound goes to the tracker. */
    Result solveNear(Point last, SolveOptions limits) {
        Sense sense = master.sense();
        Expression objective = master.objective();
        Variables<Variable> moved = master.nonNegatives("moved", decision);
        List<Constraint> added = new ArrayList<>();
        try {
            for (Variable variable : decision) {
                added.add(master.add("moved_up", moved.get(variable).ge(variable.minus(last.value(variable)))));
                added.add(master.add(
                        "moved_down", moved.get(variable).ge(variable.negate().plus(last.value(variable)))));
            }
            master.minimize(moved.sum());
            return climb(objective.times(sense.sign()), limits);
        } finally {
            added.forEach(master::remove);
            moved.forEach(master::remove);
            master.setObjective(sense, objective);
        }
    }

    private Result climb(Expression cost, SolveOptions limits) {
        for (boolean first = true; ; first = false) {
            double level = Math.ceil(tracker.bound() - Tolerances.INTEGRALITY);
            Constraint held = master.add("level", cost.le(level));
            Result nearest;
            try {
                nearest = solve(limits);
            } finally {
                master.remove(held);
            }
            if (nearest.status() != Status.INFEASIBLE) {
                return nearest;
            }
            // A master without any solution would climb for ever.
            if (first && solve(limits.toBuilder().gap(1).build()).status() == Status.INFEASIBLE) {
                return nearest;
            }
            tracker.raiseBound(level + 1);
            if (tracker.isClosed()) {
                return nearest;
            }
        }
    }

    private Result solve(SolveOptions limits) {
        return tracker.absorb(session.solve(limits.toBuilder()
                .timeLimit(tracker.remaining().build().timeLimit())
                .onProgress(event -> {})
                .build()));
    }
}
