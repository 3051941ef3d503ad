package dev.egress.decomposition.benders;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import java.util.Map;

/** Values for the variables that the master of a Benders decomposition decides. It is immutable. */
public final class MasterPoint implements Point {
    final double[] values;
    private final Coordinates coordinates;

    MasterPoint(Coordinates coordinates, double[] values) {
        this.coordinates = coordinates;
        this.values = values;
    }

    /** The expression is over the model's own variables. */
    @Override
    public double value(Expression expression) {
        return coordinates.value(expression, values);
    }

    /** The point this share of the way to another. */
    public MasterPoint towards(MasterPoint other, double share) {
        if (!Double.isFinite(share)) {
            throw new InputException("the share of the way to another point cannot be " + share);
        }
        return new MasterPoint(coordinates, CutGenerator.between(values, other.values, share));
    }

    /** This point with other values for some variables. */
    public MasterPoint with(Map<Variable, Double> changed) {
        return new MasterPoint(coordinates, coordinates.with(values, changed));
    }
}
