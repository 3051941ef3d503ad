package dev.egress.modeling;

import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.ranging.Ranging;

/**
 * The ranges of a linear program's costs, sides and bounds. Each is the interval of values of that one number over which the
 * result's {@link Basis} stays optimal, while all the others stay as they are. Within a cost's range the solution does not change,
 * and within that of a side or bound the duals and reduced costs do not.
 *
 * <p>At a degenerate optimum several bases are optimal, and each has its own ranges. The solution or the duals may then hold
 * beyond the range, and backends that report different bases give different ranges.
 *
 * <p>A range is worked out when it is asked for, by a solve with the factors of the basis. Threads may share this object.
 */
public final class Sensitivity {
    private final Snapshot snapshot;
    private final Ranging ranging;

    /** A closed interval, whose ends may be infinite. */
    public record Range(double lower, double upper) {
        @Override
        public String toString() {
            return "[" + Numbers.format(lower) + ", " + Numbers.format(upper) + "]";
        }
    }

    Sensitivity(Snapshot snapshot, Ranging ranging) {
        this.snapshot = snapshot;
        this.ranging = ranging;
    }

    /** The range of the variable's coefficient in the objective, whether that is minimised or maximised. */
    public Range cost(Variable variable) {
        Range minimizing = ranging.ofCost(snapshot.column(variable));
        double one = snapshot.inModelSense(minimizing.lower());
        double other = snapshot.inModelSense(minimizing.upper());
        return new Range(Math.min(one, other), Math.max(one, other));
    }

    /**
     * The range of the right-hand side of an inequality or an equation, as {@link Constraint#condition()} shows it.
     *
     * @throws IllegalArgumentException if the constraint has two different sides, or none
     */
    public Range side(Constraint constraint) {
        Rows rows = snapshot.program().rows();
        double lower = rows.lower()[snapshot.row(constraint)];
        double upper = rows.upper()[snapshot.row(constraint)];
        if (lower != upper && Double.isFinite(lower) == Double.isFinite(upper)) {
            throw new IllegalArgumentException(constraint.name() + " has "
                    + (Double.isFinite(lower) ? "two sides" : "no side") + "; ask for lowerSide or upperSide");
        }
        return ranging.ofBound(member(constraint), Double.isFinite(upper));
    }

    /** The range of the lower side, which may be infinite now. An equation stays one: its sides move together. */
    public Range lowerSide(Constraint constraint) {
        return ranging.ofBound(member(constraint), false);
    }

    /** The range of the upper side, which may be infinite now. An equation stays one: its sides move together. */
    public Range upperSide(Constraint constraint) {
        return ranging.ofBound(member(constraint), true);
    }

    /** The range of the lower bound, which may be infinite now. A fixed variable stays fixed: its bounds move together. */
    public Range lowerBound(Variable variable) {
        return ranging.ofBound(boundedColumn(variable), false);
    }

    /** The range of the upper bound, which may be infinite now. A fixed variable stays fixed: its bounds move together. */
    public Range upperBound(Variable variable) {
        return ranging.ofBound(boundedColumn(variable), true);
    }

    private int member(Constraint constraint) {
        return snapshot.program().columns().size() + snapshot.row(constraint);
    }

    private int boundedColumn(Variable variable) {
        int column = snapshot.column(variable);
        if (variable.domain().orZero()) {
            throw new IllegalArgumentException(variable
                    + " is semi-continuous, so its bounds are not those of the linear program that was solved");
        }
        return column;
    }
}
