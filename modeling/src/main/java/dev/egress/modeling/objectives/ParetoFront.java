package dev.egress.modeling.objectives;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The trade-off between two objectives. Its {@link #solutions} run from the best in the first objective to the best in the second,
 * with one for each point. No solution of the model is as good as a proved one in both objectives and better in one.
 */
public final class ParetoFront extends SolutionSet {
    private static final String METHOD = "the search for a Pareto front";

    private final Objective first;
    private final Objective second;
    private final Shape shape;
    private final Map<Objective, Double> resolutions;

    /** What the points of a complete front stand for. */
    public enum Shape {
        /** They are the whole front. */
        POINTS,
        /** They are the breakpoints of a linear program's front, which consists of the lines between them. */
        BREAKPOINTS,
        /** They are samples. Between them the front may have further points, segments and jumps. */
        SAMPLES
    }

    private record Traced(List<Solution> points, Shape shape, Map<Objective, Double> resolutions) {}

    private ParetoFront(Objective first, Objective second, Traced traced, Series.Ending ending) {
        super(
                traced.points().stream()
                        .sorted(Comparator.comparingDouble(
                                point -> first.sense().sign() * point.value(first)))
                        .toList(),
                ending);
        this.first = first;
        this.second = second;
        this.shape = traced.shape();
        this.resolutions = traced.resolutions();
    }

    public static ParetoFront solve(Model model, Objective first, Objective second, Solver solver) {
        return solve(model, first, second, solver, SolveOptions.DEFAULTS);
    }

    /**
     * Finds a finite front whole, and the breakpoints of a linear program's. Other segments are sampled at about 1/32 of the second
     * objective's range. The time limit covers all solves, and the first solve that ends without a proof ends the search.
     */
    public static ParetoFront solve(
            Model model, Objective first, Objective second, Solver solver, SolveOptions options) {
        return trace(model, first, second, OptionalDouble.empty(), solver, options);
    }

    /** Like {@link #solve}, but leaves out any point that is within {@code resolution} of a listed one in the second objective. */
    public static ParetoFront sample(
            Model model, Objective first, Objective second, double resolution, Solver solver, SolveOptions options) {
        if (!(resolution > 0 && Double.isFinite(resolution))) {
            throw new InputException("the resolution must be finite and above zero, not " + resolution);
        }
        return trace(model, first, second, OptionalDouble.of(resolution), solver, options);
    }

    private static ParetoFront trace(
            Model model,
            Objective first,
            Objective second,
            OptionalDouble resolution,
            Solver solver,
            SolveOptions options) {
        for (Objective objective : List.of(first, second)) {
            if (objective.hasTolerance()) {
                throw new InputException(
                        "objective '" + objective + "' has a tolerance, which only a lexicographic order uses");
            }
        }
        if (first.name().equals(second.name())) {
            throw new InputException("the objectives of a front need different names, but both are '" + first + "'");
        }
        Series.requireNoGap(METHOD, options);
        try (Series series = new Series(METHOD, model, List.of(first, second), solver, options)) {
            Cost one = series.costOf(first);
            Cost other = series.costOf(second);
            boolean linear = isLinearProgram(model);
            // Limits go on a whole objective if there is one, because its next value is known exactly.
            boolean limitsFirst = resolution.isEmpty() && one.isWhole() && !other.isWhole();
            Optional<FrontEnds> ends =
                    limitsFirst ? FrontEnds.find(other, one, series) : FrontEnds.find(one, other, series);
            Traced traced = ends.map(found -> linear ? breakpoints(found, series) : points(found, resolution, series))
                    .orElse(new Traced(
                            List.of(), linear ? Shape.BREAKPOINTS : Shape.POINTS, Map.of(first, 0.0, second, 0.0)));
            traced.points().forEach(point -> List.of(one, other).forEach(cost -> series.warnIfBlurred(cost, point)));
            return new ParetoFront(first, second, traced, series.ending());
        }
    }

    private static boolean isLinearProgram(Model model) {
        return !model.hasLazyConstraints()
                && model.constraints().stream().allMatch(Constraint::isLinear)
                && model.variables().stream()
                        .map(Variable::domain)
                        .noneMatch(domain -> domain.isInteger() || domain.orZero());
    }

    private static Traced breakpoints(FrontEnds ends, Series series) {
        return new Traced(
                new DichotomicSearch(ends, series).search(), Shape.BREAKPOINTS, resolutions(ends, ends.levelStep()));
    }

    private static Traced points(FrontEnds ends, OptionalDouble resolution, Series series) {
        EpsilonConstraint method = new EpsilonConstraint(ends, resolution, series);
        List<Solution> points = method.search();
        boolean blurred = points.stream()
                .anyMatch(
                        point -> ends.cost().isBlurredAt(point) || ends.level().isBlurredAt(point));
        return new Traced(
                points,
                method.hasSampled() || blurred || series.isOver() ? Shape.SAMPLES : Shape.POINTS,
                resolutions(ends, method.widestLeft()));
    }

    private static Map<Objective, Double> resolutions(FrontEnds ends, double levelDistance) {
        return Map.of(
                ends.cost().objective(), ends.cost().differenceWithin(ends.costStep()),
                ends.level().objective(), ends.level().differenceWithin(levelDistance));
    }

    public Objective first() {
        return first;
    }

    public Objective second() {
        return second;
    }

    public Shape shape() {
        return shape;
    }

    /**
     * Every solution of the model is matched by a listed point, or by a mix of two breakpoints, that is worse by at most this much in
     * each objective. It is zero for a whole objective, and otherwise the solver's precision, unless the objective was sampled. It is
     * infinite if the front is not complete.
     */
    public double resolution(Objective objective) {
        Double resolution = resolutions.get(objective);
        if (resolution == null) {
            throw new InputException("objective '" + objective + "' is not one of this front's two");
        }
        return isComplete() ? resolution : Double.POSITIVE_INFINITY;
    }
}
