package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks values against a model as its author wrote it. It shares no code with the way from a model to a solver. */
public final class Violations {
    private final Map<Variable, Double> values;

    private Violations(Map<Variable, Double> values) {
        this.values = values;
    }

    /** One line for each domain and constraint that the values break. A variable without a value is zero. */
    public static List<String> of(Model model, Map<Variable, Double> values) {
        Violations check = new Violations(values);
        List<String> found = new ArrayList<>();
        for (Variable variable : model.variables()) {
            if (!check.isInDomain(variable)) {
                found.add(variable + " is " + Numbers.format(check.value(variable)) + ", but must be "
                        + variable.domain());
            }
        }
        for (Constraint constraint : model.constraints()) {
            Condition condition = constraint.condition();
            if (!check.holds(condition)) {
                found.add(constraint.name() + " does not hold: " + check.describe(condition));
            }
        }
        return found;
    }

    /** The expression's value. A variable without a value is zero. */
    public static double evaluate(Expression expression, Map<Variable, Double> values) {
        Violations check = new Violations(values);
        return expression.constant()
                + expression.terms().stream().mapToDouble(check::value).sum();
    }

    private String describe(Condition condition) {
        if (condition instanceof Relation relation) {
            return ModelPrinter.relation(relation, 6) + ", but the sum is "
                    + Numbers.format(evaluate(relation.expression(), values));
        }
        return condition.toString();
    }

    private boolean isInDomain(Variable variable) {
        Domain domain = variable.domain();
        double value = value(variable);
        boolean whole = Math.abs(value - Math.rint(value)) <= Tolerances.INTEGRALITY;
        boolean inRange = isBetween(value, domain.lower(), domain.upper(), Math.abs(value));
        return (whole || !domain.isInteger()) && (inRange || (domain.orZero() && isZero(variable)));
    }

    private boolean holds(Condition condition) {
        if (condition instanceof Relation relation) {
            double[] terms = relation.expression().terms().stream()
                    .mapToDouble(this::value)
                    .toArray();
            double largest = Arrays.stream(terms).map(Math::abs).max().orElse(0);
            return isBetween(Arrays.stream(terms).sum(), relation.lower(), relation.upper(), largest);
        } else if (condition instanceof Condition.Indicator indicator) {
            return (value(indicator.trigger()) > 0.5) != indicator.onOne() || holds(indicator.relation());
        } else if (condition instanceof Condition.Sos sos) {
            int[] nonZero = IntStream.range(0, sos.variables().size())
                    .filter(k -> !isZero(sos.variables().get(k)))
                    .toArray();
            return nonZero.length == 0 || nonZero[nonZero.length - 1] - nonZero[0] < sos.type();
        } else if (condition instanceof Condition.Extremum extremum) {
            DoubleStream operands = extremum.operands().stream().mapToDouble(this::value);
            return isEqual(extremum.result(), (extremum.isMax() ? operands.max() : operands.min()).orElseThrow());
        } else if (condition instanceof Condition.Absolute absolute) {
            return isEqual(absolute.result(), Math.abs(value(absolute.operand())));
        }
        var piecewise = (Condition.Piecewise) condition;
        return isEqual(piecewise.result(), piecewise.function().valueAt(value(piecewise.operand())));
    }

    private boolean isEqual(Variable variable, double expected) {
        return isBetween(value(variable), expected, expected, 0);
    }

    private boolean isZero(Variable variable) {
        return isEqual(variable, 0);
    }

    private static boolean isBetween(double value, double lower, double upper, double scale) {
        return Double.isFinite(value) && value >= lower - slack(lower, scale) && value <= upper + slack(upper, scale);
    }

    private static double slack(double side, double scale) {
        return Tolerances.FEASIBILITY * Math.max(1, Math.max(scale, Math.abs(side)));
    }

    private double value(Variable variable) {
        return values.getOrDefault(variable, 0.0);
    }

    private double value(Expression.Term term) {
        return term.coefficient() * value(term.variable());
    }

    /** What the model's separators of lazy constraints return for a point. It need not violate them all. */
    public static List<Relation> separate(Model model, Point point, Consumer<Map<Variable, Double>> offers) {
        return model.annotations().lazyConstraints.stream()
                .flatMap(separator -> separator.separate(point, offers).stream())
                .toList();
    }
}
