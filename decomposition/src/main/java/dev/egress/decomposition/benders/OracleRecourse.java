package dev.egress.decomposition.benders;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.Map;

/** A user's oracle as a subproblem. */
final class OracleRecourse implements Recourse {
    private final Split split;
    private final Variable value;
    private final Oracle oracle;
    private final double weight;

    OracleRecourse(Split split, Variable value, Oracle oracle, Sense sense) {
        this.split = split;
        this.value = value;
        this.oracle = oracle;
        this.weight = sense.sign() * value.cost();
        if (!Double.isFinite(lowerBound()) || weight == 0 || value.domain().isInteger()) {
            throw new InputException(
                    "the oracle's variable " + value
                            + " must be continuous, be in the objective, and have a finite bound on the side that the objective prefers");
        }
    }

    @Override
    public double lowerBound() {
        return weight * (weight > 0 ? value.domain().lower() : value.domain().upper());
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public Reply relaxedAt(double[] point) {
        Oracle.Reply reply = oracle.at(expression -> split.affine(expression).at(point));
        if (reply instanceof Oracle.Stopped stopped) {
            // Any reason that reads as an end of the search would pass for a proof.
            boolean ends = stopped.reason() == StopReason.COMPLETED || stopped.reason() == StopReason.GAP_LIMIT;
            throw new Halt(ends ? StopReason.OTHER_LIMIT : stopped.reason());
        } else if (reply instanceof Oracle.Tangent tangent) {
            Affine support = split.affine(tangent.expression().times(weight));
            double cost = support.at(point);
            if (cost < lowerBound() - Tolerances.FEASIBILITY * Math.max(1, Math.abs(cost))) {
                throw new InputException(
                        "the oracle gives " + value + " the value " + cost / weight + ", which is outside its bounds");
            }
            return new Solved(cost, support, () -> Map.of(value, cost / weight));
        }
        Relation requirement = ((Oracle.Infeasible) requireNonNull(reply, "the oracle returned null")).requirement();
        double activity = split.affine(requirement.expression()).at(point);
        if (activity >= requirement.lower() && activity <= requirement.upper()) {
            throw new InputException(
                    "the oracle of " + value + " calls a point infeasible, but that point satisfies " + requirement);
        }
        Expression terms = requirement.expression();
        return new Unsolvable(split.affine(
                activity > requirement.upper()
                        ? terms.minus(requirement.upper())
                        : terms.negate().plus(requirement.lower())));
    }

    @Override
    public Reply exactlyAt(double[] point) {
        return relaxedAt(point);
    }

    @Override
    public void close() {}
}
