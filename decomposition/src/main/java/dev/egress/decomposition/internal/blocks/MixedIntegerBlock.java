package dev.egress.decomposition.internal.blocks;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;

/** A block as a model for the backend's own search, with the priced branching rows as further constraints. */
final class MixedIntegerBlock implements AutoCloseable {
    private final Model model = new Model("block");
    private final Variables<Integer> variables;
    private final int ownRows;
    private final SolveTracker tracker;
    private final Session session;

    MixedIntegerBlock(Shape shape, Solver solver, SolveTracker tracker) {
        this.tracker = tracker;
        this.variables = shape.addTo(model);
        this.ownRows = shape.rows().size();
        this.session = solver.open(model);
    }

    /** The result is conclusive. Its solution, if it has one, is in the list. */
    Result minimise(BoxSearch.Objective objective, Box box, SolveOptions.Builder limits, List<double[]> points) {
        variables.keys().forEach(place -> variables.get(place).setBounds(box.lower()[place], box.upper()[place]));
        Expression cost = sum(
                variables.keys(), place -> variables.get(place).times(objective.costs()[place]));
        for (BoxSearch.Charge charge : objective.charges()) {
            if (charge.cost() == Double.POSITIVE_INFINITY) {
                model.add("excluded", sum(charge.bounds(), this::breaks).ge(1));
            } else {
                cost = cost.plus(membership(charge.bounds()).times(charge.cost()));
            }
        }
        model.minimize(cost);
        Result result = Halt.unlessConclusive(
                tracker.absorb(session.solve(limits.gap(Tolerances.GAP / 1000).build())));
        model.constraints().stream().skip(ownRows).forEach(model::remove);
        model.variables().stream().skip(variables.keys().size()).forEach(model::remove);
        if (result.hasSolution()) {
            points.add(variables.keys().stream()
                    .mapToDouble(place -> result.value(variables.get(place)))
                    .toArray());
        }
        return result;
    }

    /** A binary that is 1 exactly if the block's solution satisfies all the bounds. */
    private Variable membership(List<BlockBranching.Bound> bounds) {
        Variable within = model.binary("within");
        Expression excuses = within;
        for (BlockBranching.Bound bound : bounds) {
            Variable breaks = model.binary("breaks");
            model.add("keeps", relation(bound).when(within));
            model.add("breaks", relation(bound.opposite()).when(breaks));
            excuses = excuses.plus(breaks);
        }
        model.add("either", excuses.ge(1));
        return within;
    }

    /** For a bound on a binary. */
    private Expression breaks(BlockBranching.Bound bound) {
        Variable variable = variables.get(bound.place());
        return bound.atLeast() ? variable.times(-1).plus(1) : variable;
    }

    private Relation relation(BlockBranching.Bound bound) {
        Variable variable = variables.get(bound.place());
        return bound.atLeast() ? variable.ge(bound.threshold()) : variable.le(bound.threshold() - 1);
    }

    @Override
    public void close() {
        session.close();
    }
}
