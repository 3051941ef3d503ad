package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A connected part of an uncertainty set: linear limits and ellipsoids that share no parameter with the rest.
 *
 * @param limits each is at most zero in the set
 */
record Intersection(List<UncertainParameter> parameters, List<UncertainExpression> limits, List<Ellipsoid> ellipsoids) {
    static List<Intersection> split(List<UncertainExpression> limits, List<Ellipsoid> ellipsoids) {
        // The sum of an ellipsoid's parameters ties them together as a limit would.
        Map<UncertainExpression, Ellipsoid> ties = new LinkedHashMap<>();
        ellipsoids.forEach(
                ellipsoid -> ties.put(UncertainExpression.sumOf(ellipsoid.parameters(), each -> each), ellipsoid));
        return Polytope.split(
                        Stream.concat(limits.stream(), ties.keySet().stream()).toList())
                .stream()
                .map(part -> new Intersection(
                        part.parameters(),
                        part.limits().stream()
                                .filter(limit -> !ties.containsKey(limit))
                                .toList(),
                        part.limits().stream()
                                .map(ties::get)
                                .filter(Objects::nonNull)
                                .toList()))
                .toList();
    }

    /**
     * The most that the expression's terms in these parameters come to is the least that the result can be. By conic duality, their
     * slopes are divided among the limits and the ellipsoids, and each takes its own worst case for its share.
     */
    Expression support(Model model, String name, UncertainExpression expression) {
        if (ellipsoids.isEmpty()) {
            return new Polytope(parameters, limits).support(model, name, expression);
        }
        UncertainExpression priced =
                UncertainExpression.sumOf(limits, limit -> limit.times(model.nonNegative(name + "_dual")));
        Map<UncertainParameter, Expression> left = new LinkedHashMap<>();
        parameters.forEach(parameter ->
                left.put(parameter, expression.coefficientOf(parameter).minus(priced.coefficientOf(parameter))));
        List<Expression> worth = new ArrayList<>(List.of(priced.certain().negate()));
        for (int at = 0; at < ellipsoids.size(); at++) {
            List<Ellipsoid> later = ellipsoids.subList(at + 1, ellipsoids.size());
            Map<UncertainParameter, Expression> share = new HashMap<>();
            for (UncertainParameter parameter : ellipsoids.get(at).parameters()) {
                if (later.stream().anyMatch(other -> other.parameters().contains(parameter))) {
                    Expression own = model.variable(name + "_dual", Domain.free());
                    share.put(parameter, own);
                    left.merge(parameter, own.negate(), Expression::plus);
                } else {
                    share.put(parameter, left.remove(parameter));
                }
            }
            worth.add(
                    ellipsoids.get(at).support(model, name, parameter -> Objects.requireNonNull(share.get(parameter))));
        }
        left.values().forEach(slope -> model.add(name + "_dual", slope.eq(0)));
        return sum(worth);
    }
}
