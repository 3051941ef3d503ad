package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.robust.ScaledPolytope.Limit;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks whether some scenario has no recourse at the cost of a given one, the centre. With the cost as one more row, and steps
 * {@code y} and {@code u} away from the centre, the rows are {@code W y + H u <= s}. By Farkas's lemma they have no solution for some
 * {@code u} exactly if this is positive:
 *
 * <pre>max  p (H u - s)   subject to   p W = 0,   p &gt;= 0,   p r &lt;= 1,   A u &lt;= b</pre>
 *
 * <p>Here {@code r} is at least the range of each row of {@code H u} over the set. For a given {@code p} the best {@code u} solves a
 * linear program, so {@code p H u = m b} for multipliers {@code m >= 0} with {@code m A = p H} that are zero on slack limits. A binary
 * for each limit says which of the two is zero, and both are proved to be at most 1. The slack is so by its scaling. For a
 * multiplier, take the point {@code v} where its limit has slack 1: it is at most {@code m (b - A v) = p H (u - v) <= p r <= 1}.
 */
final class ViolationModel {
    /** No violation is sought below this share of a row's range, or of the objective. */
    private static final double TOLERANCE = 1e-9;

    /** Lifts the tolerance above the gap at which a solve ends. */
    private static final double OBJECTIVE_SCALE = 1e4;

    /** A range of less than this share of the row's side is widened, so that round-off in a decision is not magnified. */
    private static final double LEAST_RANGE = 1e-3;

    /** Less slack can only add suspects, so a vast one is cut down to what backends can take. */
    private static final double MOST_SLACK = 1e4;

    private static final int SCALING_PASSES = 20;

    /**
     * A row around the centre.
     *
     * @param recourse coefficients by column
     * @param slopes coefficients by coordinate of the set; empty if there are none
     */
    record Inequality(Map<Integer, Double> recourse, List<Double> slopes, double slack, double side) {
        double range() {
            return slopes.stream().mapToDouble(Math::abs).sum();
        }
    }

    private final Model model = new Model("worst case");
    private final Map<Limit, Variable> tight = new LinkedHashMap<>();
    private final List<List<Expression>> balanceOfColumn;
    private final List<List<Expression>> balanceOfAxis;
    private final List<Expression> normalised = new ArrayList<>();
    private final List<Expression> violation = new ArrayList<>();
    private final double[] columnScales;

    /** @param cleared scenarios that are known to have a recourse at the centre's cost */
    ViolationModel(
            List<Inequality> rows,
            Inequality cost,
            int columns,
            List<Limit> limits,
            List<Double> centre,
            Collection<List<Double>> cleared) {
        balanceOfColumn = emptySums(columns);
        balanceOfAxis = emptySums(centre.size());
        columnScales = new double[columns];
        double[] rowScales = equilibrate(rows);
        for (int at = 0; at < rows.size(); at++) {
            addMultiplierOf(rows.get(at), rowScales[at], rows.get(at).range() > 0);
        }
        addMultiplierOf(cost, 1 / Math.max(cost.range(), Math.max(1, Math.abs(cost.side()))), true);
        addOptimalityOver(limits, centre);
        balanceOfColumn.forEach(terms -> model.add("column", sum(terms).eq(0)));
        balanceOfAxis.forEach(terms -> model.add("axis", sum(terms).eq(0)));
        model.add("normalised", sum(normalised).le(1));
        cleared.forEach(this::ruleOut);
        model.maximize(sum(violation).times(OBJECTIVE_SCALE));
    }

    private static List<List<Expression>> emptySums(int count) {
        return Stream.<List<Expression>>generate(ArrayList::new).limit(count).toList();
    }

    /** Sets the columns' scales, and returns the rows'. An uncertain row is divided by its range, and the rest follow geometrically. */
    private double[] equilibrate(List<Inequality> rows) {
        double[] rowScales = rows.stream()
                .mapToDouble(row -> row.range() > 0
                        ? 1 / Math.max(row.range(), LEAST_RANGE * Math.max(1, Math.abs(row.side())))
                        : 1)
                .toArray();
        for (int pass = 0; pass < SCALING_PASSES; pass++) {
            DoubleSummaryStatistics[] entries = new DoubleSummaryStatistics[columnScales.length];
            Arrays.setAll(entries, column -> new DoubleSummaryStatistics());
            for (int at = 0; at < rows.size(); at++) {
                double scale = rowScales[at];
                rows.get(at).recourse().forEach((column, entry) -> entries[column].accept(Math.abs(entry) * scale));
            }
            Arrays.setAll(columnScales, column -> balancing(entries[column]));
            for (int at = 0; at < rows.size(); at++) {
                if (rows.get(at).range() == 0) {
                    DoubleStream sizes = rows.get(at).recourse().entrySet().stream()
                            .mapToDouble(term -> Math.abs(term.getValue()) * columnScales[term.getKey()]);
                    rowScales[at] = balancing(sizes.summaryStatistics());
                }
            }
        }
        return rowScales;
    }

    private static double balancing(DoubleSummaryStatistics sizes) {
        return sizes.getCount() == 0 ? 1 : 1 / Math.sqrt(sizes.getMin() * sizes.getMax());
    }

    private void addMultiplierOf(Inequality row, double scale, boolean isNormalised) {
        Variable multiplier = model.nonNegative("row_multiplier");
        row.recourse()
                .forEach((column, entry) ->
                        balanceOfColumn.get(column).add(multiplier.times(entry * scale * columnScales[column])));
        for (int axis = 0; axis < row.slopes().size(); axis++) {
            balanceOfAxis.get(axis).add(multiplier.times(row.slopes().get(axis) * scale));
        }
        violation.add(multiplier.times(-Math.min(MOST_SLACK, row.slack() * scale)));
        if (isNormalised) {
            normalised.add(multiplier);
        }
    }

    private void addOptimalityOver(List<Limit> limits, List<Double> centre) {
        List<Variable> scenario = IntStream.range(0, centre.size())
                .mapToObj(axis -> model.continuous("scenario", 0, 1))
                .toList();
        for (Limit limit : limits.stream().distinct().toList()) {
            Variable multiplier = model.nonNegative("limit_multiplier");
            for (int axis = 0; axis < centre.size(); axis++) {
                balanceOfAxis.get(axis).add(multiplier.times(-limit.normal().get(axis)));
            }
            violation.add(multiplier.times(limit.slackAt(centre)));
            model.add("limit", limit.slackIn(scenario).ge(0));
            if (!limit.alwaysTight()) {
                Variable isTight = model.binary("tight");
                model.add("no_slack", limit.slackIn(scenario).plus(isTight).le(1));
                model.add("no_multiplier", multiplier.le(isTight));
                tight.put(limit, isTight);
            }
        }
    }

    /** If only limits that are tight in a scenario have multipliers, that scenario is a best one for them, and shows the violation. */
    private void ruleOut(List<Double> scenario) {
        List<Variable> slackThere = tight.entrySet().stream()
                .filter(limit -> limit.getKey().slackAt(scenario) > 0)
                .map(Map.Entry::getValue)
                .toList();
        model.add("elsewhere", sum(slackThere).ge(1));
    }

    /** The limits that are tight where a violation is suspected. Empty only if a bound proves that there is none. */
    Optional<List<Limit>> tightLimitsOfViolation(Solver solver, SolveTracker tracker) {
        Halt.ifStopped(tracker);
        Result result = tracker.absorb(solver.solve(
                model,
                tracker.remaining()
                        .threads(tracker.options().threads())
                        .nodeLimit(tracker.nodesLeft())
                        .build()));
        tracker.countNodes(result.summary().nodes());
        if (result.bound() <= TOLERANCE * OBJECTIVE_SCALE) {
            return Optional.empty();
        } else if (!result.hasSolution()) {
            Halt.unlessConclusive(result);
            tracker.warn("the search for the worst case is " + result.status() + ", which only round-off can cause");
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        return Optional.of(tight.entrySet().stream()
                .filter(limit -> result.isOne(limit.getValue()))
                .map(Map.Entry::getKey)
                .toList());
    }
}
