package dev.egress.modeling.objectives;

import java.util.List;
import java.util.Optional;

/**
 * The two lexicographic optima between which a front runs. One objective is called the cost and the other the level. A run that is
 * cut short may have one solution for both.
 */
record FrontEnds(Cost cost, Cost level, Solution cheapest, Solution lowest) {
    /** Empty if no solution is found, or none can be nondominated. */
    static Optional<FrontEnds> find(Cost cost, Cost level, Series series) {
        Optional<Solution> cheapest = series.minimize(cost, List.of())
                .flatMap(Series::solutionOf)
                .map(found -> series.breakTie(found, cost, level));
        if (cheapest.isEmpty() || series.ending().unbounded()) {
            return Optional.empty();
        }
        Optional<Solution> lowest = series.isOver()
                ? Optional.empty()
                : series.minimizeFeasible(level, List.of()).map(found -> series.breakTie(found, level, cost));
        FrontEnds ends = new FrontEnds(cost, level, cheapest.get(), lowest.orElse(cheapest.get()));
        return Optional.of(series.isOver() ? ends : ends.checked(series));
    }

    private FrontEnds checked(Series series) {
        if (cost.at(cheapest) - cost.at(lowest) >= costStep() || level.at(lowest) - level.at(cheapest) >= levelStep()) {
            series.contradicted("one end of the front is better than the optimum at the other");
        }
        return this;
    }

    /** The least difference in cost that the solver is sure to see. */
    double costStep() {
        return cost.stepAmong(cheapest, lowest);
    }

    double levelStep() {
        return level.stepAmong(cheapest, lowest);
    }

    /** A staircase with these two solutions. */
    Staircase<Optional<Solution>> staircase() {
        double tie = costStep() / 2;
        var staircase = new Staircase<Optional<Solution>>(anyCost -> tie);
        List.of(cheapest, lowest).forEach(end -> staircase.add(level.at(end), probe(end)));
        return staircase;
    }

    Staircase.Probe<Optional<Solution>> probe(Solution solution) {
        double bound = solution.isProved() ? cost.at(solution) : Double.NEGATIVE_INFINITY;
        return new Staircase.Probe<>(
                level.at(solution), cost.at(solution), bound, solution.isProved(), Optional.of(solution));
    }

    /** The nondominated solutions, by rising level. */
    static List<Solution> cornersOf(Staircase<Optional<Solution>> staircase) {
        return staircase.corners().stream()
                .flatMap(corner -> corner.outcome().stream())
                .toList();
    }
}
