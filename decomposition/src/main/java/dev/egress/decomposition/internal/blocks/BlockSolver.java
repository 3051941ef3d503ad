package dev.egress.decomposition.internal.blocks;

import java.util.List;
import java.util.Optional;

/** Minimises a linear cost over a block within a box, by an algorithm for its kind. */
interface BlockSolver {
    /**
     * Points of the block, the best last, or none if the box holds none.
     *
     * @return empty if this solver cannot take these costs or bounds
     */
    Optional<List<double[]>> minimise(double[] costs, Box box);

    /** Whether it has found the block too hard or too badly scaled, and will decline from now on. */
    default boolean hasGivenUp() {
        return false;
    }
}
