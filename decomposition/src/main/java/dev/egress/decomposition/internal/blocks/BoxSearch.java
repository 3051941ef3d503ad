package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.internal.blocks.BlockBranching.Bound;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A short depth-first search of one block, on top of a solver for linear costs. It splits the box where that solver's point is
 * fractional, or where the prices of branching rows, which are not linear in the block's variables, were underestimated.
 */
final class BoxSearch {
    private static final double ROUND_OFF = 1e-9;

    private final Shape shape;
    private final Objective objective;
    private final BiFunction<double[], Box, Optional<List<double[]>>> solver;
    private final List<double[]> points = new ArrayList<>();
    private final Deque<Open> stack = new ArrayDeque<>();
    private double toBeat;

    /** A cost that a point pays if it satisfies all the bounds. It may be negative. An infinite one has bounds on binaries only. */
    record Charge(List<Bound> bounds, double cost) {
        double at(double[] point) {
            for (Bound bound : bounds) {
                if (!bound.holdsAt(point)) {
                    return 0;
                }
            }
            return cost;
        }
    }

    record Objective(double[] costs, List<Charge> charges) {
        double at(double[] point) {
            double total = dot(costs, point);
            for (Charge charge : charges) {
                total += charge.at(point);
            }
            return total;
        }
    }

    private record Open(Box box, double bound) {}

    /** It looks only for points that cost less than the cutoff. */
    BoxSearch(
            Shape shape,
            Objective objective,
            double cutoff,
            BiFunction<double[], Box, Optional<List<double[]>>> solver) {
        this.shape = shape;
        this.objective = objective;
        this.toBeat = cutoff;
        this.solver = solver;
    }

    static double dot(double[] costs, double[] point) {
        double total = 0;
        for (int place = 0; place < costs.length; place++) {
            total += costs[place] * point[place];
        }
        return total;
    }

    /** The points of the block that were met. */
    List<double[]> points() {
        return points;
    }

    /** Returns whether the search was complete within so many boxes. */
    boolean run(Box whole, int mostBoxes) {
        stack.push(new Open(whole.copy(), Double.NEGATIVE_INFINITY));
        for (int solved = 0; !stack.isEmpty(); ) {
            Open open = stack.pop();
            if (!open.box().isEmpty() && canWin(open.bound()) && (++solved > mostBoxes || !explore(open.box()))) {
                return false;
            }
        }
        return true;
    }

    private boolean canWin(double bound) {
        return bound < toBeat - ROUND_OFF;
    }

    private boolean explore(Box box) {
        if (!propagate(box)) {
            return true;
        }
        double[] costs = objective.costs().clone();
        double constant = 0;
        for (Charge charge : objective.charges()) {
            constant += underestimate(charge, box, costs);
        }
        Optional<List<double[]>> found = solver.apply(costs, box);
        if (found.isEmpty() || found.get().isEmpty()) {
            return found.isPresent();
        }
        double[] best = found.get().get(found.get().size() - 1);
        double bound = constant + dot(costs, best);
        int fractional = mostFractional(best);
        if (fractional >= 0) {
            Bound up = new Bound(-1, fractional, Math.ceil(best[fractional]), true);
            split(box, up.threshold() - best[fractional] < 0.7 ? up : up.opposite(), bound);
            return true;
        }
        found.get().forEach(this::keep);
        objective.charges().stream()
                .filter(charge -> canWin(bound) && error(charge, box, best) > 0)
                .max(Comparator.comparingDouble(charge -> error(charge, box, best)))
                .flatMap(charge -> undecided(charge, box).stream().findFirst())
                .ifPresent(next -> split(box, next, bound));
        return true;
    }

    /** Narrows the box where only one bound is left to avoid an infinite charge. False if none is left. */
    private boolean propagate(Box box) {
        for (boolean narrowed = true; narrowed; ) {
            narrowed = false;
            for (Charge charge : objective.charges()) {
                if (charge.cost() == Double.POSITIVE_INFINITY && isPossible(charge, box)) {
                    List<Bound> open = undecided(charge, box);
                    if (open.isEmpty()) {
                        return false;
                    } else if (open.size() == 1) {
                        box.narrow(open.get(0).opposite());
                        narrowed = true;
                    }
                }
            }
        }
        return true;
    }

    private static boolean isPossible(Charge charge, Box box) {
        for (Bound bound : charge.bounds()) {
            if (box.implies(bound.opposite())) {
                return false;
            }
        }
        return true;
    }

    private void split(Box box, Bound first, double bound) {
        stack.push(new Open(box.with(first.opposite()), bound));
        stack.push(new Open(box.with(first), bound));
    }

    private void keep(double[] point) {
        for (int place = 0; place < point.length; place++) {
            point[place] = shape.isInteger(place) ? Math.rint(point[place]) : point[place];
        }
        double cost = objective.at(point);
        if (cost < Double.POSITIVE_INFINITY) {
            points.add(point);
            toBeat = Math.min(toBeat, cost);
        }
    }

    private int mostFractional(double[] point) {
        int chosen = -1;
        double most = ROUND_OFF;
        for (int place = 0; place < point.length; place++) {
            double fraction = Math.abs(point[place] - Math.rint(point[place]));
            if (fraction > most && shape.isInteger(place)) {
                most = fraction;
                chosen = place;
            }
        }
        return chosen;
    }

    private static List<Bound> undecided(Charge charge, Box box) {
        return charge.bounds().stream().filter(bound -> !box.implies(bound)).toList();
    }

    /** How much more the point pays for the charge than was assumed. */
    private static double error(Charge charge, Box box, double[] point) {
        if (charge.cost() == Double.POSITIVE_INFINITY) {
            return charge.at(point);
        }
        double[] costs = new double[point.length];
        double constant = underestimate(charge, box, costs);
        return undecided(charge, box).isEmpty() ? 0 : charge.at(point) - constant - dot(costs, point);
    }

    /**
     * Adds to the costs a linear function that is nowhere in the box above the charge, and returns its constant. A reward is
     * spread over the bounds that leave their variable two values, and a penalty is counted only if one such bound decides it.
     */
    private static double underestimate(Charge charge, Box box, double[] costs) {
        if (charge.cost() == Double.POSITIVE_INFINITY || !isPossible(charge, box)) {
            return 0;
        }
        List<Bound> open = undecided(charge, box);
        List<Bound> twoValued = open.stream()
                .filter(bound -> box.upper()[bound.place()] - box.lower()[bound.place()] == 1)
                .toList();
        if (open.isEmpty() || (charge.cost() < 0 && twoValued.isEmpty())) {
            return charge.cost();
        } else if (charge.cost() > 0 && (open.size() > 1 || twoValued.isEmpty())) {
            return 0;
        }
        double constant = 0;
        double share = charge.cost() / twoValued.size();
        for (Bound bound : twoValued) {
            costs[bound.place()] += bound.atLeast() ? share : -share;
            constant += share * (bound.atLeast() ? -box.lower()[bound.place()] : box.upper()[bound.place()]);
        }
        return constant;
    }
}
