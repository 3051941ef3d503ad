package dev.egress.decomposition.benders;

import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.SolveOptions;
import java.util.List;

/**
 * The subproblem of logic-based Benders decomposition, after Hooker and Ottosson. It is asked only where the master's integer
 * variables are whole, and once for each choice of their values. An exception fails the solve.
 */
@FunctionalInterface
public interface LogicOracle {
    /**
     * Returns constraints on the master's variables that every solution satisfies. Together they must forbid all that is wrong with
     * these integer values, whatever the continuous ones are now: a point with these integers that satisfies them counts as a
     * solution. With more than one thread, different oracles may run at once.
     *
     * @param limits the time that is left, and the cancellation. A reply that comes after either has run out is ignored
     */
    List<Relation> cutsAt(Point master, SolveOptions limits);
}
