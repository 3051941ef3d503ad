package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An uncertainty set in coordinates that each run from 0 to 1, so that the parameters' units do not meet the tolerances. */
final class ScaledPolytope implements AutoCloseable {
    private static final double NEGLIGIBLE_SLACK = 1e-9;
    private static final double ROUND_OFF = 1e-13;
    private static final int PROPAGATION_PASSES = 3;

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
    private final double[] lower;
    private final double[] upper;
    private final List<Limit> limits = new ArrayList<>();
    private final Model model = new Model("uncertainty set");
    private final List<Variable> coordinates;
    private final SolveTracker tracker;
    private final Session session;

    /** @param stated each at most zero in a set that is bounded and not empty */
    ScaledPolytope(List<UncertainExpression> stated, Solver solver, SolveTracker tracker) {
        this.tracker = tracker;
        parameters = parametersOf(stated);
        lower = new double[parameters.size()];
        upper = new double[parameters.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        coordinates = parameters.stream()
                .map(parameter -> model.variable(parameter.name(), Domain.free()))
                .toList();
        List<Limit> unscaled = stated.stream().map(this::unscaled).toList();
        // Propagation finds the units without a solver, which could take a tiny range for none.
        for (int pass = 0; pass < PROPAGATION_PASSES; pass++) {
            unscaled.forEach(this::propagate);
        }
        session = solver.open(model);
        try {
            load(unscaled);
            narrowToRanges();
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

    private void propagate(Limit limit) {
        List<Double> normal = limit.normal();
        int[] used = axes().filter(axis -> normal.get(axis) != 0).toArray();
        for (int axis : used) {
            double leastOfOthers = 0;
            for (int other : used) {
                if (other != axis) {
                    leastOfOthers += normal.get(other) * (normal.get(other) > 0 ? lower[other] : upper[other]);
                }
            }
            double bound = (limit.side() - leastOfOthers) / normal.get(axis);
            if (normal.get(axis) > 0) {
                upper[axis] = Math.max(lower[axis], Math.min(upper[axis], bound));
            } else {
                lower[axis] = Math.min(upper[axis], Math.max(lower[axis], bound));
            }
        }
    }

    /** States the limits in the coordinates that the present ranges give, and returns those that have any. */
    private List<Limit> load(List<Limit> unscaled) {
        model.constraints().forEach(model::remove);
        axes().filter(this::hasRange).forEach(axis -> coordinates.get(axis).setBounds(0, 1));
        List<Limit> scaled = new ArrayList<>();
        for (Limit limit : unscaled) {
            List<Double> normal = axes().mapToObj(axis -> limit.normal().get(axis) * width(axis))
                    .toList();
            double shift = axes().mapToDouble(axis -> limit.normal().get(axis) * origin(axis))
                    .sum();
            double largest = normal.stream().mapToDouble(Math::abs).max().orElse(0);
            if (largest > 0) {
                scaled.add(new Limit(normal, limit.side() - shift, false).dividedBy(largest));
            }
        }
        scaled.forEach(limit -> model.add("limit", limit.slackIn(coordinates).ge(0)));
        return scaled;
    }

    private void narrowToRanges() {
        for (int axis = 0; axis < parameters.size(); axis++) {
            Variable coordinate = coordinates.get(axis);
            double least =
                    origin(axis) + width(axis) * maximise(coordinate.negate()).value(coordinate);
            double most = origin(axis) + width(axis) * maximise(coordinate).value(coordinate);
            lower[axis] = least;
            upper[axis] = most;
        }
    }

    private Limit withUnitSlack(Limit limit) {
        double largest = maximise(limit.slackIn(coordinates)).objective();
        return largest <= NEGLIGIBLE_SLACK ? new Limit(limit.normal(), limit.side(), true) : limit.dividedBy(largest);
    }

    private IntStream axes() {
        return IntStream.range(0, parameters.size());
    }

    private boolean hasRange(int axis) {
        return Double.isFinite(upper[axis] - lower[axis]);
    }

    private double origin(int axis) {
        return hasRange(axis) ? lower[axis] : 0;
    }

    private double width(int axis) {
        double width = hasRange(axis) ? upper[axis] - lower[axis] : 1;
        return width > ROUND_OFF * Math.abs(origin(axis)) ? width : 0;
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

    List<Limit> limits() {
        return limits;
    }

    Map<UncertainParameter, Double> valuesAt(List<Double> point) {
        Map<UncertainParameter, Double> values = new LinkedHashMap<>();
        axes().forEach(axis -> values.put(parameters.get(axis), origin(axis) + width(axis) * point.get(axis)));
        return values;
    }

    /** How the expression changes along each coordinate, for a decision. */
    List<Double> slopesOf(UncertainExpression expression, Point decision) {
        return axes().mapToObj(axis -> {
                    Expression weight = expression.coefficients().get(parameters.get(axis));
                    return weight == null ? 0 : decision.value(weight) * width(axis);
                })
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
