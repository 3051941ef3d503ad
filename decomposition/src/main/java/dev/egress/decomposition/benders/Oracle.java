package dev.egress.decomposition.benders;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.StopReason;

/**
 * Works out a subproblem's value without a linear program. The value must be convex in the master's variables if it is
 * minimised and concave if it is maximised, and fractional points are asked about too. An exception fails the solve.
 */
@FunctionalInterface
public interface Oracle {
    /** With more than one thread, different oracles may run at once. */
    Reply at(Point master);

    /** What an oracle says about a point. */
    sealed interface Reply {}

    /** An expression in the master's variables that equals the value at the point, and is nowhere worse than it. */
    record Tangent(Expression expression) implements Reply {}

    /** An inequality in the master's variables that the point violates, and that holds wherever there is a solution. */
    record Infeasible(Relation requirement) implements Reply {}

    /** No answer. The solve ends for this reason, with the best that it has. */
    record Stopped(StopReason reason) implements Reply {}
}
