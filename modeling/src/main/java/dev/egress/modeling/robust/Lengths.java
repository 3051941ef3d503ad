package dev.egress.modeling.robust;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Euclidean lengths of vectors of expressions, and the units to state them in. */
final class Lengths {
    /** Terms below this may be round-off, which must not be magnified. */
    private static final double SMALLEST_UNIT = 1e-8;

    private Lengths() {}

    /** An expression that is at least the length, and can equal it. It adds a cone unless the members are numbers. */
    static Expression of(Model model, String name, List<Expression> vector) {
        List<Expression> members =
                vector.stream().filter(member -> !isZero(member)).toList();
        if (members.stream().allMatch(member -> member.terms().isEmpty())) {
            return Expressions.constant(
                    members.stream().mapToDouble(Expression::constant).reduce(0, Math::hypot));
        }
        // The new variable has the size of the decisions, whatever the parameters' unit is.
        double unit = members.stream()
                .flatMap(member -> member.terms().stream())
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .max()
                .orElseThrow();
        Variable length = model.nonNegative(name);
        model.add(name, Norm.of(members, member -> member.times(1 / unit)).le(length));
        return length.times(unit);
    }

    /**
     * A power of two, at most 1, near the largest term of some pieces. Rows have an absolute tolerance, so those that go with a cone are
     * stated in this unit to be as accurate as it is.
     */
    static double unitOf(List<UncertainExpression> pieces, ToDoubleFunction<UncertainParameter> size) {
        List<Expression> terms = new ArrayList<>();
        for (UncertainExpression piece : pieces) {
            terms.add(piece.certain());
            piece.coefficients().forEach((parameter, slope) -> terms.add(slope.times(size.applyAsDouble(parameter))));
        }
        double largest = largestNumberIn(terms);
        return largest > 0 && largest < 1 ? Math.scalb(1.0, Math.getExponent(Math.max(largest, SMALLEST_UNIT))) : 1;
    }

    static double largestNumberIn(List<Expression> vector) {
        return vector.stream()
                .flatMapToDouble(member -> DoubleStream.concat(
                        DoubleStream.of(member.constant()),
                        member.terms().stream().mapToDouble(Expression.Term::coefficient)))
                .map(Math::abs)
                .reduce(0, Math::max);
    }

    static boolean isZero(Expression expression) {
        return expression.terms().isEmpty() && expression.constant() == 0;
    }
}
