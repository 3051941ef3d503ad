package dev.egress.decomposition.internal;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns the proof that a linear program is infeasible into a limit on its fixed variables. */
public final class FarkasCut {
    private FarkasCut() {}

    /**
     * The ray adds the rows up to {@code a x + b y >= side}. With y at its most helpful bounds, that limits x.
     *
     * @return an expression in the fixed variables that is positive now, and at most zero wherever there is a solution
     */
    public static Expression of(Result result, Iterable<Constraint> rows, Set<Variable> fixed) {
        if (!result.hasFarkasRay()) {
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        double side = 0;
        List<Expression> parts = new ArrayList<>();
        for (Constraint row : rows) {
            // A relaxation leaves out the conditions that are not linear.
            double multiplier = row.isLinear() ? result.farkasMultiplier(row) : 0;
            if (multiplier != 0) {
                Relation relation = (Relation) row.condition();
                side += multiplier * (multiplier > 0 ? relation.lower() : relation.upper());
                parts.add(relation.expression().times(multiplier));
            }
        }
        List<Expression> limited = new ArrayList<>();
        for (Expression.Term term : sum(parts).terms()) {
            if (fixed.contains(term.variable())) {
                limited.add(term.variable().times(-term.coefficient()));
            } else {
                Domain range = Fragment.hull(term.variable().domain());
                double helpful = term.coefficient() > 0 ? range.upper() : range.lower();
                // The ray has been checked, so a coefficient without a bound to go with it is round-off.
                side -= Double.isFinite(helpful) ? term.coefficient() * helpful : 0;
            }
        }
        return sum(limited).plus(side);
    }
}
