package dev.egress.decomposition.internal;

import dev.egress.decomposition.internal.RowSum.Slack;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** A sum of rows, restated as {@code wholes + slacks <= side} over quantities that are not negative, and its rounding. */
final class Rounding {
    private static final double LEAST_DEPTH = 1e-4;

    /** Near a whole side, the rounding's coefficients are too large or too doubtful. */
    private static final double LEAST_FRACTION = 0.005;

    /** Smaller coefficients, relative to the largest, would trouble the backend. */
    private static final double LEAST_COEFFICIENT = 1e-6;

    private static final int MOST_DIVISORS = 6;

    private final ColumnBounds bounds;
    private final double[] point;
    private final List<Slack> wholes = new ArrayList<>();
    private final List<Slack> slacks = new ArrayList<>();
    private double side;

    private Rounding(ColumnBounds bounds, double[] point) {
        this.bounds = bounds;
        this.point = point;
    }

    /** The deepest rounding found of the sum times the sign, if the point violates it. */
    static Optional<Row> of(RowSum sum, int sign, ColumnBounds bounds, double[] point) {
        Rounding rounding = new Rounding(bounds, point);
        return rounding.restate(sum, sign) ? rounding.deepest() : Optional.empty();
    }

    /** The distance by which the point lies beyond the cut's upper side. */
    static double depth(Row cut, double[] point) {
        return (cut.activity(point) - cut.upper())
                / Math.sqrt(
                        Arrays.stream(cut.values()).map(value -> value * value).sum());
    }

    /** Measures each column from its nearest bound. False if one has none. */
    private boolean restate(RowSum sum, int sign) {
        side = sign * sum.side();
        sum.slacks().forEach(slack -> slacks.add(new Slack(sign * slack.coefficient(), slack.quantity())));
        Map<Integer, Double> integers = new TreeMap<>();
        for (Map.Entry<Integer, Double> term : sum.terms().entrySet()) {
            double coefficient = sign * term.getValue();
            if (bounds.columns.integer()[term.getKey()]) {
                integers.merge(term.getKey(), coefficient, Double::sum);
            } else if (!measure(term.getKey(), coefficient, slacks, integers)) {
                return false;
            }
        }
        for (Map.Entry<Integer, Double> term : integers.entrySet()) {
            if (!measure(term.getKey(), term.getValue(), wholes, integers)) {
                return false;
            }
        }
        return Double.isFinite(side)
                && wholes.stream().allMatch(whole -> whole.quantity().constant() % 1 == 0);
    }

    private boolean measure(int column, double coefficient, List<Slack> measured, Map<Integer, Double> integers) {
        // Between equally near bounds, the one whose slack the rounding drops gives the stronger cut.
        Optional<Gauge> nearest = bounds.of(column).stream()
                .min(Comparator.comparingDouble(
                        gauge -> gauge.at(point) - (coefficient * gauge.values()[0] > 0 ? 1e-7 : 0)));
        nearest.ifPresent(gauge -> {
            double factor = coefficient * gauge.values()[0];
            measured.add(new Slack(factor, gauge));
            side += factor * gauge.constant();
            if (gauge.columns().length == 2) {
                integers.merge(gauge.columns()[1], -factor * gauge.values()[1], Double::sum);
            }
        });
        return nearest.isPresent();
    }

    private Optional<Row> deepest() {
        double best = 1;
        double bestScore = 0;
        double[] divisors = wholes.stream()
                .filter(whole ->
                        whole.quantity().at(point) > Tolerances.INTEGRALITY && Math.abs(whole.coefficient()) > 1e-6)
                .mapToDouble(whole -> Math.abs(whole.coefficient()))
                .distinct()
                .limit(MOST_DIVISORS)
                .flatMap(divisor -> DoubleStream.of(divisor, divisor / 2, divisor / 4, divisor / 8))
                .toArray();
        for (double divisor : divisors) {
            double score = score(divisor);
            if (score > bestScore) {
                bestScore = score;
                best = divisor;
            }
        }
        return bestScore > 0 ? cut(best).filter(cut -> depth(cut, point) > LEAST_DEPTH) : Optional.empty();
    }

    /** The depth among the restated quantities. */
    private double score(double divisor) {
        double fraction = side / divisor - Math.floor(side / divisor);
        if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(side / divisor) > 1e6) {
            return 0;
        }
        double violation = -Math.floor(side / divisor);
        double squares = 0;
        for (Slack term : rounded(divisor)) {
            violation += term.coefficient() * term.quantity().at(point);
            squares += term.coefficient() * term.coefficient();
        }
        return squares == 0 ? 0 : violation / Math.sqrt(squares);
    }

    /** The left side of the cut, whose right side is the floor of {@code side / divisor}. */
    private List<Slack> rounded(double divisor) {
        double fraction = side / divisor - Math.floor(side / divisor);
        List<Slack> terms = new ArrayList<>();
        for (Slack whole : wholes) {
            double scaled = whole.coefficient() / divisor;
            double floor = Math.floor(scaled);
            terms.add(new Slack(floor + Math.max(0, scaled - floor - fraction) / (1 - fraction), whole.quantity()));
        }
        for (Slack slack : slacks) {
            if (slack.coefficient() < 0) {
                terms.add(new Slack(slack.coefficient() / divisor / (1 - fraction), slack.quantity()));
            }
        }
        return terms;
    }

    private Optional<Row> cut(double divisor) {
        Map<Integer, Double> terms = new TreeMap<>();
        double upper = Math.floor(side / divisor);
        for (Slack term : rounded(divisor)) {
            Gauge quantity = term.quantity();
            upper -= term.coefficient() * quantity.constant();
            for (int k = 0; k < quantity.columns().length; k++) {
                terms.merge(quantity.columns()[k], term.coefficient() * quantity.values()[k], Double::sum);
            }
        }
        return cleaned(terms, upper);
    }

    /** Scales the cut, and moves tiny terms to the side by their bounds. */
    private Optional<Row> cleaned(Map<Integer, Double> terms, double upper) {
        double largest = terms.values().stream().mapToDouble(Math::abs).max().orElse(0);
        if (largest < LEAST_COEFFICIENT) {
            return Optional.empty();
        }
        double limit = upper / largest;
        Map<Integer, Double> kept = new TreeMap<>();
        for (Map.Entry<Integer, Double> term : terms.entrySet()) {
            double value = term.getValue() / largest;
            if (Math.abs(value) >= LEAST_COEFFICIENT) {
                kept.put(term.getKey(), value);
            } else if (value != 0) {
                limit -= value * (value > 0 ? bounds.columns.lower() : bounds.columns.upper())[term.getKey()];
            }
        }
        return Double.isFinite(limit)
                ? Optional.of(new Row(
                        kept.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        kept.values().stream().mapToDouble(Double::doubleValue).toArray(),
                        Double.NEGATIVE_INFINITY,
                        limit))
                : Optional.empty();
    }
}
