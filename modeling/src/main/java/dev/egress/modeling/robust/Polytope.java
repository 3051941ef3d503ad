package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Linear limits on some parameters, which are known to have a solution and to bound every one of them.
 *
 * @param limits each is at most zero in the set, and has no variables
 */
record Polytope(List<UncertainParameter> parameters, List<UncertainExpression> limits) {
    /** Parts that share no parameter, so that a constraint pays only for the parts that it touches. */
    static List<Polytope> split(List<UncertainExpression> limits) {
        Map<UncertainParameter, List<UncertainExpression>> limitsOf = new LinkedHashMap<>();
        limits.forEach(limit -> limit.coefficients()
                .keySet()
                .forEach(parameter -> limitsOf.computeIfAbsent(parameter, key -> new ArrayList<>())
                        .add(limit)));
        List<Polytope> parts = new ArrayList<>();
        Set<UncertainParameter> placed = new HashSet<>();
        for (UncertainParameter start : limitsOf.keySet()) {
            if (placed.add(start)) {
                List<UncertainParameter> members = new ArrayList<>(List.of(start));
                Set<UncertainExpression> own = new LinkedHashSet<>();
                for (int at = 0; at < members.size(); at++) {
                    for (UncertainExpression limit : limitsOf.getOrDefault(members.get(at), List.of())) {
                        if (own.add(limit)) {
                            limit.coefficients().keySet().stream()
                                    .filter(placed::add)
                                    .forEach(members::add);
                        }
                    }
                }
                parts.add(new Polytope(members, List.copyOf(own)));
            }
        }
        return parts;
    }

    /** By duality, the most that the expression's terms in these parameters come to is the least that the result can be. */
    Expression support(Model model, String name, UncertainExpression expression) {
        if (parameters.size() == 1
                && expression.coefficientOf(parameters.get(0)).terms().isEmpty()) {
            return Expressions.constant(supportOfInterval(
                    expression.coefficientOf(parameters.get(0)).constant()));
        }
        List<Variable> prices =
                limits.stream().map(limit -> model.nonNegative(name + "_dual")).toList();
        Map<UncertainParameter, List<Expression>> paid = new HashMap<>();
        List<Expression> worth = new ArrayList<>();
        for (int at = 0; at < limits.size(); at++) {
            Variable price = prices.get(at);
            limits.get(at)
                    .coefficients()
                    .forEach((parameter, weight) -> paid.computeIfAbsent(parameter, key -> new ArrayList<>())
                            .add(price.times(weight.constant())));
            worth.add(price.times(-limits.get(at).certain().constant()));
        }
        model.forAll(
                name + "_dual",
                parameters,
                parameter -> sum(paid.getOrDefault(parameter, List.of())).eq(expression.coefficientOf(parameter)));
        return sum(worth);
    }

    private double supportOfInterval(double slope) {
        return limits.stream()
                .filter(limit -> limit.coefficientOf(parameters.get(0)).constant() * slope > 0)
                .mapToDouble(limit -> -slope
                        * limit.certain().constant()
                        / limit.coefficientOf(parameters.get(0)).constant())
                .min()
                .orElse(0);
    }
}
