package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.solving.ReliabilityBranching.Choice;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One search tree for lazy constraints, on warm linear programs. It dives from the node with the least bound, and can be
 * paused and resumed. A leaf that it cannot settle, as when its point breaks a structure, keeps its bound, so the tree may
 * end with a gap but never with a wrong bound.
 */
final class BranchAndCut {
    /** What a linear program costs beside its simplex iterations, in such iterations: a fixed part, and one for its size. */
    private static final long WORK_PER_SOLVE = 10;

    private static final int COLUMNS_PER_WORK = 50;
    private static final int SOLVES_AT_THE_ROOT = 50;

    /** A dive goes on after this many leaves, because it takes several to get past the lazy constraints. */
    private static final int BACKTRACKS_PER_DIVE = 10;

    /**
     * The parent's region with a new lower (sign 1) or upper (sign -1) bound on a column.
     *
     * @param distance how far that bound moves the column from the parent's point
     */
    private record Branch(@Nullable Branch parent, int column, int sign, double value, double distance) {}

    /** @param bound that of the parent's relaxation */
    private record Node(@Nullable Branch branch, double bound, long number) {}

    private final Program program;
    private final Separation separation;
    private final Task task;
    private final CutRelaxation relaxation;
    private final ReliabilityBranching branching;
    private final int[] integers;
    private final boolean hasWholeObjective;
    private final Queue<Node> open = new PriorityQueue<>(
            Comparator.comparingDouble(Node::bound).thenComparing(Node::number, Comparator.reverseOrder()));

    /** The open nodes of the present dive, deepest first, so that their bounds do not rise towards the end. */
    private final Deque<Node> dive = new ArrayDeque<>(List.of(new Node(null, Double.NEGATIVE_INFINITY, 0)));

    private boolean justBranched;
    private int backtracks;
    private double leastLeafBound = Double.POSITIVE_INFINITY;
    private long branchings;
    private long work;
    private int lazyRowsSeen;

    /** @param reformulated the program with its structures as rows, as far as they can be */
    BranchAndCut(Program program, Program reformulated, Separation separation, Stage linearSolver, Task task) {
        this.program = program;
        this.separation = separation;
        this.task = task;
        this.relaxation = new CutRelaxation(reformulated, linearSolver, task);
        this.branching =
                new ReliabilityBranching(relaxation, reformulated.columns().size(), () -> {});
        this.integers = IntStream.range(0, reformulated.columns().size())
                .filter(column -> reformulated.columns().integer()[column])
                .toArray();
        this.hasWholeObjective = Conclusion.hasWholeObjective(program);
    }

    /** Searches until the work of all calls reaches this many simplex iterations, or the bound, known or own, closes the gap. */
    void search(double mostWork, double knownBound) {
        poolNewLazyRows();
        while (work < mostWork
                && !(dive.isEmpty() && open.isEmpty())
                && !closes(knownBound)
                && task.stop().isEmpty()) {
            Node node = nextNode();
            if (closes(node.bound())) {
                leaf(node.bound());
                continue;
            }
            long before = effort();
            explore(node);
            work += effort() - before;
            task.control().count(1, 0);
            task.attempt().stallWatch().noteProgress(task.control().seconds());
            task.report(separation.objective(), Math.max(knownBound, bound()), 0);
        }
    }

    private Node nextNode() {
        boolean goesOn = justBranched || (!dive.isEmpty() && ++backtracks <= BACKTRACKS_PER_DIVE);
        justBranched = false;
        if (goesOn) {
            return dive.pop();
        }
        open.addAll(dive);
        dive.clear();
        backtracks = 0;
        return open.remove();
    }

    private long effort() {
        return task.control().iterations() + workPerSolve(program) * relaxation.solves();
    }

    /** With less work than this, a tree would not get beyond the strong branching at its root. */
    static long workToStart(Program program) {
        return SOLVES_AT_THE_ROOT * workPerSolve(program);
    }

    private static long workPerSolve(Program program) {
        return WORK_PER_SOLVE + program.columns().size() / COLUMNS_PER_WORK;
    }

    /** No solution that is better than the incumbent is below this. Without an incumbent, infinity says that there is none. */
    double bound() {
        double bound = Math.min(leastLeafBound, separation.objective());
        bound = dive.isEmpty() ? bound : Math.min(bound, dive.getLast().bound());
        return rounded(open.isEmpty() ? bound : Math.min(bound, open.element().bound()));
    }

    private double rounded(double bound) {
        return hasWholeObjective ? Conclusion.roundUp(bound, program.offset()) : bound;
    }

    /** Whether nothing with this bound is worth finding. */
    boolean closes(double bound) {
        return rounded(bound) >= task.cutoff() || separation.isSettledBy(rounded(bound));
    }

    private void leaf(double bound) {
        leastLeafBound = Math.min(leastLeafBound, bound);
    }

    private void explore(Node node) {
        narrowTo(node);
        Outcome outcome = relaxation.solve(null);
        learn(node, outcome);
        double bound = node.bound();
        while (outcome.verdict() != Verdict.INFEASIBLE) {
            bound = Math.max(bound, outcome.bound());
            double[] point = outcome.values();
            if (outcome.verdict() != Verdict.SOLVED || point == null || closes(bound)) {
                leaf(bound);
                return;
            }
            if (!relaxation.activateCutsViolatedBy(point)) {
                int[] fractional = Arrays.stream(integers)
                        .filter(column -> Math.abs(point[column] - Math.rint(point[column])) > Tolerances.INTEGRALITY)
                        .filter(column -> isInside(column, point[column]))
                        .toArray();
                if (fractional.length > 0) {
                    relaxation.retireSlackCuts(outcome.basis());
                    branch(node, point, bound, fractional);
                    return;
                }
                if (!cutsOff(point)) {
                    leaf(bound);
                    return;
                }
            }
            outcome = relaxation.solve(null);
        }
    }

    /** A value that the feasibility tolerance lets lie beyond a bound would give a child that equals its parent. */
    private boolean isInside(int column, double value) {
        return Math.floor(value) < relaxation.bound(column, -1) && Math.ceil(value) > relaxation.bound(column, 1);
    }

    private void narrowTo(Node node) {
        relaxation.resetBounds();
        for (Branch branch = node.branch(); branch != null; branch = branch.parent()) {
            int sign = branch.sign();
            if (sign * branch.value() > sign * relaxation.bound(branch.column(), sign)) {
                relaxation.setBound(branch.column(), sign, branch.value());
            }
        }
    }

    private void learn(Node node, Outcome outcome) {
        Branch branch = node.branch();
        if (branch != null && outcome.verdict() == Verdict.SOLVED) {
            double gain = Math.max(0, outcome.bound() - node.bound());
            branching.observe(branch.column(), branch.sign(), branch.distance(), gain);
        }
    }

    /** Shows the separator a point with whole integers, and returns whether the relaxation now excludes it. */
    private boolean cutsOff(double[] point) {
        double[] candidate = Feasibility.rounded(program, point);
        if (!Feasibility.holds(program, candidate)) {
            return false;
        }
        separation.examine(candidate);
        poolNewLazyRows();
        return relaxation.activateCutsViolatedBy(point);
    }

    private void poolNewLazyRows() {
        List<Row> all = separation.lazyRows();
        relaxation.addToPool(all.subList(lazyRowsSeen, all.size()));
        lazyRowsSeen = all.size();
    }

    private void branch(Node node, double[] point, double bound, int[] fractional) {
        double target = Math.min(separation.objective(), task.cutoff());
        Choice choice = branching.choose(new ReliabilityBranching.Node(point, bound, target, null), fractional);
        branchings++;
        dive.push(child(node, choice, -choice.firstSign(), point, bound));
        dive.push(child(node, choice, choice.firstSign(), point, bound));
        justBranched = true;
    }

    private Node child(Node parent, Choice choice, int sign, double[] point, double bound) {
        double value = choice.boundOf(sign);
        double distance = Math.abs(value - point[choice.column()]);
        return new Node(new Branch(parent.branch(), choice.column(), sign, value, distance), bound, branchings);
    }
}
