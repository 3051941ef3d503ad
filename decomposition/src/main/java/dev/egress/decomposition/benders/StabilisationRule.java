package dev.egress.decomposition.benders;

import java.util.List;
import java.util.Optional;

/** Chooses where Benders decomposition cuts while its master is a linear program. {@link Benders.Stabilisation} has ours. */
@FunctionalInterface
public interface StabilisationRule {
    /** Where to solve the subproblems first. If it is empty, or its cuts leave the master's optimum standing, they are solved there. */
    Optional<MasterPoint> trialPoint(State state);

    /** What is known in a round. Figures are costs, for which less is better, and distances are in the 1-norm. */
    interface State {
        MasterPoint optimum();

        /** The master's objective at its optimum. */
        double bound();

        /** The best point so far, or a point inside the master's relaxation while none has a cost. */
        MasterPoint centre();

        /** It is infinite while no point has had a solution. */
        double centreCost();

        /** For each point that has been tried since the centre first had a cost, whether it became the centre. */
        List<Boolean> successes();

        /** The distance from the centre to the optimum, in the first round in which the centre had a cost. */
        double firstDistance();

        /** The point nearest to the centre at which the cuts predict at most this cost. */
        Optional<MasterPoint> nearestCostingAtMost(double level);

        /** The point within this distance of the centre at which the cuts predict the least cost. */
        Optional<MasterPoint> bestWithin(double distance);
    }
}
