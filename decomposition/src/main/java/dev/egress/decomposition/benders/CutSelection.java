package dev.egress.decomposition.benders;

import java.util.List;
import java.util.function.Function;

/** Chooses the cuts that a subproblem gives in one round of Benders decomposition. {@link Benders.Cuts} has ours. */
@FunctionalInterface
public interface CutSelection {
    /**
     * If none of the cuts {@linkplain SubproblemCut#matches matches} the plain one at the point, that is added too, so that the method
     * still converges. With more than one thread, it is called for several subproblems at once.
     *
     * @param plain the cut at the point
     * @param core a point inside the master's relaxation
     * @param cutAt solves the subproblem at any other point
     */
    List<SubproblemCut> select(
            SubproblemCut plain, MasterPoint point, MasterPoint core, Function<MasterPoint, SubproblemCut> cutAt);
}
