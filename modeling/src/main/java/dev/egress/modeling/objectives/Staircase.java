package dev.egress.modeling.objectives;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The ε-constraint method: the least cost as a function of a limit on a second quantity, the level. The cost never rises with the
 * limit, so a stretch of limits is searched only if its ends differ.
 *
 * @param <S> what a solve yields
 */
final class Staircase<S> {
    private final NavigableMap<Double, Probe<S>> byLimit = new TreeMap<>();
    private final DoubleUnaryOperator tie;

    /**
     * What is known at one limit.
     *
     * @param level that of the solution, which is at most the limit
     * @param cost that of the solution, or infinity
     * @param bound no solution within the limit costs less
     * @param lowest whether no solution of this cost has a lower level
     */
    record Probe<S>(double level, double cost, double bound, boolean lowest, S outcome) {}

    /** Picks a limit strictly between two at which the costs differ, or none if the stretch is to be left. */
    @FunctionalInterface
    interface Division {
        OptionalDouble between(double low, double high);
    }

    private record Stretch(double low, double high) {}

    /** {@code tie} says by how much a value may exceed a given cost and still count as equal. */
    Staircase(DoubleUnaryOperator tie) {
        this.tie = tie;
    }

    /** The probe holds at its limit, and so at its own level too. */
    void add(double limit, Probe<S> probe) {
        for (double at : List.of(limit, Math.min(limit, probe.level()))) {
            // Adding zero makes a negative zero the same key.
            byLimit.merge(at + 0.0, probe, (known, added) -> added.cost() < known.cost() ? added : known);
        }
    }

    /** The probe at this limit, or else at the nearest lower one. */
    Probe<S> atOrBelow(double limit) {
        return requireNonNull(byLimit.floorEntry(limit + 0.0)).getValue();
    }

    /** Breadth first, so that a front that is cut short still has its outline. */
    void search(double first, double last, DoubleFunction<Probe<S>> solve, Division division, BooleanSupplier stopped) {
        Deque<Stretch> open = new ArrayDeque<>(List.of(new Stretch(first, last)));
        while (!open.isEmpty() && !stopped.getAsBoolean()) {
            Stretch stretch = open.remove();
            double atLow = at(stretch.low(), solve).cost();
            double atHigh = at(stretch.high(), solve).cost();
            if (isBelow(atLow, atHigh) || isBelow(atHigh, atLow)) {
                division.between(stretch.low(), stretch.high()).ifPresent(limit -> {
                    double level = Math.min(limit, at(limit, solve).level());
                    open.add(new Stretch(stretch.low(), Math.max(stretch.low(), level)));
                    open.add(new Stretch(limit, stretch.high()));
                });
            }
        }
    }

    private Probe<S> at(double limit, DoubleFunction<Probe<S>> solve) {
        if (!byLimit.containsKey(limit + 0.0)) {
            add(limit, solve.apply(limit));
        }
        return atOrBelow(limit);
    }

    boolean isBelow(double cost, double other) {
        return Double.isFinite(cost) && cost + tie.applyAsDouble(cost) < other;
    }

    /** Whether a solution at this level would break a bound even if it cost almost this much. */
    boolean refutes(double level, double cost) {
        return byLimit.tailMap(level).values().stream().anyMatch(probe -> probe.bound() >= cost);
    }

    /** The probes that no other dominates, by rising level. */
    List<Probe<S>> corners() {
        List<Probe<S>> corners = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Probe<S> probe : byLimit.values()) {
            if (isBelow(probe.cost(), least)) {
                least = probe.cost();
                corners.add(probe);
            }
        }
        return corners;
    }

    /** Whether nothing costs less at the corner's whole level, and nothing costs as little at a lower one. */
    boolean isProved(Probe<S> corner) {
        Map.Entry<Double, Probe<S>> below = byLimit.lowerEntry(corner.level());
        boolean lowest = corner.lowest()
                || (below != null
                        && below.getKey() == corner.level() - 1
                        && isBelow(corner.cost(), below.getValue().bound()));
        return lowest && corner.bound() >= corner.cost() - tie.applyAsDouble(corner.cost());
    }
}
