package dev.egress.decomposition.benders;

import dev.egress.modeling.Variable;
import java.util.Map;
import java.util.function.Supplier;

/** A subproblem: its least cost as a function of the master's point. */
interface Recourse extends AutoCloseable {
    /** A bound that holds at every point: infinite if it has no solution anywhere, or if none is known. */
    double lowerBound();

    /** Solves the convex relaxation. */
    Reply relaxedAt(double[] point);

    /** Whether the relaxation is the subproblem itself. */
    boolean isConvex();

    /** Solves a subproblem that is not convex, at a point that is whole. */
    Reply exactlyAt(double[] point);

    @Override
    void close();

    sealed interface Reply {}

    /**
     * @param support nowhere above the subproblem's cost, and where that can be, as good as equal to it at the point
     * @param solution gives the values of the subproblem's own variables
     */
    record Solved(double cost, Affine support, Supplier<Map<Variable, Double>> solution) implements Reply {}

    /** {@code excess} is not positive wherever the subproblem has a solution, and where that can be, positive at the point. */
    record Unsolvable(Affine excess) implements Reply {}

    /** Thrown if a subproblem's cost has no lower bound, which then holds wherever it has a solution. */
    final class Bottomless extends RuntimeException {}
}
