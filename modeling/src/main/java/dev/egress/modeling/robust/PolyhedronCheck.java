package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Conflict;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks a solver whether linear limits leave a set that is neither empty nor unbounded, in units that suit its tolerances. */
final class PolyhedronCheck {
    private static final int SCALING_PASSES = 50;

    /** The most by which the origin breaks a scaled limit. */
    private static final double LARGEST_VIOLATION = 1e6;

    /** A scaled limit that is farther away can hardly make the set empty, and would upset a backend. */
    private static final double FARTHEST_SIDE = 1e15;

    private final Model model = new Model("uncertainty set");
    private final Map<UncertainParameter, Variable> values = new LinkedHashMap<>();
    private final Map<UncertainParameter, Double> units = new HashMap<>();
    private final Map<Constraint, UncertainExpression> statedAs = new LinkedHashMap<>();

    private PolyhedronCheck(List<UncertainExpression> limits) {
        equilibrate(limits);
        double sideUnit = sideUnitOf(limits);
        for (UncertainExpression limit : limits) {
            double size = sizeOf(limit);
            Expression terms = sum(
                    limit.coefficients().keySet(),
                    parameter -> values.computeIfAbsent(parameter, key -> model.variable(key.name(), Domain.free()))
                            .times(weight(limit, parameter) / size));
            double side = -limit.certain().constant() / size / sideUnit;
            statedAs.put(model.add("limit", terms.le(Math.min(side, FARTHEST_SIDE))), limit);
        }
    }

    static void require(List<UncertainExpression> limits, Solver solver) {
        limits.stream()
                .filter(limit ->
                        limit.coefficients().isEmpty() && limit.certain().constant() > Tolerances.FEASIBILITY)
                .findFirst()
                .ifPresent(broken -> {
                    throw empty(List.of(broken));
                });
        Polytope.split(limits).forEach(part -> new PolyhedronCheck(part.limits()).check(solver));
    }

    private void check(Solver solver) {
        try (Session session = solver.open(model)) {
            if (settled(session.solve()) == Status.INFEASIBLE) {
                List<Constraint> conflict =
                        solver.explain(model).map(Conflict::constraints).orElse(List.of());
                throw empty(conflict.stream().map(statedAs::get).toList());
            }
            // Whether a set that is not empty is bounded does not depend on its sides.
            statedAs.keySet().forEach(limit -> limit.setBounds(Double.NEGATIVE_INFINITY, 1));
            values.forEach((parameter, value) -> {
                for (Sense sense : Sense.values()) {
                    model.setObjective(sense, value);
                    if (settled(session.solve()) == Status.UNBOUNDED) {
                        throw new InputException("the uncertainty set is unbounded: " + parameter + " has no "
                                + (sense == Sense.MINIMIZE ? "lower" : "upper") + " limit");
                    }
                }
            });
        }
    }

    /** Chooses units in which the geometric mean of each row's and each column's coefficients is 1. */
    private void equilibrate(List<UncertainExpression> limits) {
        for (int pass = 0; pass < SCALING_PASSES; pass++) {
            Map<UncertainParameter, List<Double>> columns = new HashMap<>();
            for (UncertainExpression limit : limits) {
                double size = sizeOf(limit);
                limit.coefficients()
                        .keySet()
                        .forEach(parameter -> columns.computeIfAbsent(parameter, key -> new ArrayList<>())
                                .add(weight(limit, parameter) / size));
            }
            columns.forEach((parameter, weights) ->
                    units.put(parameter, units.getOrDefault(parameter, 1.0) / geometricMean(weights.stream())));
        }
    }

    /** Only limits that the origin breaks can make the set empty, so the least of these violations is made visible. */
    private double sideUnitOf(List<UncertainExpression> limits) {
        DoubleSummaryStatistics violations = limits.stream()
                .mapToDouble(limit -> limit.certain().constant() / sizeOf(limit))
                .filter(violation -> violation > 0)
                .summaryStatistics();
        return violations.getCount() == 0 ? 1 : Math.max(violations.getMin(), violations.getMax() / LARGEST_VIOLATION);
    }

    private double weight(UncertainExpression limit, UncertainParameter parameter) {
        return limit.coefficientOf(parameter).constant() * units.getOrDefault(parameter, 1.0);
    }

    private double sizeOf(UncertainExpression limit) {
        return geometricMean(limit.coefficients().keySet().stream().map(parameter -> weight(limit, parameter)));
    }

    private static double geometricMean(Stream<Double> weights) {
        return Math.exp(weights.filter(weight -> weight != 0)
                .mapToDouble(weight -> Math.log(Math.abs(weight)))
                .average()
                .orElse(0));
    }

    private static InputException empty(List<UncertainExpression> conflict) {
        return new InputException("the uncertainty set is empty: no values of its parameters satisfy "
                + conflict.stream().map(limit -> limit + " <= 0").collect(Collectors.joining(" and ")));
    }

    private static Status settled(Result result) {
        if (result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN) {
            throw new SolverException("the uncertainty set could not be checked: " + result.summary());
        }
        return result.status();
    }
}
