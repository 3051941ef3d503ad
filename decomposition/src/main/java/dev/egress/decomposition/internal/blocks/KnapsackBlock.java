package dev.egress.decomposition.internal.blocks;

import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A block that is one inequality over bounded variables, which are all integer or all continuous. It may have a binary set-up
 * variable besides, and further rows that tie single variables to that.
 */
final class KnapsackBlock implements BlockSolver {
    private static final int NO_SET_UP = -1;

    private static final int MOST_POINTS = 3;
    private static final double ROUND_OFF = 1e-9;
    /** What a sum may be off by, in units of its last place. */
    private static final int ULPS = 16;

    private final int setUp;
    private final Shape shape;
    private final List<Shape.LocalRow> ties;
    private final double[] weights;
    private final double capacity;
    private final double heaviestWeight;
    private final boolean whole;
    private boolean givenUp;

    private KnapsackBlock(
            Shape shape, int setUp, List<Shape.LocalRow> ties, Shape.LocalRow row, int sign, boolean whole) {
        this.shape = shape;
        this.setUp = setUp;
        this.ties = ties;
        this.whole = whole;
        this.weights = new double[shape.size()];
        row.terms().forEach(term -> weights[term.at()] = sign * term.value());
        this.heaviestWeight = Arrays.stream(weights).map(Math::abs).reduce(1, Math::max);
        this.capacity = sign > 0 ? row.upper() : -row.lower();
    }

    static Optional<KnapsackBlock> recognise(Shape shape) {
        Box box = shape.box();
        if (shape.rows().isEmpty()
                || IntStream.range(0, shape.size())
                        .anyMatch(place -> Double.isInfinite(box.upper()[place] - box.lower()[place]))) {
            return Optional.empty();
        }
        Shape.LocalRow row = Collections.max(
                shape.rows(), Comparator.comparingInt(each -> each.terms().size()));
        List<Shape.LocalRow> ties = new ArrayList<>(shape.rows());
        ties.remove(row);
        int setUp = setUpOf(shape, row, ties);
        List<Boolean> types = row.terms().stream()
                .filter(term -> term.at() != setUp)
                .map(term -> shape.isInteger(term.at()))
                .distinct()
                .toList();
        boolean lowerBinds = row.lower() > least(row, 1, box);
        boolean upperBinds = row.upper() < -least(row, -1, box);
        if (types.size() > 1
                || (lowerBinds && upperBinds)
                || ties.stream()
                        .anyMatch(tie -> tie.terms().stream()
                                        .filter(term -> term.at() != setUp)
                                        .count()
                                > 1)) {
            return Optional.empty();
        }
        return Optional.of(new KnapsackBlock(shape, setUp, ties, row, lowerBinds ? -1 : 1, !types.contains(false)));
    }

    /** The binary that is in most ties, or else the row's only integer or its only weight of that sign. */
    private static int setUpOf(Shape shape, Shape.LocalRow row, List<Shape.LocalRow> ties) {
        int[] appearances = new int[shape.size()];
        ties.stream()
                .filter(tie -> tie.terms().size() == 2)
                .forEach(tie -> tie.terms().forEach(term -> appearances[term.at()] += 2));
        for (Predicate<Shape.Term> sort : List.<Predicate<Shape.Term>>of(
                term -> term.value() > 0, term -> term.value() < 0, term -> shape.isInteger(term.at()))) {
            List<Shape.Term> alike = row.terms().stream().filter(sort).toList();
            if (alike.size() == 1) {
                appearances[alike.get(0).at()]++;
            }
        }
        return IntStream.range(0, shape.size())
                .filter(place -> shape.isBinary(place) && appearances[place] > 0)
                .boxed()
                .max(Comparator.comparingInt(place -> appearances[place]))
                .orElse(NO_SET_UP);
    }

    private static double least(Shape.LocalRow row, int sign, Box box) {
        return row.terms().stream()
                .mapToDouble(term -> Math.min(
                        sign * term.value() * box.lower()[term.at()], sign * term.value() * box.upper()[term.at()]))
                .sum();
    }

    @Override
    public Optional<List<double[]>> minimise(double[] costs, Box box) {
        List<double[]> points = new ArrayList<>();
        int last = setUp == NO_SET_UP ? 0 : (int) box.upper()[setUp];
        for (int value = setUp == NO_SET_UP ? 0 : (int) box.lower()[setUp]; value <= last; value++) {
            Optional<List<double[]>> found = givenUp ? Optional.empty() : fill(costs, given(box, value));
            if (found.isEmpty()) {
                givenUp = true;
                return found;
            }
            points.addAll(found.get());
        }
        points.sort(Comparator.comparingDouble(point -> -BoxSearch.dot(costs, point)));
        return Optional.of(points);
    }

    @Override
    public boolean hasGivenUp() {
        return givenUp;
    }

    /** With the set-up variable fixed, the ties are bounds. It is an empty box if one cannot hold. */
    private Box given(Box box, int setUpValue) {
        Box fixed = box.copy();
        if (setUp != NO_SET_UP) {
            fixed.lower()[setUp] = setUpValue;
            fixed.upper()[setUp] = setUpValue;
        }
        for (Shape.LocalRow tie : ties) {
            double shift = 0;
            Shape.Term other = null;
            for (Shape.Term term : tie.terms()) {
                shift += term.at() == setUp ? term.value() * setUpValue : 0;
                other = term.at() == setUp ? other : term;
            }
            if (other != null) {
                double one = (tie.lower() - shift) / other.value();
                double two = (tie.upper() - shift) / other.value();
                narrow(fixed, other.at(), other.value() > 0 ? one : two, other.value() > 0 ? two : one);
            } else if (shift < tie.lower() - ROUND_OFF || shift > tie.upper() + ROUND_OFF) {
                return new Box(new double[] {1}, new double[] {0});
            }
        }
        return fixed;
    }

    private void narrow(Box box, int place, double lower, double upper) {
        boolean integer = shape.isInteger(place);
        double from = Math.max(box.lower()[place], integer ? Math.ceil(lower - ROUND_OFF) : lower);
        double to = Math.min(box.upper()[place], integer ? Math.floor(upper + ROUND_OFF) : upper);
        box.lower()[place] = from;
        box.upper()[place] = to < from && to > from - ROUND_OFF ? from : to;
    }

    /** Starts each variable at its lightest useful value, and takes steps from there as the items. */
    private Optional<List<double[]>> fill(double[] costs, Box box) {
        if (box.isEmpty()) {
            return Optional.of(List.of());
        }
        double[] lightest = lightest(costs, box);
        double room = capacity - BoxSearch.dot(weights, lightest);
        double size = Math.abs(capacity);
        double dearest = 1;
        List<Knapsack.Item> items = new ArrayList<>();
        for (int place = 0; place < weights.length; place++) {
            size += Math.abs(weights[place] * lightest[place]);
            dearest = Math.max(dearest, Math.abs(costs[place]));
            int direction = weights[place] > 0 ? 1 : -1;
            double heaviest = direction > 0 ? box.upper()[place] : box.lower()[place];
            double left =
                    weights[place] != 0 && direction * costs[place] < 0 ? Math.abs(heaviest - lightest[place]) : 0;
            // Steps of 1, 2, 4 and so on make up every whole multiple.
            for (double step = whole ? 1 : left; left > 0; step *= 2) {
                double amount = direction * Math.min(step, left);
                items.add(new Knapsack.Item(weights[place] * amount, -costs[place] * amount, place, amount));
                left -= step;
            }
        }
        double slack = ROUND_OFF + ULPS * Math.ulp(size);
        if (room + slack < 0) {
            return Optional.of(List.of());
        } else if (slack > Tolerances.FEASIBILITY / 10 * Math.max(heaviestWeight, Math.abs(capacity))) {
            return Optional.empty();
        } else if (!whole) {
            return Optional.of(List.of(greedily(lightest, items, Math.max(0, room))));
        }
        double mostProfit = ROUND_OFF * dearest / ULPS / Math.ulp(1.0);
        return new Knapsack(items, Math.min(Double.MAX_VALUE, room + slack))
                .solve(MOST_POINTS)
                // In a far larger sum, round-off would hide the differences between choices.
                .filter(choices -> choices.get(choices.size() - 1).stream()
                                .mapToDouble(Knapsack.Item::profit)
                                .sum()
                        < mostProfit)
                .map(choices ->
                        choices.stream().map(choice -> after(lightest, choice)).toList());
    }

    /** A variable that costs more the lighter it is need not go beyond what satisfies the row by itself. */
    private double[] lightest(double[] costs, Box box) {
        double excess = -capacity;
        for (int place = 0; place < weights.length; place++) {
            excess += Math.max(weights[place] * box.lower()[place], weights[place] * box.upper()[place]);
        }
        double[] lightest = new double[weights.length];
        for (int place = 0; place < weights.length; place++) {
            double weight = weights[place];
            double useful = weight * costs[place] > 0
                    ? Double.POSITIVE_INFINITY
                    : Math.ceil(Math.max(0, excess) / Math.abs(weight)) + 1;
            if (weight == 0) {
                lightest[place] = costs[place] >= 0 ? box.lower()[place] : box.upper()[place];
            } else if (weight > 0) {
                lightest[place] = Math.max(box.lower()[place], box.upper()[place] - useful);
            } else {
                lightest[place] = Math.min(box.upper()[place], box.lower()[place] + useful);
            }
        }
        return lightest;
    }

    private static double[] after(double[] lightest, List<Knapsack.Item> choice) {
        double[] point = lightest.clone();
        choice.forEach(item -> point[item.place()] += item.amount());
        return point;
    }

    private static double[] greedily(double[] lightest, List<Knapsack.Item> items, double room) {
        items.sort(Comparator.comparingDouble(item -> -item.efficiency()));
        double[] point = lightest.clone();
        double left = room;
        for (Knapsack.Item item : items) {
            double share = Math.max(0, Math.min(1, left / item.weight()));
            point[item.place()] += share * item.amount();
            left -= share * item.weight();
        }
        return point;
    }
}
