package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.robust.ParameterUnits.Axis;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An uncertainty set in coordinates that each run from 0 to 1, so that the parameters' units do not meet the tolerances. */
final class ScaledPolytope implements AutoCloseable {
    static final double ROUND_OFF = 1e-13;

    private static final double NEGLIGIBLE_SLACK = 1e-9;
    private static final int NARROWING_PASSES = 6;

    /** A range is trusted if it was measured in a unit within this factor of it. */
    private static final double TRUSTED_RATIO = 1e3;

    /**
     * An inequality {@code normal · point <= side}.
     *
     * @param alwaysTight whether it is an equation on the whole set; if not, its largest slack in the set is 1
     */
    record Limit(List<Double> normal, double side, boolean alwaysTight) {
        Expression slackIn(List<Variable> point) {
            return dot(normal, point).negate().plus(side);
        }

        double slackAt(List<Double> point) {
            double slack = side
                    - IntStream.range(0, point.size())
                            .mapToDouble(axis -> normal.get(axis) * point.get(axis))
                            .sum();
            return alwaysTight || slack <= NEGLIGIBLE_SLACK ? 0 : slack;
        }

        Limit dividedBy(double scale) {
            return new Limit(normal.stream().map(entry -> entry / scale).toList(), side / scale, alwaysTight);
        }
    }

    private final List<UncertainParameter> parameters;
    private final List<Limit> limits = new ArrayList<>();
    private final Model model = new Model("uncertainty set");
    private final List<Variable> coordinates;
    private final SolveTracker tracker;
    private final Session session;
    private List<Axis> axes;

    /** @param stated each at most zero in a set that is bounded and not empty */
    ScaledPolytope(List<UncertainExpression> stated, Solver solver, SolveTracker tracker) {
        this.tracker = tracker;
        parameters = parametersOf(stated);
        coordinates = parameters.stream()
                .map(parameter -> model.variable(parameter.name(), Domain.free()))
                .toList();
        List<Limit> unscaled = stated.stream().map(this::unscaled).toList();
        axes = ParameterUnits.estimate(unscaled, parameters.size());
        session = solver.open(model);
        try {
            narrowToRanges(unscaled);
            indices()
                    .forEach(axis ->
                            coordinates.get(axis).setBounds(0, axes.get(axis).unit() > 0 ? 1 : 0));
            load(unscaled).forEach(limit -> limits.add(withUnitSlack(limit)));
        } catch (RuntimeException failure) {
            session.close();
            throw failure;
        }
    }

    static List<UncertainParameter> parametersOf(List<UncertainExpression> limits) {
        return limits.stream()
                .flatMap(limit -> limit.coefficients().keySet().stream())
                .distinct()
                .toList();
    }

    private Limit unscaled(UncertainExpression limit) {
        List<Double> normal = parameters.stream()
                .map(parameter -> limit.coefficients().get(parameter))
                .map(weight -> weight == null ? 0 : weight.constant())
                .toList();
        return new Limit(normal, -limit.certain().constant(), false);
    }

    /** States the limits in the coordinates that the present ranges give, and returns those that have any. */
    private List<Limit> load(List<Limit> unscaled) {
        model.constraints().forEach(model::remove);
        List<Limit> scaled = new ArrayList<>();
        for (Limit limit : unscaled) {
            List<Double> normal = indices()
                    .mapToObj(axis -> limit.normal().get(axis) * axes.get(axis).unit())
                    .toList();
            double shift = indices()
                    .mapToDouble(
                            axis -> limit.normal().get(axis) * axes.get(axis).origin())
                    .sum();
            double largest = normal.stream().mapToDouble(Math::abs).max().orElse(0);
            if (largest > 0) {
                scaled.add(new Limit(normal, limit.side() - shift, false).dividedBy(largest));
            }
        }
        scaled.forEach(limit -> model.add("limit", limit.slackIn(coordinates).ge(0)));
        return scaled;
    }

    /** The coordinates stay free meanwhile, so that a range which was measured in a poor unit cuts nothing off. */
    private void narrowToRanges(List<Limit> unscaled) {
        for (int pass = 0; pass < NARROWING_PASSES; pass++) {
            load(unscaled);
            List<Axis> before = axes;
            axes = indices().mapToObj(this::rangeOf).toList();
            if (indices()
                    .allMatch(axis ->
                            areAlike(before.get(axis).unit(), axes.get(axis).unit()))) {
                return;
            }
        }
        tracker.warn("the ranges of the uncertainty set's parameters could not be measured");
        throw new Halt(StopReason.NUMERICAL_TROUBLE);
    }

    private static boolean areAlike(double unit, double other) {
        return Math.max(unit, other) <= TRUSTED_RATIO * Math.min(unit, other);
    }

    private Axis rangeOf(int index) {
        Axis axis = axes.get(index);
        if (axis.unit() == 0) {
            return axis;
        }
        Variable coordinate = coordinates.get(index);
        Result least = maximise(coordinate.negate());
        Result most = maximise(coordinate);
        double origin = axis.at(least.value(coordinate));
        double width = axis.unit() * (most.value(coordinate) - least.value(coordinate));
        double largestCoordinate = coordinates.stream()
                .mapToDouble(each -> Math.max(Math.abs(least.value(each)), Math.abs(most.value(each))))
                .reduce(0, Math::max);
        return new Axis(origin, width > ROUND_OFF * (Math.abs(origin) + axis.unit() * largestCoordinate) ? width : 0);
    }

    private Limit withUnitSlack(Limit limit) {
        double largest = maximise(limit.slackIn(coordinates)).objective();
        return largest <= NEGLIGIBLE_SLACK ? new Limit(limit.normal(), limit.side(), true) : limit.dividedBy(largest);
    }

    private IntStream indices() {
        return IntStream.range(0, parameters.size());
    }

    private static Expression dot(List<Double> weights, List<Variable> point) {
        return sum(IntStream.range(0, point.size())
                .filter(axis -> weights.get(axis) != 0)
                .mapToObj(axis -> point.get(axis).times(weights.get(axis)))
                .toList());
    }

    private Result maximise(Expression objective) {
        Halt.ifStopped(tracker);
        model.maximize(objective);
        Result result = Halt.unlessConclusive(
                tracker.absorb(session.solve(tracker.remaining().build())));
        if (result.status() != Status.OPTIMAL) {
            tracker.warn("the uncertainty set is " + result.status() + " once its parameters are scaled");
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        return result;
    }

    private List<Double> vertexMaximising(Expression objective) {
        Result result = maximise(objective);
        return coordinates.stream()
                .map(result::value)
                .map(value -> value < ROUND_OFF ? 0 : value > 1 - ROUND_OFF ? 1 : value)
                .toList();
    }

    List<Double> anyVertex() {
        return vertexTowards(Collections.nCopies(parameters.size(), 1.0));
    }

    List<Double> vertexTowards(List<Double> direction) {
        double largest = direction.stream().mapToDouble(Math::abs).max().orElse(0);
        return vertexMaximising(dot(direction, coordinates).times(largest > 0 ? 1 / largest : 0));
    }

    /** A vertex at which these limits are tight, if there is one. */
    List<Double> vertexOn(List<Limit> tight) {
        return vertexMaximising(sum(tight, limit -> limit.slackIn(coordinates)).negate());
    }

    /** One for each of the {@link #parametersOf parameters}. */
    List<Axis> axes() {
        return axes;
    }

    List<Limit> limits() {
        return limits;
    }

    Map<UncertainParameter, Double> valuesAt(List<Double> point) {
        Map<UncertainParameter, Double> values = new LinkedHashMap<>();
        indices()
                .forEach(axis -> values.put(parameters.get(axis), axes.get(axis).at(point.get(axis))));
        return values;
    }

    /** How the expression changes along each coordinate, for a decision. */
    List<Double> slopesOf(UncertainExpression expression, Point decision) {
        return indices()
                .mapToObj(axis -> {
                    Expression weight = expression.coefficients().get(parameters.get(axis));
                    return weight == null
                            ? 0
                            : decision.value(weight) * axes.get(axis).unit();
                })
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
