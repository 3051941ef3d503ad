package dev.egress.modeling.robust;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Variable;
import java.util.List;

/** Euclidean lengths of vectors of expressions. */
final class Lengths {
    private Lengths() {}

    /** An expression that is at least the length, and can equal it. It adds a cone only where numbers or two rows will not do. */
    static Expression of(Model model, String name, List<Expression> vector) {
        List<Expression> members = vector.stream().filter(member -> !isZero(member)).toList();
        if (members.stream().allMatch(member -> member.terms().isEmpty())) {
            return Expressions.constant(members.stream().mapToDouble(Expression::constant).reduce(0, Math::hypot));
        }
        // The new variable has the size of the decisions, whatever the parameters' unit is.
        double unit = members.stream()
                .flatMap(member -> member.terms().stream())
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .max()
                .orElseThrow();
        Variable length = model.nonNegative(name);
        if (members.size() == 1) {
            model.add(name, members.get(0).times(1 / unit).le(length));
            model.add(name, members.get(0).times(-1 / unit).le(length));
        } else {
            model.add(name, Norm.of(members, member -> member.times(1 / unit)).le(length));
        }
        return length.times(unit);
    }

    static boolean isZero(Expression expression) {
        return expression.terms().isEmpty() && expression.constant() == 0;
    }
}
