package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Asks a solver for the least factor on the axes of some ellipsoids with which they meet each other and some linear limits. Above 1
 * the set is empty. Below 1 Slater's condition holds, so the dual of a worst case attains its optimum.
 */
final class IntersectionCheck {
    /** A factor this close to 1 is taken for 1. */
    static final double TOUCHING = 1e-5;

    private final Model model = new Model("uncertainty set");

    /** Its exact value matters only near 1. */
    private final Variable factor = model.continuous("factor", 0.5, Double.POSITIVE_INFINITY);

    private final Map<UncertainParameter, Scaled> values = new HashMap<>();

    /** A parameter's value in the model, and the size of its changes. */
    private record Scaled(Expression value, double unit) {}

    private IntersectionCheck() {}

    static void require(Intersection part, Solver solver) {
        IntersectionCheck check = new IntersectionCheck();
        part.ellipsoids().forEach(check::addEllipsoid);
        // The limits on the ellipsoids' parameters come first, and pass their units on to the others.
        part.limits().stream()
                .sorted(Comparator.comparing(limit -> check.unitOf(limit) == 0))
                .toList()
                .forEach(check::addLimit);
        check.model.minimize(check.factor);
        Result result = solver.solve(check.model);
        String ellipsoids = part.ellipsoids().stream().map(Ellipsoid::toString).collect(Collectors.joining(" and "));
        String pieces = ellipsoids + (part.limits().isEmpty() ? "" : " and the linear limits");
        if (result.status() != Status.OPTIMAL && result.status() != Status.INFEASIBLE) {
            throw new SolverException("the uncertainty set could not be checked: " + result.summary());
        } else if (result.status() == Status.INFEASIBLE || result.objective() > 1 + TOUCHING) {
            throw new InputException("the uncertainty set is empty: " + pieces + " have no values in common");
        } else if (result.objective() > 1 - TOUCHING) {
            throw new InputException("the uncertainty set may be empty: " + pieces
                    + " only touch, so that duality cannot give a worst case; widen one of them");
        }
    }

    private void addEllipsoid(Ellipsoid ellipsoid) {
        List<Expression> steps = new ArrayList<>();
        Map<UncertainParameter, List<Expression>> moves = new HashMap<>();
        for (Realisation axis : ellipsoid.axes()) {
            Variable step = model.variable("step", Domain.free());
            steps.add(step);
            axis.parameters()
                    .forEach(parameter -> moves.computeIfAbsent(parameter, key -> new ArrayList<>())
                            .add(step.times(axis.of(parameter))));
        }
        model.add("ellipsoid", new Norm(steps).le(factor));
        for (UncertainParameter parameter : ellipsoid.parameters()) {
            Expression value = sum(moves.getOrDefault(parameter, List.of()))
                    .plus(ellipsoid.centre().of(parameter));
            Scaled earlier = values.putIfAbsent(parameter, new Scaled(value, ellipsoid.reach(parameter)));
            if (earlier != null) {
                double unit = orOne(Math.max(earlier.unit(), ellipsoid.reach(parameter)));
                model.add("same", value.minus(earlier.value()).times(1 / unit).eq(0));
            }
        }
    }

    private void addLimit(UncertainExpression limit) {
        double unit = orOne(unitOf(limit));
        Expression terms = sum(limit.coefficients().keySet(), parameter -> {
            double weight = limit.coefficientOf(parameter).constant();
            if (weight == 0) {
                return Expressions.constant(0);
            }
            double own = unit / Math.abs(weight);
            return values.computeIfAbsent(
                            parameter,
                            key -> new Scaled(
                                    model.variable(key.name(), Domain.free()).times(own), own))
                    .value()
                    .times(weight);
        });
        model.add("limit", terms.plus(limit.certain()).times(1 / unit).le(0));
    }

    /** The size of the limit's changes with the parameters that have a unit so far. */
    private double unitOf(UncertainExpression limit) {
        return limit.coefficients().keySet().stream()
                .filter(values::containsKey)
                .mapToDouble(
                        parameter -> Math.abs(limit.coefficientOf(parameter).constant())
                                * requireNonNull(values.get(parameter)).unit())
                .reduce(0, Math::max);
    }

    private static double orOne(double unit) {
        return unit > 0 ? unit : 1;
    }
}
