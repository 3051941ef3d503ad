package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.robust.ScaledPolytope.Limit;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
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
 * linear program, so {@code p H u = m b} for multipliers {@code m >= 0} with {@code m A = p H} that are zero on slack limits. The
 * search branches on which of the two is zero, so it needs no bound on either.
 *
 * <p>A node's linear program has a variable for each product of {@code p} and {@code u}, with the products of their constraints, as in
 * the reformulation-linearisation technique of Sherali and Adams. At the root it finds no violation if an affine rule for the
 * recourse keeps to the centre's cost.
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

    /**
     * What a branch fixes at zero: a limit's multiplier, or its slack.
     *
     * @param slackProducts the slack times each row's multiplier, at least zero
     * @param normalisedSlacks those products whose multipliers add up to at most 1
     */
    private record Complementarity(
            Limit limit, Variable multiplier, List<Constraint> slackProducts, List<Expression> normalisedSlacks) {
        double violationIn(Result node) {
            return node.value(multiplier) * node.value(sum(normalisedSlacks));
        }

        void setTight(boolean tight) {
            slackProducts.forEach(product -> product.setBounds(0, tight ? 0 : Double.POSITIVE_INFINITY));
        }
    }

    private final Model model = new Model("worst case");
    private final ScaledPolytope polytope;
    private final List<Double> centre;
    private final List<Complementarity> pairs;

    /** For each column its part of {@code p W}, and then that times each coordinate. */
    private final List<List<Expression>> balances;

    private final List<List<Expression>> slopeOfAxis;
    private final List<Expression> normalised = new ArrayList<>();
    private final List<Expression> gainOfProducts = new ArrayList<>();
    private final List<Expression> lossToSlack = new ArrayList<>();
    private final double[] columnScales;

    ViolationModel(List<Inequality> rows, Inequality cost, int columns, ScaledPolytope polytope, List<Double> centre) {
        this.polytope = polytope;
        this.centre = centre;
        pairs = polytope.limits().stream()
                .distinct()
                .map(limit -> new Complementarity(
                        limit, model.nonNegative("limit_multiplier"), new ArrayList<>(), new ArrayList<>()))
                .toList();
        balances = emptySums(columns * (centre.size() + 1));
        slopeOfAxis = emptySums(centre.size());
        columnScales = new double[columns];
        double[] rowScales = equilibrate(rows);
        for (int at = 0; at < rows.size(); at++) {
            addMultiplierOf(rows.get(at), rowScales[at], rows.get(at).range() > 0);
        }
        addMultiplierOf(cost, 1 / Math.max(cost.range(), Math.max(1, Math.abs(cost.side()))), true);
        balances.forEach(terms -> model.add("column", sum(terms).eq(0)));
        model.add("normalised", sum(normalised).le(1));
        model.forAll(
                "axis",
                axes(),
                axis -> sum(slopeOfAxis.get(axis))
                        .eq(sum(
                                pairs,
                                pair -> pair.multiplier()
                                        .times(pair.limit().normal().get(axis)))));
        Expression gain =
                sum(pairs, pair -> pair.multiplier().times(pair.limit().slackAt(centre)));
        model.add("gain", gain.le(sum(gainOfProducts)));
        model.maximize(gain.minus(sum(lossToSlack)).times(OBJECTIVE_SCALE));
    }

    private List<Integer> axes() {
        return IntStream.range(0, centre.size()).boxed().toList();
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
        List<Variable> products =
                centre.stream().map(coordinate -> model.nonNegative("product")).toList();
        row.recourse().forEach((column, entry) -> {
            double weight = entry * scale * columnScales[column];
            int first = column * (products.size() + 1);
            balances.get(first).add(multiplier.times(weight));
            axes().forEach(axis ->
                    balances.get(first + 1 + axis).add(products.get(axis).times(weight)));
        });
        for (int axis = 0; axis < row.slopes().size(); axis++) {
            double slope = row.slopes().get(axis) * scale;
            slopeOfAxis.get(axis).add(multiplier.times(slope));
            gainOfProducts.add(
                    products.get(axis).minus(multiplier.times(centre.get(axis))).times(slope));
        }
        for (Complementarity pair : pairs) {
            double side = pair.limit().side();
            Expression slack = pair.limit().slackIn(products).minus(side).plus(multiplier.times(side));
            pair.slackProducts().add(model.add("limit", slack.ge(0)));
            if (isNormalised) {
                pair.normalisedSlacks().add(slack);
            }
        }
        lossToSlack.add(multiplier.times(Math.min(MOST_SLACK, row.slack() * scale)));
        if (isNormalised) {
            normalised.add(multiplier);
        }
    }

    /** Shows suspected vertices to the test until one is worse than the centre. False only if it is proved that none is. */
    boolean findsWorse(Predicate<List<Double>> isWorse, Solver solver, SolveTracker tracker) {
        try (Session session = solver.open(model)) {
            List<Complementarity> open =
                    pairs.stream().filter(pair -> !pair.limit().alwaysTight()).toList();
            return new Tree(isWorse, session, tracker).findsWorse(List.of(), open);
        }
    }

    private final class Tree {
        private final Predicate<List<Double>> isWorse;
        private final Session session;
        private final SolveTracker tracker;

        Tree(Predicate<List<Double>> isWorse, Session session, SolveTracker tracker) {
            this.isWorse = isWorse;
            this.session = session;
            this.tracker = tracker;
        }

        boolean findsWorse(List<Limit> tight, List<Complementarity> open) {
            Halt.ifStopped(tracker);
            if (open.isEmpty()) {
                // Only tight limits have multipliers, so any point on them all shows whatever violation there is.
                return isWorse.test(polytope.vertexOn(tight));
            }
            Result node = tracker.absorb(session.solve(tracker.remaining().build()));
            tracker.countNodes(1);
            if (!node.hasSolution()) {
                // A program that round-off has left unsolved proves nothing, but its branches may.
                return branchOn(open.get(0), tight, open);
            } else if (node.bound() <= TOLERANCE * OBJECTIVE_SCALE) {
                return false;
            }
            List<Double> suspect = polytope.vertexTowards(
                    slopeOfAxis.stream().map(terms -> node.value(sum(terms))).toList());
            if (isWorse.test(suspect)) {
                return true;
            }
            Complementarity pair = Collections.max(open, Comparator.comparingDouble(each -> each.violationIn(node)));
            if (pair.violationIn(node) > ScaledPolytope.ROUND_OFF) {
                return branchOn(pair, tight, open);
            }
            // The violation is the suspect's own, and within the recourse's tolerances. Any other needs a limit that is
            // slack there.
            Optional<Complementarity> elsewhere = open.stream()
                    .filter(each -> each.limit().slackAt(suspect) > 0)
                    .findFirst();
            return (elsewhere.isPresent() || tight.stream().anyMatch(limit -> limit.slackAt(suspect) > 0))
                    && branchOn(elsewhere.orElse(pair), tight, open);
        }

        private boolean branchOn(Complementarity pair, List<Limit> tight, List<Complementarity> open) {
            List<Complementarity> others = new ArrayList<>(open);
            others.remove(pair);
            pair.setTight(true);
            if (findsWorse(
                    Stream.concat(tight.stream(), Stream.of(pair.limit())).toList(), others)) {
                return true;
            }
            pair.setTight(false);
            pair.multiplier().setBounds(0, 0);
            boolean found = findsWorse(tight, others);
            pair.multiplier().setBounds(0, Double.POSITIVE_INFINITY);
            return found;
        }
    }
}
