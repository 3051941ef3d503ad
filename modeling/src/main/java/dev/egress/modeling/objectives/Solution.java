package dev.egress.modeling.objectives;

import dev.egress.modeling.Evidence;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import java.util.Map;

/** A checked solution in the model's own variables, and what its place in a {@link SolutionSet} rests on. */
public final class Solution implements Point {
    private final Result result;
    private final Evidence evidence;

    Solution(Result result, Evidence evidence) {
        this.result = result;
        this.evidence = evidence;
    }

    @Override
    public double value(Expression expression) {
        return result.value(expression);
    }

    public double value(Objective objective) {
        return value(objective.expression());
    }

    /** Every variable's value, oldest first. It can serve as the start of another solve. */
    public Map<Variable, Double> values() {
        return result.values();
    }

    /** Whether it is proved to be lexicographically optimal, to be nondominated, or to deserve its rank. */
    public boolean isProved() {
        return evidence != Evidence.NONE;
    }

    /** The weakest evidence among the solves that prove it, or {@link Evidence#NONE} if it is not proved. */
    public Evidence evidence() {
        return evidence;
    }

    /** For a solution whose proof needs a further solve as well. */
    Solution alsoRestingOn(Evidence other) {
        return new Solution(result, weaker(evidence, other));
    }

    /** The kinds of evidence are declared from the strongest to the weakest. */
    static Evidence weaker(Evidence one, Evidence other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
