package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.Row;
import dev.egress.modeling.internal.conic.ExtendedCone.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The cuts {@code z ≥ 2 r y − r² q} of the small cones {@code y² ≤ z q}. Each touches its cone where y / q is r, and is valid for
 * every r. A cut is passing, and may be dropped again, until it is made lasting.
 */
final class Tangents {
    /** A cut that is violated by less would be lost in the tolerance of a linear program. */
    private static final double LEAST_VIOLATION = 1e-8;

    /** With a smaller ratio, a cut says no more than that z is not negative. */
    private static final double LEAST_RATIO = 1e-4;

    /** A cut whose ratio is this many times that of the whole length is left out, for the sake of the arithmetic. */
    private static final double FURTHEST = 30;

    /** Where q is near zero the ratio has no limit, so it grows by this factor from round to round. */
    private static final double GROWTH = 4;

    private final Map<Term, List<Tangent>> byTerm = new LinkedHashMap<>();

    /** Those in the last program, in the order of its rows. */
    private List<Tangent> loaded = List.of();

    private int nextId;

    private static final class Tangent {
        final int id;
        final Term term;

        /** In the model's units, which do not change. */
        final double ratio;

        boolean lasting;

        Tangent(int id, Term term, double ratio) {
            this.id = id;
            this.term = term;
            this.ratio = ratio;
        }

        double scaledRatio() {
            return ratio / term.cone().ratioUnit();
        }

        Row row() {
            double scaled = scaledRatio();
            return term.divisor() == ExtendedCone.NONE
                    ? new Row(
                            new int[] {term.square(), term.operand()},
                            new double[] {1, -2 * scaled},
                            -scaled * scaled,
                            Double.POSITIVE_INFINITY)
                    : new Row(
                            new int[] {term.square(), term.operand(), term.divisor()},
                            new double[] {1, -2 * scaled, scaled * scaled},
                            0,
                            Double.POSITIVE_INFINITY);
        }
    }

    /** Adds a cut unless there is one within the distance, and returns whether it did. Both are in the columns' units. */
    boolean add(Term term, double ratio, double distance) {
        List<Tangent> own = byTerm.computeIfAbsent(term, key -> new ArrayList<>());
        boolean isNew = Math.abs(ratio) >= Math.max(LEAST_RATIO, distance)
                && own.stream().noneMatch(tangent -> Math.abs(tangent.scaledRatio() - ratio) <= distance);
        return isNew && own.add(new Tangent(nextId++, term, ratio * term.cone().ratioUnit()));
    }

    /** The same, but only a lasting cut can stand in for it. */
    void addLasting(Term term, double ratio, double distance) {
        List<Tangent> own = byTerm.computeIfAbsent(term, key -> new ArrayList<>());
        if (own.stream().noneMatch(tangent -> tangent.lasting && Math.abs(tangent.scaledRatio() - ratio) <= distance)) {
            Tangent tangent = new Tangent(nextId++, term, ratio * term.cone().ratioUnit());
            tangent.lasting = true;
            own.add(tangent);
        }
    }

    /** The cuts that suit the present units, each with an id that it keeps. */
    SortedMap<Integer, Row> load() {
        loaded = byTerm.values().stream()
                .flatMap(List::stream)
                .filter(tangent -> Math.abs(tangent.scaledRatio()) >= LEAST_RATIO
                        && Math.abs(tangent.scaledRatio())
                                <= FURTHEST * tangent.term.cone().largestOperand())
                .sorted(Comparator.comparingInt(tangent -> tangent.id))
                .toList();
        SortedMap<Integer, Row> rows = new TreeMap<>();
        loaded.forEach(tangent -> rows.put(tangent.id, tangent.row()));
        return rows;
    }

    /**
     * Adds a cut if the values break the term's cone by more than this share of a typical square.
     *
     * @param one 1 for a point, and 0 for a direction
     * @return its ratio in the columns' units, if it did
     */
    OptionalDouble separate(Term term, double[] values, double one, double accuracy) {
        double operand = values[term.operand()];
        double square = Math.max(0, values[term.square()]);
        double divisor = Math.max(0, term.divisorAt(values, one));
        if (operand == 0) {
            return OptionalDouble.empty();
        }
        double reach = GROWTH * Math.max(square / Math.abs(operand), term.cone().largestOperand());
        double ratio = Math.copySign(Math.min(Math.abs(operand) / divisor, reach), operand);
        double typical = term.cone().typicalOperand();
        double least = Math.max(LEAST_VIOLATION, accuracy * typical * typical);
        boolean violated = 2 * ratio * operand - ratio * ratio * divisor - square > least;
        return violated && add(term, ratio, Math.sqrt(LEAST_VIOLATION) / 2)
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }

    /**
     * For each term, the mean of its cuts' ratios by their multipliers. One cut there proves as much as all of them did, and it is
     * where the term would be best at the present prices.
     *
     * @param duals those of the last program, whose cuts are its last rows
     */
    Map<Term, Double> meanRatios(double[] duals, double[] reducedCosts) {
        Map<Term, Double> weights = new LinkedHashMap<>();
        Map<Term, Double> moments = new LinkedHashMap<>();
        for (int at = 0; at < loaded.size(); at++) {
            double dual = duals[duals.length - loaded.size() + at];
            if (dual > 0) {
                weights.merge(loaded.get(at).term, dual, Double::sum);
                moments.merge(loaded.get(at).term, dual * loaded.get(at).scaledRatio(), Double::sum);
            }
        }
        moments.replaceAll((term, moment) ->
                moment / (weights.getOrDefault(term, 0.0) + Math.max(0, reducedCosts[term.square()])));
        return moments;
    }

    void dropPassing() {
        byTerm.values().forEach(own -> own.removeIf(tangent -> !tangent.lasting));
    }

    void makeLasting() {
        byTerm.values().forEach(own -> own.forEach(tangent -> tangent.lasting = true));
    }
}
