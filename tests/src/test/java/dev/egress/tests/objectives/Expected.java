package dev.egress.tests.objectives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.objectives.BestSolutions;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import dev.egress.modeling.objectives.SolutionSet;
import dev.egress.tests.objectives.Listed.Drawn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs each method on a listed model, and compares its answer with the list. */
final class Expected {
    /** {@code -Dtests.thorough} multiplies the number of seeds by this. */
    static final int EFFORT = System.getProperty("tests.thorough") == null ? 1 : 10;

    private static final double CLOSE = 1e-5;

    private Expected() {}

    /** The run is complete, its solutions are the model's, and the model is as it was. */
    static <S extends SolutionSet> S complete(Listed listed, Supplier<S> method) {
        String before = listed.model().toFullString();
        S found = method.get();
        assertThat(listed.model().toFullString()).isEqualTo(before);
        assertThat(found.status())
                .as("%s on %s", found, before)
                .isEqualTo(listed.points().isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        assertThat(found.isComplete()).isTrue();
        for (Solution solution : found.solutions()) {
            assertThat(solution.isProved()).isTrue();
            assertThat(Violations.of(listed.model(), solution.values())).isEmpty();
        }
        return found;
    }

    static ParetoFront front(Listed listed, Drawn first, Drawn second, Solver solver, List<Point> points) {
        ParetoFront front = complete(
                listed, () -> ParetoFront.solve(listed.model(), first.objective(), second.objective(), solver));
        for (Drawn objective : List.of(first, second)) {
            assertThat(costs(front.solutions(), objective))
                    .as(
                            "%s and %s on %s",
                            first.objective().expression(), second.objective().expression(), listed.model())
                    .containsExactly(costs(points, objective), within(CLOSE));
        }
        return front;
    }

    static ParetoFront finiteFront(Listed listed, Drawn first, Drawn second, Solver solver) {
        ParetoFront front = front(listed, first, second, solver, listed.front(first, second));
        assertThat(front.shape()).isEqualTo(ParetoFront.Shape.POINTS);
        return front;
    }

    static double[] costs(List<? extends Point> points, Drawn objective) {
        return points.stream().mapToDouble(objective::cost).toArray();
    }

    static void lexicographic(Listed listed, List<Drawn> order, Solver solver) {
        List<Objective> objectives = order.stream().map(Drawn::objective).toList();
        Lexicographic found = complete(listed, () -> Lexicographic.solve(listed.model(), objectives, solver));
        List<Point> left = listed.points();
        for (int at = 0; at < order.size() && !left.isEmpty(); at++) {
            Drawn drawn = order.get(at);
            Objective objective = drawn.objective();
            double best = left.stream().mapToDouble(drawn::cost).min().orElseThrow();
            double most = best
                    + Math.max(
                            objective.absoluteTolerance() / drawn.unit(),
                            objective.relativeTolerance() * Math.abs(best));
            left = left.stream()
                    .filter(point -> drawn.cost(point) <= most + 1e-9)
                    .toList();
            Lexicographic.Stage stage = found.stages().get(at);
            double toCost = objective.sense().sign() / drawn.unit();
            assertThat(stage.best() * toCost).isCloseTo(best, within(CLOSE));
            assertThat(stage.bound().orElseThrow() * toCost).isCloseTo(best, within(1e-3));
            assertThat(drawn.cost(found.solution())).isLessThan(most + CLOSE);
        }
        assertThat(listed.points())
                .noneMatch(point -> order.stream()
                                .allMatch(drawn -> drawn.cost(point) < drawn.cost(found.solution()) + 1e-9)
                        && order.stream().anyMatch(drawn -> drawn.cost(point) < drawn.cost(found.solution()) - CLOSE));
    }

    static void best(Listed listed, Drawn drawn, List<Variable> binaries, int count, Solver solver) {
        listed.model().setObjective(drawn.objective().sense(), drawn.objective().expression());
        BestSolutions found = complete(listed, () -> BestSolutions.solve(listed.model(), binaries, count, solver));
        Map<List<Boolean>, Double> byChoice = new HashMap<>();
        listed.points()
                .forEach(point ->
                        byChoice.merge(binaries.stream().map(point::isOne).toList(), drawn.cost(point), Math::min));
        double[] least = byChoice.values().stream()
                .mapToDouble(cost -> cost)
                .sorted()
                .limit(count)
                .toArray();
        assertThat(costs(found.solutions(), drawn)).containsExactly(least, within(CLOSE));
        assertThat(found.solutions().stream()
                        .map(point -> binaries.stream().map(point::isOne).toList()))
                .doesNotHaveDuplicates();
    }
}
