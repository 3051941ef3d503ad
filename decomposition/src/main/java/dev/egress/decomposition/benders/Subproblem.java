package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.FarkasCut;
import dev.egress.modeling.Basis;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A block of the model. Its model's copies of the master's variables are fixed to each point in turn. */
final class Subproblem implements Recourse {
    /** A smaller program gets from a neighbour's basis to its optimum faster than it loads its own. */
    private static final int ROWS_FOR_OWN_BASIS = 100;

    final BlockModel loaded;
    final Split.Block block;
    final int[] positions;

    private final Split split;
    private final Coordinates coordinates;
    /** Where the search does not branch on links, the binaries that stand for them. */
    private final int[] binaries;
    /** The places of the rows whose sides differ among those that share its model. */
    private final int[] varying;
    /** What a unit of its model's objective costs. */
    private final double weight;

    private double floor = Double.NEGATIVE_INFINITY;
    private @Nullable Basis basis;
    private long dualHash;

    Subproblem(
            Split split,
            Split.Block block,
            Coordinates coordinates,
            int[] positions,
            BlockModel loaded,
            int[] varying,
            double factor) {
        this.split = split;
        this.block = block;
        this.coordinates = coordinates;
        this.positions = positions;
        this.loaded = loaded;
        this.varying = varying;
        this.weight = factor * loaded.unit;
        this.binaries = block.linear() || coordinates.needBranching() ? new int[0] : coordinates.binariesOf(positions);
    }

    /** Whether its cost is known to have a lower bound, whatever its links are. */
    boolean hasFloor() {
        return Double.isFinite(floor);
    }

    double weight() {
        return weight;
    }

    /** Equal for those that share a model and had the same duals in their last solve. */
    long dualHash() {
        return dualHash;
    }

    @Override
    public double lowerBound() {
        return lowerBounds(List.of(this)).get(0);
    }

    /** For subproblems that differ only in their sides, from one solve at the mean of those, with the links free within their bounds. */
    List<Double> lowerBounds(List<Subproblem> alike) {

        for (int k = 0; k < positions.length; k++) {
            Domain range = coordinates.range(positions[k]);
            loaded.links.get(k).setBounds(range.lower(), range.upper());
        }
        Sides mean = load(alike);
        Result result = loaded.solveRelaxation(null);
        if (result.status() == Status.UNBOUNDED
                && loaded.links.stream()
                        .map(Variable::domain)
                        .allMatch(range -> Double.isFinite(range.upper() - range.lower()))) {
            throw new Bottomless();
        }
        double[] duals = result.hasDuals() ? duals(result) : new double[varying.length];
        alike.forEach(member -> member.floor = member.boundFrom(result.bound(), duals, mean));
        return alike.stream().map(member -> member.floor).toList();
    }

    @Override
    public boolean isConvex() {
        return block.linear();
    }

    @Override
    public Reply relaxedAt(double[] point) {
        return relaxedTogether(List.of(this), point).get(0);
    }

    /**
     * One solve at the mean of the sides. Its duals are feasible for each of the subproblems, and so give each a cut. With more than
     * one, the costs are only lower bounds, and the solution is none of theirs.
     */
    List<Reply> relaxedTogether(List<Subproblem> alike, double[] point) {
        fixLinks(point);
        Sides mean = load(alike);
        Result result = solveRelaxation();
        if (result.status() == Status.INFEASIBLE) {
            return Collections.nCopies(alike.size(), new Unsolvable(farkasCut(result)));
        }
        double[] duals = duals(result);
        double[] slopes = loaded.links.stream().mapToDouble(result::reducedCost).toArray();
        dualHash = DoubleStream.concat(Arrays.stream(duals), Arrays.stream(slopes))
                .mapToLong(dual -> Float.hashCode(Math.abs(dual) < 1e-9 ? 0 : (float) dual))
                .reduce(0, (hash, dual) -> 1_000_003 * hash + dual);
        OwnValues solution = new OwnValues(split, block.columns(), loaded.ownValues(result));
        List<Reply> replies = new ArrayList<>();
        for (Subproblem member : alike) {
            double value = member.boundFrom(result.bound(), duals, mean);
            Affine support = Affine.through(
                    point,
                    value,
                    positions,
                    Arrays.stream(slopes).map(slope -> member.weight * slope).toArray());
            if (!block.linear()) {
                member.floor = Math.max(member.floor, coordinates.least(support));
            }
            replies.add(new Solved(alike.size() == 1 ? weight * result.objective() : value, support, solution));
        }
        return replies;
    }

    private Result solveRelaxation() {
        Result result = loaded.solveRelaxation(basis);
        if (result.status() == Status.UNBOUNDED) {
            throw new Bottomless();
        }
        basis = varying.length > 0 && loaded.rows.size() >= ROWS_FOR_OWN_BASIS && result.hasBasis()
                ? result.basis()
                : null;
        return result;
    }

    private record Sides(double[] lower, double[] upper) {}

    /** Gives the model the mean of these subproblems' sides. */
    private Sides load(List<Subproblem> alike) {
        Rows rows = split.program.rows();
        Sides mean = new Sides(new double[varying.length], new double[varying.length]);
        double total = alike.stream().mapToDouble(member -> member.weight).sum();
        for (int at = 0; at < varying.length; at++) {
            for (Subproblem member : alike) {
                mean.lower()[at] +=
                        member.weight / total * rows.lower()[member.block.rows()[varying[at]]];
                mean.upper()[at] +=
                        member.weight / total * rows.upper()[member.block.rows()[varying[at]]];
            }
            loaded.rows.get(varying[at]).setBounds(mean.lower()[at], mean.upper()[at]);
        }
        return mean;
    }

    /** Gives the model this subproblem's own sides. */
    void load() {
        load(List.of(this));
    }

    private double[] duals(Result result) {
        return Arrays.stream(varying)
                .mapToDouble(at -> result.dual(loaded.rows.get(at)))
                .toArray();
    }

    /** The dual objective, moved from the mean sides to this subproblem's. */
    private double boundFrom(double atMean, double[] duals, Sides mean) {
        Rows rows = split.program.rows();
        double bound = atMean;
        for (int at = 0; at < varying.length; at++) {
            int row = block.rows()[varying[at]];
            double shift = duals[at] > 0 ? rows.lower()[row] - mean.lower()[at] : rows.upper()[row] - mean.upper()[at];
            // A dual whose side is infinite is round-off.
            bound += Double.isNaN(shift) ? 0 : duals[at] * shift;
        }
        return weight * bound;
    }

    @Override
    public Reply exactlyAt(double[] point) {
        fixLinks(point);
        load();
        Result relaxed = solveRelaxation();
        boolean settled = !relaxed.hasSolution()
                || (block.nonlinear().isEmpty()
                        && loaded.own.stream().allMatch(variable -> isWithinDomain(variable, relaxed)));
        Result result = settled ? relaxed : loaded.solveExactly();
        if (result.status() == Status.UNBOUNDED) {
            throw new Bottomless();
        } else if (result.status() == Status.INFEASIBLE) {
            return new Unsolvable(coordinates.needBranching() ? Affine.constant(0) : fallingWithDistance(point, 1, 1));
        }
        double bound = weight * result.bound();
        return new Solved(
                weight * result.objective(),
                coordinates.needBranching()
                        ? Affine.constant(Double.NEGATIVE_INFINITY)
                        : fallingWithDistance(point, bound, Math.max(0, bound - floor)),
                new OwnValues(split, block.columns(), loaded.ownValues(result)));
    }

    private static boolean isWithinDomain(Variable variable, Point solution) {
        Domain domain = variable.domain();
        double value = solution.value(variable);
        return !domain.orZero() && (!domain.isInteger() || Math.abs(value - Math.rint(value)) <= 1e-11);
    }

    /** Has the value at the point, and falls by the drop for each binary that differs from it. */
    private Affine fallingWithDistance(double[] point, double value, double drop) {
        return Affine.through(
                point,
                value,
                binaries,
                Arrays.stream(binaries)
                        .mapToDouble(at -> point[at] > 0.5 ? drop : -drop)
                        .toArray());
    }

    private Affine farkasCut(Result result) {
        Expression excess = FarkasCut.of(result, loaded.rows, Set.copyOf(loaded.links));
        Map<Variable, Double> slopes = excess.terms().stream()
                .collect(Collectors.toMap(Expression.Term::variable, Expression.Term::coefficient));
        return new Affine(
                positions,
                loaded.links.stream()
                        .mapToDouble(copy -> slopes.getOrDefault(copy, 0.0))
                        .toArray(),
                excess.constant());
    }

    private void fixLinks(double[] point) {
        for (int k = 0; k < positions.length; k++) {
            loaded.links.get(k).fix(point[positions[k]]);
        }
    }

    @Override
    public void close() {
        loaded.close();
    }
}
