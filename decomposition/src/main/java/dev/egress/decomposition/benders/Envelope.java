package dev.egress.decomposition.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lagrangian cuts for an integer subproblem, as Zou, Ahmed and Sun define them: tangents to the convex envelope of its cost over a
 * box of the links. The smaller the box, the closer they come to the cost itself.
 */
final class Envelope {
    private static final int MOST_KNOWN = 500;
    /** With more links, the dense inverse would cost more than a few calls of the oracle can gain. */
    private static final int MOST_PRICED_LINKS = 300;

    private final Subproblem subproblem;
    private final BoxOracle oracle;
    private final Effort effort;
    /** What the oracle's costs hold besides the subproblem's. */
    private final Affine extraCost;

    private final List<BoxOracle.Vertex> known = new ArrayList<>();
    private double[] prices;
    private double[] spread;
    private double shortfall;
    private Optional<BoxOracle.Vertex> latest = Optional.empty();

    /**
     * How hard it tries for one cut.
     *
     * @param calls of the oracle, at most
     * @param reach across the box, a price may move by this many times what the cut stands to gain
     * @param tolerance the share of that gain that may be left
     * @param remembers whether solutions and prices are kept from one cut to the next
     */
    record Effort(int calls, double reach, double tolerance, boolean remembers) {
        static final Effort ON_A_LIST = new Effort(100, 1e3, 1e-7, false);
        static final Effort ON_THE_BACKEND = new Effort(3, 1, 0.02, true);
    }

    Envelope(Subproblem subproblem, BoxOracle oracle, Effort effort, Affine extraCost) {
        this.subproblem = subproblem;
        this.oracle = oracle;
        this.effort = effort;
        this.extraCost = extraCost;
        this.prices = new double[subproblem.positions.length];
        this.spread = new double[prices.length];
    }

    int[] positions() {
        return subproblem.positions;
    }

    /** For each link, how far from the last point the solutions lie whose mixture gave the last cut. */
    double[] spread() {
        return spread;
    }

    /** How far the last cut is below the oracle's cost at its point. It is infinite if that has no solution, or is not known. */
    double shortfall() {
        return shortfall;
    }

    /** The solution that gave the last cut. */
    Optional<BoxOracle.Vertex> latest() {
        return latest;
    }

    private double[] own(double[] point) {
        return Arrays.stream(subproblem.positions)
                .mapToDouble(position -> point[position])
                .toArray();
    }

    /** A cut that holds within the box. Only the reply's support counts. */
    Recourse.Reply within(double[] point, double[] allLower, double[] allUpper) {
        double[] target = own(point);
        double[] lower = own(allLower);
        double[] upper = own(allUpper);
        Arrays.fill(spread, 0);
        shortfall = Double.POSITIVE_INFINITY;
        if (IntStream.range(0, target.length).anyMatch(k -> Double.isInfinite(upper[k] - lower[k]))) {
            return withoutPrices(point, lower, upper);
        }
        double[] start = effort.remembers() ? prices : new double[target.length];
        latest = oracle.minimise(start, lower, upper);
        if (latest.isEmpty()) {
            return new Recourse.Unsolvable(Affine.constant(1));
        }
        Affine best = ascend(target, lower, upper, start, latest.get());
        prices = best.slopes();
        return reply(best, point);
    }

    private Recourse.Solved reply(Affine oraclesBound, double[] point) {
        Affine support = Affine.total(List.of(oraclesBound, extraCost.times(-1)));
        return new Recourse.Solved(support.at(point), support, Map::of);
    }

    /** In an infinite box a price could earn without end, so the cut is the linear relaxation's, or the least cost in the box. */
    private Recourse.Reply withoutPrices(double[] point, double[] lower, double[] upper) {
        Recourse.Reply relaxed = subproblem.relaxedAt(point);
        if (!(relaxed instanceof Recourse.Solved linear) || !subproblem.hasFloor()) {
            return relaxed;
        }
        return oracle.minimise(new double[lower.length], lower, upper)
                .map(vertex -> reply(Affine.constant(vertex.bound()), point))
                .<Recourse.Reply>map(least -> least.cost() > linear.cost() ? least : linear)
                .orElseGet(() -> new Recourse.Unsolvable(Affine.constant(1)));
    }

    /** Kelley's method on the prices, within a box around the first ones. */
    private Affine ascend(double[] target, double[] lower, double[] upper, double[] start, BoxOracle.Vertex first) {
        Affine best = new Affine(subproblem.positions, start, first.bound());
        double bestValue = first.bound() + dot(start, target);
        Optional<BoxOracle.Vertex> atTarget = oracle.minimise(new double[target.length], target, target);
        double truth = atTarget.map(BoxOracle.Vertex::bound).orElse(Double.POSITIVE_INFINITY);
        double size = Math.max(subproblem.weight(), Math.abs(bestValue));
        double gain = atTarget.isPresent() ? truth - bestValue : size;
        known.subList(0, !effort.remembers() ? known.size() : known.size() < MOST_KNOWN ? 0 : MOST_KNOWN / 2)
                .clear();
        known.add(first);
        atTarget.ifPresent(known::add);
        shortfall = Math.max(0, truth - bestValue);
        if (target.length > MOST_PRICED_LINKS) {
            return best;
        }
        double[] reach = new double[target.length];
        Arrays.setAll(reach, k -> effort.reach() * gain / Math.max(1e-6, upper[k] - lower[k]));
        Mixture mixture = new Mixture(target, start, reach, first);
        for (int call = 0; call < effort.calls() && gain > CutGenerator.VIOLATION * size; call++) {
            mixture.optimise(
                    known.stream()
                            .filter(vertex -> isWithin(vertex.links(), lower, upper))
                            .toList(),
                    effort.tolerance() * gain / 10);
            double[] trial = mixture.prices();
            Optional<BoxOracle.Vertex> vertex = mixture.value() > bestValue + effort.tolerance() * gain
                            && Arrays.stream(trial).allMatch(Double::isFinite)
                    ? oracle.minimise(trial, lower, upper)
                    : Optional.empty();
            if (vertex.isEmpty()) {
                break;
            }
            known.add(vertex.get());
            if (vertex.get().bound() + dot(trial, target) > bestValue) {
                bestValue = vertex.get().bound() + dot(trial, target);
                best = new Affine(subproblem.positions, trial, vertex.get().bound());
                latest = vertex;
            }
        }
        spread = mixture.spread();
        shortfall = Math.max(0, truth - bestValue);
        return best;
    }

    private static boolean isWithin(double[] links, double[] lower, double[] upper) {
        return IntStream.range(0, links.length)
                .allMatch(k -> links[k] >= lower[k] - 1e-9 && links[k] <= upper[k] + 1e-9);
    }

    private static double dot(double[] prices, double[] links) {
        return IntStream.range(0, links.length)
                .mapToDouble(k -> prices[k] * links[k])
                .sum();
    }
}
