package dev.egress.tests.verdicts;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The exact optimum of a small linear model, without a solver. Fourier-Motzkin elimination removes the continuous variables,
 * and every value of the integer ones is tried. An integer variable without a bound is tried only up to a given size.
 */
final class Enumeration {
    /** The data have at most this many decimals. */
    private static final int DECIMALS = 3;

    private final List<Variable> variables;
    private final int reach;

    /** The place of the cost in a row, after those of the variables. The constant follows it. */
    private final int cost;

    private Enumeration(Model model, int reach) {
        this.variables = model.variables();
        this.reach = reach;
        this.cost = variables.size();
    }

    /** The least objective times the sense's sign: infinity without a solution, and minus infinity without a best one. */
    static double leastCost(Model model, int reach) {
        Enumeration enumeration = new Enumeration(model, reach);
        List<List<BigInteger>> rows = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            Relation relation = (Relation) constraint.condition();
            rows.addAll(enumeration.between(relation.expression(), relation.lower(), relation.upper()));
        }
        rows.add(enumeration.atMost(model.objective().times(model.sense().sign()), 0, -1));
        return enumeration.withDomainsFrom(0, rows);
    }

    private double withDomainsFrom(int position, List<List<BigInteger>> rows) {
        if (position == variables.size()) {
            return overIntegers(rows);
        }
        Variable variable = variables.get(position);
        Domain domain = variable.domain();
        double inRange = withDomainsFrom(position + 1, joined(rows, between(variable, domain.lower(), domain.upper())));
        return domain.orZero()
                ? Math.min(inRange, withDomainsFrom(position + 1, joined(rows, between(variable, 0, 0))))
                : inRange;
    }

    private static List<List<BigInteger>> joined(List<List<BigInteger>> rows, List<List<BigInteger>> more) {
        List<List<BigInteger>> all = new ArrayList<>(rows);
        all.addAll(more);
        return all;
    }

    private List<List<BigInteger>> between(Expression expression, double lower, double upper) {
        List<List<BigInteger>> rows = new ArrayList<>();
        if (Double.isFinite(lower)) {
            rows.add(atMost(expression.times(-1), -lower, 0));
        }
        if (Double.isFinite(upper)) {
            rows.add(atMost(expression, upper, 0));
        }
        return rows;
    }

    /** Every row says that the sum of its terms and its constant is at most zero. */
    private List<BigInteger> atMost(Expression expression, double side, int costCoefficient) {
        BigInteger[] row = new BigInteger[cost + 2];
        Arrays.fill(row, BigInteger.ZERO);
        expression.terms().forEach(term -> row[variables.indexOf(term.variable())] = scaled(term.coefficient()));
        row[cost] = scaled(costCoefficient);
        row[cost + 1] = scaled(expression.constant()).subtract(scaled(side));
        return reduced(List.of(row));
    }

    private static BigInteger scaled(double value) {
        return BigDecimal.valueOf(value).movePointRight(DECIMALS).toBigIntegerExact();
    }

    private static List<BigInteger> reduced(List<BigInteger> row) {
        BigInteger divisor =
                row.stream().reduce(BigInteger.ZERO, BigInteger::gcd).max(BigInteger.ONE);
        return row.stream().map(entry -> entry.divide(divisor)).toList();
    }

    private double overIntegers(List<List<BigInteger>> given) {
        Set<List<BigInteger>> rows = new LinkedHashSet<>(given);
        for (int position = 0; position < cost; position++) {
            if (!variables.get(position).domain().isInteger()) {
                rows = without(position, rows);
            }
        }
        long[][] projected = rows.stream()
                .map(row -> row.stream().mapToLong(BigInteger::longValueExact).toArray())
                .toArray(long[][]::new);
        return search(
                0,
                projected,
                Arrays.stream(projected).mapToLong(row -> row[cost + 1]).toArray());
    }

    private static Set<List<BigInteger>> without(int position, Set<List<BigInteger>> rows) {
        Set<List<BigInteger>> remaining = new LinkedHashSet<>();
        for (List<BigInteger> upper : rows) {
            if (upper.get(position).signum() == 0) {
                remaining.add(upper);
            }
            for (List<BigInteger> lower : rows) {
                if (upper.get(position).signum() > 0 && lower.get(position).signum() < 0) {
                    remaining.add(reduced(IntStream.range(0, upper.size())
                            .mapToObj(k -> lower.get(k)
                                    .multiply(upper.get(position))
                                    .subtract(upper.get(k).multiply(lower.get(position))))
                            .toList()));
                }
            }
        }
        return remaining;
    }

    /** {@code activities} holds each row's constant, and its terms in the variables before the position. */
    private double search(int position, long[][] rows, long[] activities) {
        if (position == cost) {
            return leastCostAt(rows, activities);
        }
        Domain domain = variables.get(position).domain();
        if (!domain.isInteger()) {
            return search(position + 1, rows, activities);
        }
        double lower = domain.orZero() ? Math.min(0, domain.lower()) : domain.lower();
        double upper = domain.orZero() ? Math.max(0, domain.upper()) : domain.upper();
        long from = Double.isFinite(lower) ? (long) Math.ceil(lower) : -reach;
        long to = Double.isFinite(upper) ? (long) Math.floor(upper) : reach;
        double least = Double.POSITIVE_INFINITY;
        long[] next = new long[rows.length];
        for (long value = from; value <= to; value++) {
            for (int row = 0; row < rows.length; row++) {
                next[row] = Math.addExact(activities[row], Math.multiplyExact(value, rows[row][position]));
            }
            least = Math.min(least, search(position + 1, rows, next));
        }
        return least;
    }

    private double leastCostAt(long[][] rows, long[] activities) {
        double least = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows.length; row++) {
            if (rows[row][cost] != 0) {
                least = Math.max(least, activities[row] / (double) -rows[row][cost]);
            } else if (activities[row] > 0) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return least;
    }
}
