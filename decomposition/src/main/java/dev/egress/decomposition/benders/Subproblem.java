package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.FarkasCut;
import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block of the model, kept warm in a session. Its copies of the master's variables are fixed to each point in turn. */
final class Subproblem implements Recourse {
    private final Split.Block block;
    private final SolveTracker tracker;
    private final Fragment fragment;
    private final Constraints<Constraint> rows;
    private final List<Variable> links;
    private final int[] positions;
    private final Session relaxation;
    private final Session exact;
    private final boolean convex;

    /** Costs are divided by this. Otherwise a scenario of tiny probability would be solved within no useful tolerance. */
    private final double unit;

    private double floor = Double.NEGATIVE_INFINITY;

    Subproblem(Split split, Split.Block block, Sense sense, Solver solver, SolveTracker tracker) {
        this.block = block;
        this.tracker = tracker;
        this.links = List.copyOf(block.links().keySet());
        this.positions = links.stream().mapToInt(split::position).toArray();
        this.fragment = new Fragment(
                "subproblem",
                Stream.concat(block.variables().stream(), links.stream()).toList(),
                variable -> split.isInMaster(variable) ? Fragment.hull(variable.domain()) : variable.domain());
        this.rows = fragment.add(block.constraints());
        double largestCost = block.variables().stream()
                .mapToDouble(variable -> Math.abs(variable.cost()))
                .max()
                .orElse(0);
        this.unit = largestCost > 0 ? Math.min(1, largestCost) : 1;
        fragment.model()
                .minimize(sum(
                        block.variables(),
                        variable -> fragment.copy(variable).times(sense.sign() * variable.cost() / unit)));
        this.convex = fragment.model().program().isLinear();
        if (!convex) {
            requireBinaryLinks();
        }
        this.relaxation = solver.open(fragment.model());
        this.exact = solver.open(fragment.model());
    }

    private void requireBinaryLinks() {
        block.links().forEach((link, constraint) -> {
            if (!link.domain().isBinary()) {
                throw new InputException("Benders cannot split constraint " + constraint.name() + ": it ties " + link
                        + ", which is not binary, to a subproblem that is not a linear program;"
                        + " decide that one's integer variables first too");
            }
        });
    }

    /** Asked first, while the links are still free within their bounds. */
    @Override
    public double lowerBound() {
        floor = unit * solveRelaxation().bound();
        return floor;
    }

    @Override
    public boolean isConvex() {
        return convex;
    }

    @Override
    public Reply relaxedAt(double[] point) {
        fixLinks(point);
        Result result = solveRelaxation();
        if (result.status() == Status.UNBOUNDED) {
            throw new Bottomless();
        } else if (result.status() == Status.INFEASIBLE) {
            return new Unsolvable(farkasCut(result));
        }
        double[] slopes = links.stream()
                .mapToDouble(link -> unit * result.reducedCost(fragment.copy(link)))
                .toArray();
        Affine support = Affine.through(point, unit * result.bound(), positions, slopes);
        if (!convex) {
            // The links are binary, so any support gives a bound that holds everywhere.
            floor = Math.max(
                    floor,
                    support.constant()
                            + Arrays.stream(slopes).filter(slope -> slope < 0).sum());
        }
        return solved(result, support);
    }

    @Override
    public Reply exactlyAt(double[] point) {
        fixLinks(point);
        Result result = Halt.unlessConclusive(tracker.absorb(
                exact.solve(tracker.remaining().gap(Tolerances.GAP / 100).build())));
        if (result.status() == Status.UNBOUNDED) {
            throw new Bottomless();
        } else if (result.status() == Status.INFEASIBLE) {
            return new Unsolvable(fallingWithDistance(point, 1, 1));
        }
        double bound = unit * result.bound();
        return solved(result, fallingWithDistance(point, bound, Math.max(0, bound - floor)));
    }

    /** Has the value at the point, and falls by the drop for each link that differs from it. */
    private Affine fallingWithDistance(double[] point, double value, double drop) {
        return Affine.through(
                point,
                value,
                positions,
                Arrays.stream(positions)
                        .mapToDouble(at -> point[at] > 0.5 ? drop : -drop)
                        .toArray());
    }

    private Solved solved(Result result, Affine support) {
        double[] values = block.variables().stream()
                .mapToDouble(variable -> result.value(fragment.copy(variable)))
                .toArray();
        return new Solved(
                unit * result.objective(),
                support,
                () -> IntStream.range(0, values.length)
                        .boxed()
                        .collect(Collectors.toMap(block.variables()::get, at -> values[at])));
    }

    private Affine farkasCut(Result result) {
        List<Variable> copies = links.stream().map(fragment::copy).toList();
        Expression excess = FarkasCut.of(result, rows, Set.copyOf(copies));
        Map<Variable, Double> slopes = excess.terms().stream()
                .collect(Collectors.toMap(Expression.Term::variable, Expression.Term::coefficient));
        return new Affine(
                positions,
                copies.stream()
                        .mapToDouble(copy -> slopes.getOrDefault(copy, 0.0))
                        .toArray(),
                excess.constant());
    }

    private void fixLinks(double[] point) {
        for (int k = 0; k < positions.length; k++) {
            fragment.copy(links.get(k)).fix(point[positions[k]]);
        }
    }

    private Result solveRelaxation() {
        return Halt.unlessConclusive(tracker.absorb(
                relaxation.solve(tracker.remaining().relaxed(true).build())));
    }

    @Override
    public void close() {
        relaxation.close();
        exact.close();
    }
}
