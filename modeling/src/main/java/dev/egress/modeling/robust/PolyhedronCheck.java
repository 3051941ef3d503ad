package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Conflict;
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
import dev.egress.modeling.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Asks a solver whether linear limits leave a set that is neither empty nor unbounded. */
final class PolyhedronCheck {
    private final Model model = new Model("uncertainty set");
    private final Map<UncertainParameter, Variable> values = new LinkedHashMap<>();

    private PolyhedronCheck() {}

    static void require(List<UncertainExpression> limits, Solver solver) {
        PolyhedronCheck check = new PolyhedronCheck();
        limits.forEach(check::add);
        try (Session session = solver.open(check.model)) {
            if (settled(session.solve()) == Status.INFEASIBLE) {
                throw new InputException(
                        "the uncertainty set is empty: no values of its parameters satisfy " + check.conflict(solver));
            }
            check.values.forEach((parameter, value) -> {
                for (Sense sense : Sense.values()) {
                    check.model.setObjective(sense, value);
                    if (settled(session.solve()) == Status.UNBOUNDED) {
                        throw new InputException("the uncertainty set is unbounded: " + parameter + " has no "
                                + (sense == Sense.MINIMIZE ? "lower" : "upper") + " limit");
                    }
                }
            });
        }
    }

    private void add(UncertainExpression limit) {
        Expression terms = sum(
                limit.coefficients().entrySet(),
                term -> values.computeIfAbsent(
                                term.getKey(), parameter -> model.variable(parameter.name(), Domain.free()))
                        .times(term.getValue().constant()));
        model.add("limit", terms.le(-limit.certain().constant()));
    }

    private String conflict(Solver solver) {
        return solver.explain(model).map(Conflict::constraints).orElse(List.of()).stream()
                .map(limit -> limit.condition().toString())
                .collect(Collectors.joining(" and "));
    }

    private static Status settled(Result result) {
        if (result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN) {
            throw new SolverException("the uncertainty set could not be checked: " + result.summary());
        }
        return result.status();
    }
}
