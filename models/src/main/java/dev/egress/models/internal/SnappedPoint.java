package dev.egress.models.internal;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.hipparchus.fraction.BigFraction;

/**
 * Takes the round-off out of a solution, for a checker that has no tolerance. The equations that the solution nearly meets are made to
 * hold exactly, and what they leave free keeps nine decimals. It needs no basis, so it serves a model with any added constraints.
 */
public final class SnappedPoint {
    private static final double ZERO = 1e-7;

    /** A solver's sums are off by many last digits of their largest term, which is above {@link #ZERO} once amounts are in millions. */
    private static final int ULPS = 256;

    /** An equation has the round-off of several values. */
    private static final int NEAR_IN_ZEROS = 10;

    private static final int DECIMALS = 9;

    private final Point solution;
    private final double zero;
    private final Map<Variable, Integer> unknowns = new HashMap<>();
    private final BigFraction[] values;
    private final ExactEquations equations = new ExactEquations();

    public SnappedPoint(Point solution, List<Iterable<Variable>> families) {
        this.solution = solution;
        double largest = families.stream()
                .flatMap(family -> StreamSupport.stream(family.spliterator(), false))
                .mapToDouble(variable -> Math.abs(solution.value(variable)))
                .max()
                .orElse(0);
        this.zero = Math.max(ZERO, ULPS * Math.ulp(largest));
        List<BigFraction> rounded = new ArrayList<>();
        for (Iterable<Variable> family : families) {
            for (Variable variable : family) {
                if (Math.abs(solution.value(variable)) > zero) {
                    unknowns.put(variable, rounded.size());
                    BigDecimal decimal =
                            BigDecimal.valueOf(solution.value(variable)).setScale(DECIMALS, RoundingMode.HALF_EVEN);
                    rounded.add(new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(DECIMALS)));
                }
            }
        }
        this.values = rounded.toArray(BigFraction[]::new);
    }

    /** Makes the sum equal the total if it nearly does. It may hold only the variables that were given, and no constant. */
    public void meetIfNear(Expression sum, BigFraction total) {
        if (Math.abs(solution.value(sum) - total.doubleValue())
                <= NEAR_IN_ZEROS * zero + 4 * Math.ulp(total.doubleValue())) {
            Map<Integer, BigFraction> terms = new HashMap<>();
            for (Expression.Term term : sum.terms()) {
                Integer unknown = unknowns.get(term.variable());
                if (unknown != null) {
                    terms.put(unknown, new BigFraction(term.coefficient()));
                }
            }
            equations.add(terms, total);
        }
    }

    /** To be asked once, after all equations are given. */
    public Function<Variable, BigFraction> solve() {
        equations.solveInto(values);
        return variable ->
                unknowns.containsKey(variable) ? values[requireNonNull(unknowns.get(variable))] : BigFraction.ZERO;
    }
}
