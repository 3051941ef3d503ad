package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Substitution;
import dev.egress.modeling.Basis;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.backend.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subproblem as a model with copies of its links, kept warm. Subproblems that differ only in their sides may share one. */
final class BlockModel implements AutoCloseable {
    final Model model = new Model("subproblem");
    final List<Variable> own;
    final List<Variable> links;
    /** The linear constraints, in the block's order. */
    final List<Constraint> rows;
    /** Costs are divided by this. Otherwise a scenario of tiny probability would be solved within no useful tolerance. */
    final double unit;

    private final boolean takesBasis;

    private final SolveTracker tracker;
    private final Session relaxation;
    private final Session exact;
    private @Nullable Basis latest;
    private @Nullable Basis hint;

    BlockModel(
            Split split,
            Split.Block block,
            Coordinates coordinates,
            Coordinates.Links linking,
            Solver solver,
            SolveTracker tracker) {
        this.tracker = tracker;
        this.takesBasis = solver.capabilities().contains(Capability.START_BASIS);
        Variables<Variable> copies = model.variables(
                "subproblem",
                Arrays.stream(block.columns()).mapToObj(split.variables::get).toList(),
                Variable::domain);
        Variables<Integer> linked = model.variables(
                "link",
                Arrays.stream(linking.positions()).boxed().toList(),
                position -> Fragment.hull(coordinates.domain(position)));
        own = copies.keys().stream().map(copies::get).toList();
        links = linked.keys().stream().map(linked::get).toList();
        Rows all = split.program.rows();
        model.forAll("row", Arrays.stream(block.rows()).boxed().toList(), row -> {
            List<Expression> terms = new ArrayList<>();
            for (int at = all.matrix().start(row); at < all.matrix().end(row); at++) {
                int place = Arrays.binarySearch(block.columns(), all.matrix().indices()[at]);
                if (place >= 0) {
                    terms.add(own.get(place).times(all.matrix().values()[at]));
                }
            }
            return sum(terms)
                    .plus(linking.byRow().apply(row).over(linked::get))
                    .between(all.lower()[row], all.upper()[row]);
        });
        rows = model.constraints();
        Substitution copying = new Substitution(copies::get);
        model.forAll("subproblem", block.nonlinear(), constraint -> copying.in(constraint.condition()));
        unit = Math.min(1, largestCost(split, block));
        for (int place = 0; place < own.size(); place++) {
            own.get(place).setCost(split.program.columns().cost()[block.columns()[place]] / unit);
        }
        relaxation = solver.open(model);
        exact = solver.open(model);
    }

    /** It is 1 if nothing costs anything. */
    static double largestCost(Split split, Split.Block block) {
        double largest = 0;
        for (int column : block.columns()) {
            largest = Math.max(largest, Math.abs(split.program.columns().cost()[column]));
        }
        return largest > 0 ? largest : 1;
    }

    Result solveRelaxation(@Nullable Basis own) {
        Basis start = hint == null ? own : hint;
        SolveOptions.Builder options = tracker.remaining().relaxed(true);
        if (start != null && takesBasis) {
            options.startBasis(start);
        }
        Result result = Halt.unlessConclusive(tracker.absorb(relaxation.solve(options.build())));
        latest = result.hasBasis() ? result.basis() : latest;
        hint = null;
        return result;
    }

    /** Its next solve starts from the last basis of another model of its size. */
    void follow(BlockModel leader) {

        Basis basis = leader.latest;
        hint = basis == null ? null : basis.transferredTo(model);
    }

    Result solveExactly() {
        return Halt.unlessConclusive(tracker.absorb(
                exact.solve(tracker.remaining().gap(Tolerances.GAP / 100).build())));
    }

    double[] ownValues(Result result) {
        double[] values = new double[own.size()];
        Arrays.setAll(values, place -> result.value(own.get(place)));
        return values;
    }

    @Override
    public void close() {
        relaxation.close();
        exact.close();
    }
}
