package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.conic.Cones;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program again and again, until its optimum satisfies the lazy constraints. Even a backend's own tree does not get
 * the last word.
 *
 * <p>Re-solving has the backend's presolve and cuts, and wins when a few rounds suffice. It finds no solution before its last
 * round, though, and hundreds may be needed. So a {@link BranchAndCut} may take turns with it, sharing the rows, the incumbent
 * and the bound, and gets a larger share with every round. Shares are counted in simplex iterations, so that a solve can be
 * repeated exactly.
 */
final class LazySearch {
    private static final List<Capability> WARM_LINEAR_PROGRAMS = List.of(Capability.DUALS, Capability.START_BASIS);

    /** Even a round without simplex iterations earns the tree a share of this. */
    private static final double WORK_PER_ROUND = 100;

    /** After this many rounds, the tree gets as much work as a round took. Its share grows with the cube of their number. */
    private static final double ROUNDS_TO_AN_EQUAL_SHARE = 5;

    /** With this ratio of coefficients, the integrality tolerance lets an amount of 0.01 through. */
    private static final double BIG_M = 1e4;

    private final Backend backend;
    private final Stage next;
    private final Program given;
    private final Separation separation;
    private final Task task;
    private @Nullable BranchAndCut tree;
    private double treeWork;
    private double bound = Double.NEGATIVE_INFINITY;

    LazySearch(Backend backend, Stage next, Program given, Separation separation, Task task) {
        this.backend = backend;
        this.next = next;
        this.given = given;
        this.separation = separation;
        this.task = task;
    }

    /** @param round the task for the backend's solves */
    Outcome run(Task round) {
        examineStart();
        for (int number = 1; ; number++) {
            long before = task.control().iterations();
            Optional<Outcome> byRound =
                    solveRound(number == 1 ? round : round.withStart(null).withStartBasis(null));
            if (byRound.isPresent()) {
                return byRound.get();
            }
            double share = Math.pow(number / ROUNDS_TO_AN_EQUAL_SHARE, 3);
            treeWork += share * (WORK_PER_ROUND + (double) (task.control().iterations() - before));
            Optional<Outcome> byTree = mayUseTree() ? giveTurnTo(tree()) : Optional.empty();
            if (byTree.isPresent()) {
                return byTree.get();
            }
        }
    }

    private void examineStart() {
        double[] start = task.start();
        if (start != null && Feasibility.holds(given, Feasibility.rounded(given, start))) {
            separation.examine(Feasibility.rounded(given, start));
            task.report(separation.objective(), bound, 0);
        }
    }

    /** The tree could not obey native options. */
    private boolean mayUseTree() {
        return treeWork >= BranchAndCut.workToStart(given)
                && !given.isLinear()
                && !Cones.occurIn(given)
                && task.nativeOptions().isEmpty()
                && !backend.capabilities().contains(Capability.CUT_CALLBACKS)
                && backend.capabilities().containsAll(WARM_LINEAR_PROGRAMS);
    }

    private BranchAndCut tree() {
        if (tree == null) {
            task.control().emulated("lazy constraints by a branch-and-cut on linear programs");
            Program reformulated = new Reformulator(backend, next, task)
                    .reformulate(given, true)
                    .program();
            tree = new BranchAndCut(given, reformulated, separation, next, task);
        }
        return tree;
    }

    private Optional<Outcome> giveTurnTo(BranchAndCut branchAndCut) {
        branchAndCut.search(treeWork, bound);
        bound = Math.max(bound, branchAndCut.bound());
        if (!branchAndCut.closes(bound)) {
            return Optional.empty();
        }
        return Optional.of(separation.incumbent() == null ? Outcome.of(Verdict.INFEASIBLE) : ending(Verdict.SOLVED));
    }

    private Optional<Outcome> solveRound(Task round) {
        Program program = separation.withLazyRows(given);
        Outcome outcome = next.solve(
                program,
                round.start() == null && startsFromIncumbent(program)
                        ? round.withStart(separation.incumbent())
                        : round);
        if (outcome.verdict() == Verdict.UNBOUNDED) {
            throw new UnsupportedFeatureException(
                    "the model is unbounded without its lazy constraints, so there is no point to separate; bound its variables");
        }
        if (!outcome.verdict().isStop() && lazyRowsBeyond(program).stream().anyMatch(this::hasBigM)) {
            // SCIP can lose the optimum through a big-M row that came during its search, so such rows get a round of
            // their own.
            task.control().withdrawBound();
            Optional.ofNullable(outcome.values()).ifPresent(separation::examine);
            return Optional.empty();
        }
        if (outcome.verdict() == Verdict.INFEASIBLE) {
            // A ray over rows that the user cannot name would prove nothing to them.
            return Optional.of(program.rows().size() == given.rows().size() ? outcome : outcome.withRay(null));
        }
        bound = Math.max(bound, outcome.bound());
        double[] point = outcome.values();
        if (point != null
                && separation.examine(point).isEmpty()
                && !needsAnotherRound(program, outcome.verdict(), point)) {
            return Optional.of(outcome.withBound(bound));
        }
        if (outcome.verdict() != Verdict.SOLVED || point == null) {
            return Optional.of(ending(outcome.verdict()));
        }
        task.report(separation.objective(), bound, 0);
        // A linear program goes on, for the sake of its duals.
        boolean closed = !given.isLinear() && separation.isSettledBy(bound);
        return closed ? Optional.of(ending(Verdict.SOLVED)) : Optional.empty();
    }

    /** Whether the point owes its objective to the tolerance of lazy rows that its program did not list. */
    private boolean needsAnotherRound(Program solved, Verdict verdict, double[] point) {
        double claimed = given.objective(point);
        return verdict == Verdict.SOLVED
                && !lazyRowsBeyond(solved).isEmpty()
                && ToleranceProfit.matters(separation.objective() - claimed, claimed);
    }

    private List<Row> lazyRowsBeyond(Program solved) {
        List<Row> all = separation.lazyRows();
        return all.subList(solved.rows().size() - given.rows().size(), all.size());
    }

    private boolean hasBigM(Row row) {
        double largestOfIntegers = 0;
        double leastOfContinuous = Double.POSITIVE_INFINITY;
        for (int k = 0; k < row.columns().length; k++) {
            if (given.columns().integer()[row.columns()[k]]) {
                largestOfIntegers = Math.max(largestOfIntegers, Math.abs(row.values()[k]));
            } else {
                leastOfContinuous = Math.min(leastOfContinuous, Math.abs(row.values()[k]));
            }
        }
        return largestOfIntegers >= BIG_M * leastOfContinuous;
    }

    private boolean startsFromIncumbent(Program program) {
        double[] incumbent = separation.incumbent();
        return incumbent != null
                && backend.capabilities().contains(Capability.MIP_STARTS)
                && !program.isLinear()
                && separation.objective() < task.cutoff()
                && Feasibility.holds(program, incumbent);
    }

    private Outcome ending(Verdict verdict) {
        return Outcome.of(verdict).withValues(separation.incumbent()).withBound(bound);
    }
}
