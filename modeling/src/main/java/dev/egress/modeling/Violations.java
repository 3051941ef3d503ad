package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks values against a model as its author wrote it. It shares no code with the way from a model to a solver. */
public final class Violations {
    /** In a quadratic or a cone, each linear expression may be off by this share of its largest coefficient or term. */
    private static final double NOISE = 1e-3 * Tolerances.FEASIBILITY;

    private final Map<Variable, Double> values;
    private final Map<Variable, Double> derived = new HashMap<>();

    /** The variable that stands for the objective's products takes their value, whatever it was given. */
    private Violations(@Nullable Model model, Map<Variable, Double> values) {
        this.values = values;
        if (model != null) {
            model.objectiveStore()
                    .epigraph()
                    .ifPresent(epigraph ->
                            derived.put(epigraph.variable(), epigraph.convex().valueAt(this::valueOf)));
        }
    }

    /** One line for each domain and constraint that the values break. A variable without a value is zero. */
    public static List<String> of(Model model, Map<Variable, Double> values) {
        Violations check = new Violations(model, values);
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
        return new Violations(expression.owner, values).valueOf(expression);
    }

    private double valueOf(Expression expression) {
        return expression instanceof Variable variable
                ? value(variable)
                : expression.constant()
                        + expression.terms().stream().mapToDouble(this::value).sum();
    }

    private String describe(Condition condition) {
        if (condition instanceof Relation relation) {
            return ModelPrinter.relation(relation, 6) + ", but the sum is "
                    + Numbers.format(valueOf(relation.expression()));
        } else if (condition instanceof Condition.QuadraticInequality inequality) {
            return ModelPrinter.condition(condition, 6) + ", but it is exceeded by "
                    + Numbers.format(inequality.function().valueAt(this::valueOf));
        } else if (condition instanceof Condition.Cone cone) {
            return ModelPrinter.condition(condition, 6) + ", but the norm is "
                    + Numbers.format(cone.norm().valueAt(this::valueOf)) + " and its limit "
                    + Numbers.format(valueOf(cone.limit()));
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
        } else if (condition instanceof Condition.QuadraticInequality inequality) {
            return holds(inequality.function());
        } else if (condition instanceof Condition.Cone cone) {
            double slack = slack(cone.limit())
                    + cone.norm().members().stream().mapToDouble(this::slack).sum();
            return cone.norm().valueAt(this::valueOf) <= valueOf(cone.limit()) + slack;
        }
        var piecewise = (Condition.Piecewise) condition;
        return isEqual(piecewise.result(), piecewise.function().valueAt(value(piecewise.operand())));
    }

    private boolean holds(Quadratic atMostZero) {
        double slack = slack(atMostZero.linear());
        double largestProduct = atMostZero.products().stream()
                .filter(product -> valueOf(product.first()) * valueOf(product.second()) != 0)
                .mapToDouble(
                        product -> Math.abs(product.coefficient()) * size(product.first()) * size(product.second()))
                .max()
                .orElse(0);
        for (Quadratic.Product product : atMostZero.products()) {
            double first = Math.abs(valueOf(product.first()));
            double second = Math.abs(valueOf(product.second()));
            double own = Math.abs(product.coefficient())
                    * ((first + slack(product.first())) * (second + slack(product.second())) - first * second);
            // A factor of zero must not buy slack through a huge other one, as b would in x² ≤ y b.
            slack += first * second == 0 ? Math.min(own, NOISE * largestProduct) : own;
        }
        return atMostZero.valueAt(this::valueOf) <= slack;
    }

    /** It has no absolute part, so that a limit of 1e-4 on a variance is held as strictly as one of 1. */
    private double slack(Expression expression) {
        return Tolerances.FEASIBILITY * Math.abs(valueOf(expression)) + NOISE * size(expression);
    }

    private double size(Expression expression) {
        return expression.terms().stream()
                .mapToDouble(term -> Math.max(Math.abs(term.coefficient()), Math.abs(value(term))))
                .max()
                .orElse(0);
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
        Double own = derived.get(variable);
        return own != null ? own : values.getOrDefault(variable, 0.0);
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
