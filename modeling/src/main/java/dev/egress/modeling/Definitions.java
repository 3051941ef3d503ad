package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** Adds a variable that is defined as a function of expressions. */
final class Definitions {
    private final Model model;
    private final String name;
    private final List<Expression.Flat> operands;

    Definitions(Model model, String name, List<? extends Expression> operands) {
        NameTable.requireName(name);
        model.constraintStore().requireIdle();
        if (operands.isEmpty()) {
            throw new IllegalArgumentException(name + " needs at least one operand");
        }
        this.model = model;
        this.name = name;
        this.operands = operands.stream().map(model.ownership()::collect).toList();
    }

    Variable absolute() {
        Variable result = model.variable(name, new Domain(0, Double.POSITIVE_INFINITY, allWhole(), false));
        model.add(name, new Condition.Absolute(result, operand(0)));
        return result;
    }

    Variable extremum(boolean isMax) {
        Variable result = model.variable(name, unbounded(allWhole()));
        List<Variable> variables =
                IntStream.range(0, operands.size()).mapToObj(this::operand).toList();
        model.add(name, new Condition.Extremum(result, isMax, variables));
        return result;
    }

    Variable piecewise(PiecewiseLinear function) {
        List<PiecewiseLinear.Breakpoint> points = function.breakpoints();
        Variable result = model.variable(name, Domain.free());
        Variable operand = operand(0);
        model.add(
                name + ".range",
                operand.between(points.get(0).x(), points.get(points.size() - 1).x()));
        model.add(name, new Condition.Piecewise(result, operand, function));
        return result;
    }

    /** The operand itself if it is one variable, or else a new variable that equals it. */
    private Variable operand(int position) {
        Expression.Flat flat = operands.get(position);
        if (flat.ids.length == 1 && flat.coefficients[0] == 1 && flat.constant == 0) {
            return new Variable(model, flat.ids[0]);
        }
        String operandName = name + ".operand" + (position + 1);
        Variable operand = model.variable(operandName, unbounded(allWhole()));
        model.add(operandName, operand.eq(flat));
        return operand;
    }

    private boolean allWhole() {
        return operands.stream().allMatch(Definitions::isWhole)
                && operands.stream().anyMatch(operand -> operand.ids.length > 0);
    }

    // Declaring these integer lets a backend without continuous variables take them.
    private static boolean isWhole(Expression operand) {
        return Numbers.isWhole(operand.constant())
                && operand.terms().stream()
                        .allMatch(term -> Numbers.isWhole(term.coefficient())
                                && term.variable().domain().isInteger());
    }

    private static Domain unbounded(boolean integer) {
        return new Domain(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, integer, false);
    }
}
