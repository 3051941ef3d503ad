package dev.egress.decomposition.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.decomposition.paths.RandomGraph.Arc;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class PathFinderTest {
    private static final double ANY = Double.POSITIVE_INFINITY;

    private static ToDoubleFunction<Arc> prices(RandomGraph drawn, Random random) {
        double[] costs = drawn.arcs.stream()
                .mapToDouble(arc -> random.nextInt(20) == 0 ? ANY : arc.cost() - random.nextInt(14))
                .toArray();
        return arc -> costs[arc.number()];
    }

    private static double least(RandomGraph drawn, List<List<Arc>> paths, ToDoubleFunction<Arc> cost) {
        return paths.stream()
                .mapToDouble(path -> drawn.costOf(path, cost))
                .min()
                .orElse(ANY);
    }

    private static double first(List<PathFinder.Found<Arc>> found) {
        return found.isEmpty() ? ANY : found.get(0).cost();
    }

    @Property(tries = 400, seed = "1")
    void theCheapestPathIsThatOfEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        RandomGraph drawn = new RandomGraph(random, 6, 0.6);
        Set<List<Arc>> all = Set.copyOf(drawn.paths(true));
        PathFinder<Arc> finder = PathFinder.of(drawn.graph());
        // The finder's midpoint and neighbourhoods change from round to round.
        for (int round = 0; round < 4; round++) {
            ToDoubleFunction<Arc> cost = prices(drawn, random);
            double below = random.nextBoolean() ? ANY : -random.nextInt(20) + 0.5;
            double least = least(drawn, List.copyOf(all), cost);
            var exact = finder.cheapest(cost, 1 + random.nextInt(5), below);

            assertThat(first(exact)).isEqualTo(least < below ? least : ANY);
            for (var found : List.of(exact, finder.heuristically(cost, 3, below))) {
                assertThat(found)
                        .doesNotHaveDuplicates()
                        .isSortedAccordingTo(Comparator.comparingDouble(PathFinder.Found::cost));
                assertThat(found)
                        .allMatch(path -> all.contains(path.arcs())
                                && path.cost() == drawn.costOf(path.arcs(), cost)
                                && path.cost() < below);
            }
        }
    }

    @Property(tries = 200, seed = "1")
    void ngRoutesLieBetweenAllWalksAndElementaryPaths(@ForAll long seed) {
        Random random = new Random(seed);
        RandomGraph drawn = new RandomGraph(random, 5, 0.7);
        ToDoubleFunction<Arc> cost = prices(drawn, random);
        IntToDoubleFunction bound = size ->
                first(PathFinder.ofNgRoutes(drawn.graph(), size, Arc::cost).cheapest(cost, 1, ANY));
        double elementary = least(drawn, drawn.paths(true), cost);

        assertThat(List.of(
                        least(drawn, drawn.paths(false), cost),
                        bound.applyAsDouble(1),
                        bound.applyAsDouble(2),
                        bound.applyAsDouble(5),
                        elementary))
                .isSorted();
    }

    private record Step(String from, String to) {}

    private static PathGraph.Builder<String, Step> loop() {
        List<Step> steps = List.of(new Step("s", "a"), new Step("a", "b"), new Step("b", "a"), new Step("a", "t"));
        return PathGraph.builder(steps, Step::from, Step::to, "s", "t");
    }

    @Test
    void anNgRouteReturnsOnlyToANodeThatItHasForgotten() {
        PathGraph<Step> graph =
                loop().limit(step -> 1, 7).elementary(List.of("a", "b")).build();

        assertThat(PathFinder.ofNgRoutes(graph, 1, step -> 1)
                        .cheapest(step -> -1, 1, ANY)
                        .get(0)
                        .cost())
                .isEqualTo(-6);
        assertThat(PathFinder.ofNgRoutes(graph, 2, step -> 1)
                        .cheapest(step -> -1, 1, ANY)
                        .get(0)
                        .cost())
                .isEqualTo(-2);
    }

    @Test
    void fractionsThatAddUpToTheLimitFit() {
        assertThat(PathFinder.of(loop().limit(step -> step.from().equals("s") ? 0.1 : 0.2, 0.3)
                                .build())
                        .cheapest(step -> 1, 1, ANY))
                .hasSize(1);
    }

    @Test
    void aSearchCanBeStopped() {
        PathFinder<Step> finder = PathFinder.of(loop().limit(step -> 1, 1e5).build());

        assertThat(Checkpoint.stoppable(() -> true, () -> finder.cheapest(step -> -1, 1, ANY)))
                .isEmpty();
    }

    @Test
    void badGraphsAreRefusedWithTheirPlace() {
        Step step = new Step("s", "t");
        Map<String, ThrowingCallable> faults = Map.of(
                "repeat a cycle of negative cost through Step[from=",
                () -> PathFinder.of(loop().build()).cheapest(any -> -1, 1, ANY),
                "Step[from=s, to=t] is listed twice",
                () -> PathGraph.builder(List.of(step, step), Step::from, Step::to, "s", "t"),
                "no arc leaves or enters the node c",
                () -> loop().elementary(List.of("c")),
                "no arc leaves or enters the node S",
                () -> PathGraph.builder(List.of(step), Step::from, Step::to, "S", "t"),
                "the use of Step[from=s, to=a] cannot be -1.0",
                () -> loop().limit(any -> -1, 5),
                "the latest level of s cannot be NaN",
                () -> loop().window(any -> 1, node -> 0, node -> Double.NaN),
                "the cost of Step[from=s, to=a] cannot be NaN",
                () -> PathFinder.of(loop().build()).cheapest(any -> Double.NaN, 1, ANY));

        faults.forEach((message, call) ->
                assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message));
    }
}
