package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * Multipliers of the rows, with the reduced costs that they leave, all over one divisor. As Neumaier and Shcherbina observed,
 * any multipliers prove a bound once each reduced cost is charged to a bound of its column.
 */
final class ExactDuals {
    private final ExactProgram program;
    private final boolean withObjective;
    private final BigDecimal[] duals;
    private final BigInteger divisor;
    private final BigDecimal[] reducedCosts;

    /** Without the objective, the multipliers are a Farkas ray. */
    ExactDuals(ExactProgram program, boolean withObjective, BigDecimal[] duals, BigInteger divisor) {
        this.program = program;
        this.withObjective = withObjective;
        this.duals = duals;
        this.divisor = divisor;
        this.reducedCosts = new BigDecimal[program.columnCount()];
        BigDecimal factor = new BigDecimal(divisor);
        Arrays.setAll(
                reducedCosts, column -> withObjective ? program.cost(column).multiply(factor) : BigDecimal.ZERO);
        for (int row = 0; row < duals.length; row++) {
            if (duals[row].signum() != 0) {
                ExactProgram.Terms terms = program.row(row);
                for (int k = 0; k < terms.columns().length; k++) {
                    int column = terms.columns()[k];
                    reducedCosts[column] = reducedCosts[column].subtract(duals[row].multiply(terms.coefficients()[k]));
                }
            }
        }
    }

    /** The sum of rows and bounds that gives the objective, or zero. Empty if a side that it needs is infinite. */
    Optional<Multipliers> sum() {
        Multipliers sum = new Multipliers(divisor);
        return addTo(sum, duals, program.rowSides()) && addTo(sum, reducedCosts, program.bounds())
                ? Optional.of(sum)
                : Optional.empty();
    }

    private static boolean addTo(Multipliers sum, BigDecimal[] multipliers, Sides sides) {
        for (int position = 0; position < multipliers.length; position++) {
            if (multipliers[position].signum() != 0) {
                Side side = sides.facing(position, multipliers[position].signum());
                if (side == null) {
                    return false;
                }
                sum.add(side, multipliers[position]);
            }
        }
        return true;
    }

    /** The columns whose reduced cost calls for a bound that they do not have. */
    BitSet columnsWithoutBound() {
        return withoutSide(reducedCosts, program.bounds());
    }

    BitSet rowsWithoutSide() {
        return withoutSide(duals, program.rowSides());
    }

    private static BitSet withoutSide(BigDecimal[] multipliers, Sides sides) {
        BitSet positions = new BitSet();
        for (int position = 0; position < multipliers.length; position++) {
            int sign = multipliers[position].signum();
            positions.set(position, sign != 0 && sides.facing(position, sign) == null);
        }
        return positions;
    }

    /** The same with these rows' multipliers set to zero. */
    ExactDuals without(BitSet rows) {
        BigDecimal[] kept = duals.clone();
        rows.stream().forEach(row -> kept[row] = BigDecimal.ZERO);
        return new ExactDuals(program, withObjective, kept, divisor);
    }

    /**
     * Nearby multipliers that leave these columns a reduced cost of exactly zero, as far as that is possible. Only those move
     * that can without calling for an infinite side.
     */
    ExactDuals withZeroReducedCosts(BitSet columns, Runnable checkpoint) {
        Map<Integer, Map<Integer, BigFraction>> equations = new HashMap<>();
        for (int row = 0; row < duals.length; row++) {
            if (duals[row].signum() != 0 || Double.isFinite(program.rowSides().width(row))) {
                ExactProgram.Terms terms = program.row(row);
                for (int k = 0; k < terms.columns().length; k++) {
                    if (columns.get(terms.columns()[k])) {
                        equations
                                .computeIfAbsent(terms.columns()[k], column -> new HashMap<>())
                                .put(row, Fractions.of(terms.coefficients()[k]));
                    }
                }
            }
        }
        SparseSystem system = new SparseSystem();
        equations.forEach((column, terms) -> system.add(terms, Fractions.of(reducedCosts[column])));
        ExactPoint moved = new ExactPoint(duals, divisor).plus(system.solve(checkpoint));
        return new ExactDuals(program, withObjective, moved.numerators(), moved.divisor());
    }
}
