package dev.egress.modeling.robust;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The distributions that some parameters may have. It is immutable, and serves any model. */
public abstract sealed class AmbiguitySet permits CovarianceSet, MomentSet, WassersteinBall {
    AmbiguitySet() {}

    /**
     * An expression that is at least the expected cost under every distribution in the set, and can equal the largest. So minimise
     * it or bound it from above.
     */
    public final Expression worstCaseExpectation(Model model, String name, UncertainExpression cost) {
        return worstCaseExpectation(model, name, List.of(cost));
    }

    /** The same for a cost that is the largest of some pieces, such as a shortage and zero. */
    public final Expression worstCaseExpectation(Model model, String name, List<UncertainExpression> pieces) {
        requireKnown(name, pieces);
        double unit = unitOf(pieces);
        return dualOfExpectation(model, name, inUnit(pieces, unit)).times(unit);
    }

    /** The same for the conditional value at risk: the mean of the cost over its worst {@code risk} share of outcomes. */
    public final Expression worstCaseCvar(Model model, String name, List<UncertainExpression> pieces, double risk) {
        if (!(risk > 0 && risk <= 1)) {
            throw new InputException(name + ": the risk must be above 0 and at most 1, not " + risk);
        }
        requireKnown(name, pieces);
        double unit = unitOf(pieces);
        return dualOfCvar(model, name, inUnit(pieces, unit), risk).times(unit);
    }

    Expression dualOfCvar(Model model, String name, List<UncertainExpression> pieces, double risk) {
        Variable threshold = model.variable(name + "_threshold", Domain.free());
        List<UncertainExpression> beyond = Stream.concat(
                        pieces.stream().map(piece -> piece.minus(threshold)),
                        Stream.of(UncertainExpression.of(Expressions.constant(0))))
                .toList();
        return threshold.plus(dualOfExpectation(model, name, beyond).times(1 / risk));
    }

    /**
     * Lets the relation fail with probability at most {@code risk} under every distribution in the set. It does so by keeping the
     * worst-case conditional value at risk of the violation at most zero. That is safe, and may be stricter than it has to be.
     */
    public final void requireChance(Model model, String name, UncertainRelation relation, double risk) {
        requireChance(model, name, List.of(relation), risk);
    }

    /** The same for the event that any of the relations fails. How strict that is depends on their scale against each other. */
    public final void requireChance(Model model, String name, List<UncertainRelation> together, double risk) {
        List<UncertainExpression> excesses = UncertainRelation.excesses(together);
        model.add(
                name,
                worstCaseCvar(model, name, excesses, risk)
                        .times(1 / unitOf(excesses))
                        .le(0));
    }

    abstract Collection<UncertainParameter> parameters();

    /** The unit in which the rows for these pieces are stated. */
    abstract double unitOf(List<UncertainExpression> pieces);

    private static List<UncertainExpression> inUnit(List<UncertainExpression> pieces, double unit) {
        return pieces.stream().map(piece -> piece.times(1 / unit)).toList();
    }

    abstract Expression dualOfExpectation(Model model, String name, List<UncertainExpression> pieces);

    private void requireKnown(String name, List<UncertainExpression> pieces) {
        if (pieces.isEmpty()) {
            throw new InputException(name + ": the cost needs at least one piece");
        }
        Set<UncertainParameter> known = Set.copyOf(parameters());
        pieces.stream()
                .flatMap(piece -> piece.coefficients().keySet().stream())
                .filter(parameter -> !known.contains(parameter))
                .findFirst()
                .ifPresent(missing -> {
                    throw new InputException(
                            name + ": the parameter " + missing + " is not in the ambiguity set, so it is unbounded");
                });
    }
}
