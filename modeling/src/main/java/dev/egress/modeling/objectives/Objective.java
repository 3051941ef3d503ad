package dev.egress.modeling.objectives;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;

/**
 * One of several linear objectives. In a {@link Lexicographic} order it may give way to later ones by the larger of its tolerances.
 *
 * @param absoluteTolerance in the objective's own units
 * @param relativeTolerance a share of the size of its best value
 */
public record Objective(
        String name, Sense sense, Expression expression, double absoluteTolerance, double relativeTolerance) {
    public Objective {
        if (!(absoluteTolerance >= 0
                && relativeTolerance >= 0
                && Double.isFinite(absoluteTolerance + relativeTolerance))) {
            throw new InputException("the tolerances of objective '" + name + "' must be finite and zero or more, not "
                    + absoluteTolerance + " and " + relativeTolerance);
        }
    }

    public static Objective minimize(String name, Expression expression) {
        return new Objective(name, Sense.MINIMIZE, expression, 0, 0);
    }

    public static Objective maximize(String name, Expression expression) {
        return new Objective(name, Sense.MAXIMIZE, expression, 0, 0);
    }

    public Objective withAbsoluteTolerance(double amount) {
        return new Objective(name, sense, expression, amount, relativeTolerance);
    }

    public Objective withRelativeTolerance(double share) {
        return new Objective(name, sense, expression, absoluteTolerance, share);
    }

    boolean hasTolerance() {
        return absoluteTolerance > 0 || relativeTolerance > 0;
    }

    @Override
    public String toString() {
        return name;
    }
}
