package dev.egress.models.hurricane.internal.core;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;

/** What is where between two periods: the people at each demand point and in each shelter, and each shelter's items. */
public record Holdings(
        List<? extends Expression> remaining, List<? extends Expression> hosted, List<? extends Expression> stock) {
    public static List<Variable> listed(Variables<Integer> family) {
        return family.keys().stream().map(family::get).toList();
    }

    /** As constants, for a later model. */
    public Holdings valuesIn(Point solution) {
        return new Holdings(valuesOf(remaining, solution), valuesOf(hosted, solution), valuesOf(stock, solution));
    }

    static List<Expression> valuesOf(List<? extends Expression> amounts, Point solution) {
        return amounts.stream()
                .map(amount -> Expressions.constant(Math.max(0, solution.value(amount))))
                .toList();
    }
}
