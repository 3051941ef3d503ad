package dev.egress.tests.objectives;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.objectives.Objective;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** A small model with a list of its solutions, or of its vertices, that no solver had a part in. */
record Listed(Model model, List<Point> points) {
    private static final double[] UNITS = {1, 1, 1e-9, 1e9, 0.003};

    /** Four binaries and two small integers under two constraints. Some have no solution. */
    static Listed integers(Random random) {
        Model model = new Model("integers");
        model.binaries("pick", Indices.upTo(4));
        model.variables("count", Indices.upTo(2), at -> Domain.integer(-1, 1));
        model.add(
                "most", weighted(model.variables(), () -> random.nextInt(9) - 2).le(random.nextInt(12) - 2));
        model.add(
                "least",
                weighted(model.variables(), () -> random.nextInt(7) - 2).ge(random.nextInt(6) - 2));
        model.maximize(model.variables().get(0).plus(3));
        return of(model);
    }

    /** For a model whose variables are all bounded integers. */
    static Listed of(Model model) {
        return solutionsAmong(model, grid(model.variables()));
    }

    static Listed solutionsAmong(Model model, List<Map<Variable, Double>> candidates) {
        return new Listed(
                model,
                candidates.stream()
                        .filter(values -> Violations.of(model, values).isEmpty())
                        .map(Listed::point)
                        .toList());
    }

    /** Every choice of whole values within the bounds. */
    static List<Map<Variable, Double>> grid(List<Variable> variables) {
        List<Map<Variable, Double>> all = List.of(Map.of());
        for (Variable variable : variables) {
            List<Map<Variable, Double>> longer = new ArrayList<>();
            for (double value = variable.domain().lower();
                    value <= variable.domain().upper();
                    value++) {
                for (Map<Variable, Double> values : all) {
                    longer.add(with(values, variable, value));
                }
            }
            all = longer;
        }
        return all;
    }

    static Map<Variable, Double> with(Map<Variable, Double> values, Variable variable, double value) {
        Map<Variable, Double> more = new HashMap<>(values);
        more.put(variable, value);
        return more;
    }

    static Point point(Map<Variable, Double> values) {
        return expression -> Violations.evaluate(expression, values);
    }

    static Expression weighted(List<Variable> variables, DoubleSupplier weight) {
        return sum(variables, variable -> variable.times(weight.getAsDouble()));
    }

    /** Its coefficients are small whole numbers with many ties, fractions, or without a common divisor. */
    Drawn objective(String name, Random random) {
        int kind = random.nextInt(3);
        double unit = UNITS[random.nextInt(UNITS.length)];
        Expression plain = weighted(model.variables(), () -> switch (kind) {
            case 0 -> random.nextInt(5) - 2;
            case 1 -> (random.nextInt(13) - 6) / 3.0 + random.nextInt(3) / 10.0;
            default -> (random.nextInt(9) - 4) * Math.sqrt(1 + random.nextInt(3));
        });
        Sense sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
        Expression scaled = plain.plus(random.nextInt(41) - 20).times(unit);
        return new Drawn(new Objective(name, sense, scaled, 0, 0), unit);
    }

    /** An objective, and the unit in which its values are of an ordinary size. */
    record Drawn(Objective objective, double unit) {
        static Drawn plain(Objective objective) {
            return new Drawn(objective, 1);
        }

        /** Less is better. */
        double cost(Point point) {
            return objective.sense().sign() * point.value(objective.expression()) / unit;
        }
    }

    /** One solution for each nondominated point, from the best in the first objective on. */
    List<Point> front(Drawn first, Drawn second) {
        List<Point> front = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        Comparator<Point> byFirst = Comparator.comparingLong(point -> Math.round(1e8 * first.cost(point)));
        for (Point point : points.stream()
                .sorted(byFirst.thenComparingDouble(second::cost))
                .toList()) {
            if (second.cost(point) < least - 1e-8) {
                least = second.cost(point);
                front.add(point);
            }
        }
        return front;
    }
}
