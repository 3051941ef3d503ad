package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column to branch on by pseudocosts, and by strong branching until those are reliable, as Achterberg, Koch and
 * Martin do. Its constants are theirs.
 */
public final class ReliabilityBranching {
    private static final int RELIABLE = 4;
    private static final int LOOKAHEAD = 8;
    private static final double LEAST_GAIN = 1e-6;

    /** The linear program at the present node. The sign 1 stands for a column's lower bound, and -1 for its upper. */
    public interface Relaxation {
        double bound(int column, int sign);

        void setBound(int column, int sign, double value);

        double objective(double[] point);

        /** Solves warm: from the basis, or without one, from where the last solve ended. */
        Outcome solve(@Nullable SimplexBasis basis);
    }

    /** The children are {@code column <= floor} and {@code column >= floor + 1}. {@code firstSign} is 1 to go up first. */
    public record Choice(int column, double floor, int firstSign) {
        public double boundOf(int sign) {
            return sign > 0 ? floor + 1 : floor;
        }
    }

    /** The observed rises of the objective per unit, in one direction. */
    private static final class Pseudocosts {
        private final double[] sums;
        private final int[] counts;
        private double sum;
        private long count;

        Pseudocosts(int columns) {
            this.sums = new double[columns];
            this.counts = new int[columns];
        }

        void observe(int column, double gainPerUnit) {
            sums[column] += gainPerUnit;
            counts[column]++;
            sum += gainPerUnit;
            count++;
        }

        double of(int column) {
            return counts[column] > 0 ? sums[column] / counts[column] : count > 0 ? sum / (double) count : 1;
        }
    }

    private final Relaxation relaxation;
    private final Runnable checkpoint;
    private final Pseudocosts down;
    private final Pseudocosts up;

    public ReliabilityBranching(Relaxation relaxation, int columns, Runnable checkpoint) {
        this.relaxation = relaxation;
        this.checkpoint = checkpoint;
        this.down = new Pseudocosts(columns);
        this.up = new Pseudocosts(columns);
    }

    /** A node whose relaxation reaches the target is a leaf. The target is infinite in a proof of infeasibility. */
    public record Node(
            double[] point,
            double objective,
            double target,
            @Nullable SimplexBasis basis) {
        /** What the child gains of the way to the target. */
        double gain(Outcome child, Relaxation relaxation) {
            double whole = Double.isFinite(target) ? target - objective : 1;
            double[] values = child.values();
            if (child.verdict() == Verdict.INFEASIBLE) {
                return whole;
            }
            return values == null ? 0 : Math.max(0, Math.min(whole, relaxation.objective(values) - objective));
        }

        boolean isSettledBy(Outcome child, Relaxation relaxation) {
            double[] values = child.values();
            return child.verdict() == Verdict.INFEASIBLE || (values != null && relaxation.objective(values) >= target);
        }
    }

    public Choice choose(Node node, int[] fractional) {
        int[] byPromise = Arrays.stream(fractional)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -estimate(node, column)))
                .mapToInt(Integer::intValue)
                .toArray();
        int best = byPromise[0];
        double bestScore = Double.NEGATIVE_INFINITY;
        int sinceBest = 0;
        for (int rank = 0; rank < byPromise.length && sinceBest < LOOKAHEAD; rank++) {
            int column = byPromise[rank];
            double score = estimate(node, column);
            if (Math.min(down.counts[column], up.counts[column]) < RELIABLE) {
                score = 1;
                for (int sign = -1; sign <= 1; sign += 2) {
                    Choice trial = new Choice(column, Math.floor(node.point()[column]), sign);
                    Outcome child = solveChild(node, trial);
                    if (node.isSettledBy(child, relaxation)) {
                        return trial;
                    }
                    score *= Math.max(LEAST_GAIN, observe(node, trial, sign, child));
                }
            }
            sinceBest = score > bestScore ? 0 : sinceBest + 1;
            if (score > bestScore) {
                best = column;
                bestScore = score;
            }
        }
        return new Choice(best, Math.floor(node.point()[best]), 1);
    }

    private Outcome solveChild(Node node, Choice trial) {
        checkpoint.run();
        int sign = trial.firstSign();
        double before = relaxation.bound(trial.column(), sign);
        relaxation.setBound(trial.column(), sign, trial.boundOf(sign));
        Outcome child = relaxation.solve(node.basis());
        relaxation.setBound(trial.column(), sign, before);
        return child;
    }

    /** Learns from a solved child, and returns its gain. */
    public double observe(Node parent, Choice choice, int sign, Outcome child) {
        double gain = parent.gain(child, relaxation);
        observe(choice.column(), sign, Math.abs(choice.boundOf(sign) - parent.point()[choice.column()]), gain);
        return gain;
    }

    /** Learns that moving the column this far raised the objective by the gain. */
    void observe(int column, int sign, double distance, double gain) {
        if (distance > LEAST_GAIN) {
            (sign > 0 ? up : down).observe(column, gain / distance);
        }
    }

    private double estimate(Node node, int column) {
        double fraction = node.point()[column] - Math.floor(node.point()[column]);
        return Math.max(LEAST_GAIN, fraction * down.of(column)) * Math.max(LEAST_GAIN, (1 - fraction) * up.of(column));
    }
}
