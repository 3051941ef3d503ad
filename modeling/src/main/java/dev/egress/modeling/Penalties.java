package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which constraints and bounds {@link Solver#leastViolation} may violate, and at what price. It is immutable.
 *
 * <p>Linear constraints, indicator constraints and bounds can give. Integrality, other nonlinear conditions, lazy constraints
 * and the bounds of semi-continuous variables cannot, and a binary variable stays within 0 and 1.
 */
public final class Penalties {
    /** The weight of what must hold. */
    public static final double HARD = Double.POSITIVE_INFINITY;

    /** Whatever can give does so at a weight of 1, and the total is minimised. */
    public static final Penalties DEFAULTS =
            builder().allConstraints(1).allBounds(1).build();

    /** What is minimised. */
    public enum Measure {
        /** The sum of weight times amount, with each amount in its constraint's or variable's own units. */
        TOTAL,
        /** The sum of the weights of what is violated, by however much. This is a mixed-integer program, and can be hard. */
        COUNT
    }

    final double constraintWeight;
    final double boundWeight;
    final Map<Constraint, Double> constraints;
    final Map<Conflict.Bound, Double> bounds;
    final Measure measure;
    final boolean thenOptimize;

    private Penalties(Builder builder) {
        constraintWeight = builder.constraintWeight;
        boundWeight = builder.boundWeight;
        constraints = new LinkedHashMap<>(builder.constraints);
        bounds = new LinkedHashMap<>(builder.bounds);
        measure = builder.measure;
        thenOptimize = builder.thenOptimize;
    }

    /** Starts with everything hard. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the weights. One that is given by name overrides that for all, and may be {@link #HARD}. */
    public static final class Builder {
        private double constraintWeight = HARD;
        private double boundWeight = HARD;
        private final Map<Constraint, Double> constraints = new LinkedHashMap<>();
        private final Map<Conflict.Bound, Double> bounds = new LinkedHashMap<>();
        private Measure measure = Measure.TOTAL;
        private boolean thenOptimize;

        private Builder() {}

        /** Lets every constraint give that can, except those that define an abs, min, max or piecewise term. */
        public Builder allConstraints(double weight) {
            constraintWeight = checked(weight, "all constraints");
            return this;
        }

        /** Lets every bound give that can. That includes a lower bound of zero. */
        public Builder allBounds(double weight) {
            boundWeight = checked(weight, "all bounds");
            return this;
        }

        public Builder constraint(Constraint constraint, double weight) {
            return constraints(List.of(constraint), weight);
        }

        public Builder constraints(Iterable<Constraint> family, double weight) {
            family.forEach(constraint -> constraints.put(constraint, checked(weight, constraint.name())));
            return this;
        }

        public Builder lowerBounds(Iterable<Variable> variables, double weight) {
            return bounds(variables, Conflict.Kind.LOWER, weight);
        }

        public Builder upperBounds(Iterable<Variable> variables, double weight) {
            return bounds(variables, Conflict.Kind.UPPER, weight);
        }

        private Builder bounds(Iterable<Variable> variables, Conflict.Kind kind, double weight) {
            variables.forEach(variable ->
                    bounds.put(new Conflict.Bound(variable, kind), checked(weight, "a bound of " + variable)));
            return this;
        }

        public Builder measure(Measure minimized) {
            measure = minimized;
            return this;
        }

        /** Goes on to optimise the model's own objective among the points of least violation. */
        public Builder thenOptimize(boolean on) {
            thenOptimize = on;
            return this;
        }

        public Penalties build() {
            return new Penalties(this);
        }

        private static double checked(double weight, String of) {
            if (!(weight > 0 && (Numbers.isUsable(weight) || weight == HARD))) {
                throw new InputException("the weight of " + of + " must be above zero and below 1e20, or HARD, not "
                        + Numbers.format(weight));
            }
            return weight;
        }
    }
}
