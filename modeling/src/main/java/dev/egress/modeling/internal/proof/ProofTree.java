package dev.egress.modeling.internal.proof;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.proof.ProofLog.Lemma;
import dev.egress.modeling.internal.solving.ReliabilityBranching;
import dev.egress.modeling.internal.solving.ReliabilityBranching.Choice;
import dev.egress.modeling.internal.solving.ReliabilityBranching.Node;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A depth-first branch-and-bound tree that writes the proof of each subtree as it leaves it. */
final class ProofTree {
    /** Only a dive along an unbounded integer variable gets this deep, and it would never end. */
    private static final int DEEPEST = 20_000;

    private static final double ROUND_OFF = 1e-9;
    private static final double CLEARLY_FRACTIONAL = 1e-6;

    /** Past this size, a double does not hold every whole number. */
    private static final double LARGEST_BRANCHING_VALUE = 1e15;

    /** The state of the proof that the tree serves. */
    interface Client {
        /** Empty while the claim is that there is no solution. */
        Optional<Goal> goal();

        /** Takes a point with whole integers that seems to refute the goal. It may throw to end the tree. */
        void consider(double[] point);

        void countNode();

        /** Throws if a limit has been reached. */
        void checkpoint();
    }

    private sealed interface Step {}

    private record Leaf(Lemma lemma) implements Step {}

    private record Branch(Node node, Choice choice) implements Step {}

    /** A child that is being explored. {@code outer} is the bound that its assumption hides. */
    private record Case(
            Branch branch,
            int sign,
            Side assumption,
            @Nullable Side outer,
            @Nullable Done sibling) {}

    private record Done(Lemma lemma, Side assumption) {}

    private final ExactProgram program;
    private final ProofLog log;
    private final Relaxation relaxation;
    private final Client client;
    private final LeafProof leaves;
    private final ReliabilityBranching branching;
    private final int[] integers;
    private final Deque<Case> path = new ArrayDeque<>();

    ProofTree(ExactProgram program, ProofLog log, Relaxation relaxation, Client client) {
        this.program = program;
        this.log = log;
        this.relaxation = relaxation;
        this.client = client;
        this.leaves = new LeafProof(program, client::checkpoint);
        this.branching = new ReliabilityBranching(relaxation, program.columnCount(), client::checkpoint);
        this.integers = IntStream.range(0, program.columnCount())
                .filter(program::isInteger)
                .toArray();
    }

    Lemma prove() {
        while (true) {
            Step step = examine();
            if (step instanceof Branch branch) {
                enter(branch, branch.choice().firstSign(), null);
                continue;
            }
            Lemma lemma = ((Leaf) step).lemma();
            Case left = leave();
            while (left != null && left.sibling() != null) {
                lemma = log.unsplit(left.sibling().lemma(), left.sibling().assumption(), lemma, left.assumption());
                left = leave();
            }
            if (left == null) {
                return lemma;
            }
            enter(left.branch(), -left.sign(), new Done(lemma, left.assumption()));
        }
    }

    private void enter(Branch branch, int sign, @Nullable Done sibling) {
        if (path.size() == DEEPEST) {
            throw new NoProof("the search does not end on integer variables without bounds; give them bounds");
        }
        int column = branch.choice().column();
        Side assumption =
                log.assume(column, sign, Numbers.exactly(branch.choice().boundOf(sign)));
        path.push(new Case(branch, sign, assumption, program.bounds().facing(column, sign), sibling));
        setBound(column, sign, assumption);
    }

    private @Nullable Case leave() {
        Case left = path.poll();
        if (left != null) {
            setBound(left.branch().choice().column(), left.sign(), left.outer());
        }
        return left;
    }

    private void setBound(int column, int sign, @Nullable Side side) {
        program.bounds().set(column, sign, side);
        relaxation.setBound(column, sign, program.bounds().approximately(column, sign));
    }

    private Step examine() {
        client.countNode();
        Case last = path.peek();
        SimplexBasis basis = last == null ? null : last.branch().node().basis();
        Outcome warm = relaxation.solve(basis);
        if (last != null) {
            branching.observe(last.branch().node(), last.branch().choice(), last.sign(), warm);
        }
        Optional<Step> step = stepFrom(warm);
        if (step.isPresent()) {
            return step.get();
        }
        for (Supplier<Outcome> careful : relaxation.carefulSolves()) {
            step = stepFrom(careful.get());
            if (step.isPresent()) {
                return step.get();
            }
        }
        return branchOnAnyColumn(warm)
                .orElseThrow(() -> new NoProof("the duals of a relaxation could not be made exact, which happens when"
                        + " the answer depends on the tolerances"));
    }

    private Optional<Step> stepFrom(Outcome outcome) {
        client.checkpoint();
        double[] ray = outcome.ray();
        if (outcome.verdict() == Verdict.INFEASIBLE && ray != null) {
            return leaves.ofInfeasibility(ray).map(sum -> new Leaf(log.conclude(null, sum)));
        }
        double[] values = outcome.values();
        double[] duals = outcome.duals();
        if (outcome.verdict() != Verdict.SOLVED || values == null || duals == null) {
            return Optional.empty();
        }
        double[] point = withinBounds(values);
        int[] fractional = fractional(point, CLEARLY_FRACTIONAL);
        if (fractional.length == 0 && relaxation.objective(values) < target()) {
            client.consider(point);
        }
        Node node = new Node(point, relaxation.objective(values), target(), outcome.basis());
        Optional<Step> leaf = node.objective() >= node.target() ? leafByBound(duals, node) : Optional.empty();
        int[] candidates = fractional.length > 0 || leaf.isPresent() ? fractional : fractional(point, 0);
        return leaf.isPresent() || candidates.length == 0
                ? leaf
                : Optional.of(new Branch(node, branching.choose(node, candidates)));
    }

    private double target() {
        return client.goal().map(goal -> goal.target().doubleValue()).orElse(Double.POSITIVE_INFINITY);
    }

    /** A leaf with room to spare proves the ideal, with short multipliers. Any other states all that its duals give. */
    private Optional<Step> leafByBound(double[] duals, Node node) {
        Goal goal = client.goal().orElseThrow();
        double room = node.objective() - goal.ideal().doubleValue();
        Optional<Multipliers> ideal = room > ROUND_OFF * Math.max(1, Math.abs(node.objective()))
                ? leaves.ofBound(duals, goal.ideal(), room)
                : Optional.empty();
        return ideal.map(sum -> log.conclude(goal.ideal(), sum))
                .or(() -> leaves.ofBound(duals, goal.target(), 0)
                        .map(sum -> log.conclude(sideOf(sum).min(goal.ideal()).max(goal.target()), sum)))
                .map(Leaf::new);
    }

    private static BigDecimal sideOf(Multipliers sum) {
        return sum.scaledSide().divide(new BigDecimal(sum.divisor()), Goal.DOWNWARD);
    }

    private double[] withinBounds(double[] values) {
        double[] point = values.clone();
        for (int column : integers) {
            point[column] =
                    Math.max(relaxation.bound(column, 1), Math.min(relaxation.bound(column, -1), point[column]));
        }
        return point;
    }

    private int[] fractional(double[] point, double tolerance) {
        return Arrays.stream(integers)
                .filter(column -> Math.abs(point[column] - Math.rint(point[column])) > tolerance)
                .toArray();
    }

    /** A smaller box may have duals that can be made exact. */
    private Optional<Step> branchOnAnyColumn(Outcome warm) {
        double[] values = warm.values();
        double[] point = withinBounds(values == null ? new double[program.columnCount()] : values);
        Node node = new Node(point, relaxation.objective(point), target(), warm.basis());
        return Arrays.stream(integers)
                .filter(column -> program.bounds().width(column) > 0
                        && program.bounds().width(column) < LARGEST_BRANCHING_VALUE
                        && Math.abs(point[column]) < LARGEST_BRANCHING_VALUE)
                .mapToObj(column ->
                        new Choice(column, Math.min(Math.floor(point[column]), relaxation.bound(column, -1) - 1), 1))
                .<Step>map(choice -> new Branch(node, choice))
                .findFirst();
    }
}
