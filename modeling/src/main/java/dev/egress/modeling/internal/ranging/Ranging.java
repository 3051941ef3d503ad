package dev.egress.modeling.internal.ranging;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Sensitivity.Range;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.internal.Feasibility;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The ratio tests of the simplex method, on a linear program that minimises. A cost may move while every reduced cost keeps its
 * sign, and a bound while every basic member stays within its own. Members are numbered as in the {@link Tableau}.
 *
 * <p>The vertex and the duals are worked out from the basis, so that two backends with the same basis get the same ranges.
 */
public final class Ranging {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Tableau tableau;
    private final double[] costs;
    private final double[] lower;
    private final double[] upper;
    private final double[] values;
    private final Sums reducedCosts;

    /**
     * @param solution places the members that are neither basic nor at a bound
     * @throws SolverException if the basis is not an optimal one, within the {@link Tolerances}
     */
    public Ranging(Program linear, SimplexBasis basis, double[] solution) {
        costs = linear.columns().cost();
        if (basis.columns().length != costs.length
                || basis.rows().length != linear.rows().size()) {
            throw new SolverException("its basis is not of the model's size");
        }
        tableau = new Tableau(linear.rows().matrix(), basis);
        lower = joined(linear.columns().lower(), linear.rows().lower());
        upper = joined(linear.columns().upper(), linear.rows().upper());
        values = new double[tableau.members()];
        Arrays.setAll(values, member -> switch (tableau.status(member)) {
            case BASIC -> 0;
            case AT_LOWER -> lower[member];
            case AT_UPPER -> upper[member];
            case FREE ->
                member < costs.length
                        ? solution[member]
                        : linear.rows().matrix().dot(member - costs.length, solution);
        });
        if (!Feasibility.holds(linear, tableau.completed(values))) {
            throw new SolverException("the vertex of its basis is not feasible");
        }
        reducedCosts = tableau.reducedCosts(costs);
        requireOptimal();
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private void requireOptimal() {
        for (int member = 0; member < values.length; member++) {
            double reduced = reducedCosts.get(member);
            double tolerance = Tolerances.FEASIBILITY * Math.max(1, reducedCosts.largestTerm(member));
            if (!(reduced >= leastReducedCost(member) - tolerance && reduced <= mostReducedCost(member) + tolerance)) {
                throw new SolverException("its basis is not optimal");
            }
        }
    }

    private double leastReducedCost(int member) {
        return mayEnter(member) && tableau.status(member) != BasisStatus.AT_UPPER ? 0 : -INFINITY;
    }

    private double mostReducedCost(int member) {
        return mayEnter(member) && tableau.status(member) != BasisStatus.AT_LOWER ? 0 : INFINITY;
    }

    private boolean mayEnter(int member) {
        return tableau.status(member) != BasisStatus.BASIC && lower[member] < upper[member];
    }

    public Range ofCost(int column) {
        Step step = new Step();
        if (tableau.status(column) == BasisStatus.BASIC) {
            Sums slopes = tableau.reducedCosts(unit(costs.length, column));
            for (int member = 0; member < values.length; member++) {
                if (slopes.get(member) != 0) {
                    keepReducedCost(step, member, slopes.get(member));
                }
            }
        } else {
            keepReducedCost(step, column, 1);
        }
        return step.from(costs[column]);
    }

    private void keepReducedCost(Step step, int member, double slope) {
        step.keep(reducedCosts.get(member), slope, leastReducedCost(member), mostReducedCost(member));
    }

    /** The range of a member's lower or upper bound. Where the two are equal, they move together. */
    public Range ofBound(int member, boolean isUpper) {
        double bound = isUpper ? upper[member] : lower[member];
        boolean fixed = lower[member] == upper[member];
        BasisStatus status = tableau.status(member);
        if (status == BasisStatus.BASIC && fixed) {
            return new Range(bound, bound);
        }
        if (!fixed && status != (isUpper ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER)) {
            double value = Math.max(lower[member], Math.min(upper[member], values[member])) + 0.0;
            return isUpper ? new Range(value, INFINITY) : new Range(-INFINITY, value);
        }
        double[] slopes = tableau.completed(unit(values.length, member));
        Step step = new Step();
        for (int other = 0; other < values.length; other++) {
            if (slopes[other] != 0 && other != member) {
                step.keep(values[other], slopes[other], lower[other], upper[other]);
            }
        }
        Range range = step.from(bound);
        if (fixed) {
            return range;
        }
        return isUpper
                ? new Range(Math.max(range.lower(), lower[member]), range.upper())
                : new Range(range.lower(), Math.min(range.upper(), upper[member]));
    }

    private static double[] unit(int length, int position) {
        double[] unit = new double[length];
        unit[position] = 1;
        return unit;
    }

    /** How far a number may fall and rise. */
    private static final class Step {
        private static final double ROUND_OFF = 1e-14;

        private double fall = INFINITY;
        private double rise = INFINITY;

        /** Keeps {@code value + slope * step} within limits. A value that a tolerance has let past one counts as being at it. */
        void keep(double value, double slope, double least, double most) {
            double below = Math.max(0, sum(value, -least)) / Math.abs(slope);
            double above = Math.max(0, sum(most, -value)) / Math.abs(slope);
            fall = Math.min(fall, slope > 0 ? below : above);
            rise = Math.min(rise, slope > 0 ? above : below);
        }

        Range from(double present) {
            return new Range(sum(present, -fall), sum(present, rise));
        }

        private static double sum(double first, double second) {
            double sum = first + second;
            return Double.isFinite(sum) && Math.abs(sum) <= ROUND_OFF * Math.abs(first) ? 0 : sum;
        }
    }
}
