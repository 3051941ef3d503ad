package dev.egress.modeling.objectives;

import dev.egress.modeling.Evidence;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The best solution under objectives in order of priority. Each is optimised among the solutions that keep the earlier ones within
 * their tolerances. What the later ones did not need of a tolerance is then won back, so that the solution is not dominated.
 */
public final class Lexicographic extends SolutionSet {
    private final List<Stage> stages;

    /**
     * How one objective fared in its turn, in its own units.
     *
     * @param best its value then, from which its tolerances count
     * @param bound no solution that keeps the earlier objectives within their tolerances is better than this
     * @param evidence what the bound rests on
     */
    public record Stage(Objective objective, double best, OptionalDouble bound, Evidence evidence) {}

    private Lexicographic(List<Solution> solutions, List<Stage> stages, Series.Ending ending) {
        super(solutions, ending);
        this.stages = List.copyOf(stages);
    }

    public static Lexicographic solve(Model model, List<Objective> objectives, Solver solver) {
        return solve(model, objectives, solver, SolveOptions.DEFAULTS);
    }

    /** The time limit covers all solves. A gap or a node limit applies to each, and the next goes on from what it found. */
    public static Lexicographic solve(Model model, List<Objective> objectives, Solver solver, SolveOptions options) {
        if (objectives.isEmpty()) {
            throw new InputException("a lexicographic order needs at least one objective");
        }
        Objective last = objectives.get(objectives.size() - 1);
        if (last.hasTolerance()) {
            throw new InputException("objective '" + last + "' has a tolerance, but no later objective to give way to");
        }
        try (Series series = new Series("lexicographic optimisation", model, objectives, solver, options)) {
            return solve(objectives.stream().map(series::costOf).toList(), series);
        }
    }

    private static Lexicographic solve(List<Cost> costs, Series series) {
        Optional<Result> first = series.minimize(costs.get(0), List.of());
        Optional<Solution> found = first.flatMap(Series::solutionOf);
        if (found.isEmpty()) {
            return new Lexicographic(List.of(), List.of(), series.ending());
        }
        Solution best = found.get();
        List<Stage> stages = new ArrayList<>();
        List<Series.Limit> limits = new ArrayList<>();
        for (Cost cost : costs) {
            Optional<Result> result = first;
            if (!limits.isEmpty()) {
                result = series.cannotGoOn() ? Optional.empty() : series.resultOfFeasible(cost, limits);
                best = series.betterOf(best, result.flatMap(Series::solutionOf), cost);
            }
            stages.add(stage(cost, best, result));
            series.warnIfBlurred(cost, best);
            limits.add(new Series.Limit(cost, cost.toleratedFrom(cost.at(best))));
        }
        return new Lexicographic(List.of(wonBack(best, limits, series)), stages, series.ending());
    }

    private static Stage stage(Cost cost, Solution best, Optional<Result> result) {
        Optional<Result> bounded = result.filter(
                        found -> found.summary().bound().isPresent())
                .filter(found -> found.bound() - cost.at(best) < cost.stepAmong(best));
        return new Stage(
                cost.objective(),
                best.value(cost.objective()),
                bounded.stream()
                        .mapToDouble(found -> cost.toObjective(found.bound()))
                        .findFirst(),
                bounded.map(Result::evidence).orElse(Evidence.NONE));
    }

    /** Optimises each objective that has a tolerance once more, while none of the others may get worse. */
    private static Solution wonBack(Solution found, List<Series.Limit> limits, Series series) {
        Solution best = found;
        for (Series.Limit tolerated : limits) {
            Cost cost = tolerated.cost();
            if (cost.objective().hasTolerance()) {
                Solution present = best;
                List<Series.Limit> others = limits.stream()
                        .map(Series.Limit::cost)
                        .filter(other -> !other.equals(cost))
                        .map(other -> new Series.Limit(other, other.at(present)))
                        .toList();
                best = series.betterOf(
                        best, series.cannotGoOn() ? Optional.empty() : series.minimizeFeasible(cost, others), cost);
            }
        }
        return best;
    }

    /** @throws IllegalStateException if there is none */
    public Solution solution() {
        return solutions().stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("there is no solution: the run ended " + this));
    }

    /** One for each objective, or none if there is no solution. One whose turn never came has no bound. */
    public List<Stage> stages() {
        return stages;
    }
}
