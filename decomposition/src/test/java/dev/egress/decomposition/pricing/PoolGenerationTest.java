package dev.egress.decomposition.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.SolveOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The candidates are numbers, and the best is the one nearest to ten. */
class PoolGenerationTest {
    private static Optional<PoolGeneration.Solved<Integer>> nearest(
            List<Integer> pool, Optional<Integer> best, SolveOptions limits) {
        return pool.stream()
                .map(number -> new PoolGeneration.Solved<>(number, Math.abs(number - 10)))
                .min(Comparator.comparingDouble(PoolGeneration.Solved::cost));
    }

    @Test
    void growsThePoolUntilNothingIsProposed() {
        var found = new PoolGeneration<Integer, Integer>(
                        PoolGenerationTest::nearest,
                        (pool, number, idle) -> idle < 2 ? List.of(number + 3, 0) : List.of(),
                        99)
                .run(List.of(0), SolveOptions.DEFAULTS);
        assertThat(found.pool()).containsExactly(0, 3, 6, 9, 12);
        assertThat(found.best()).hasValue(9);
    }

    @Test
    void stopsAtItsRoundsOrItsTime() {
        var generation = new PoolGeneration<Integer, Integer>(
                PoolGenerationTest::nearest, (pool, number, idle) -> List.of(number + 1), 2);
        assertThat(generation.run(List.of(0), SolveOptions.DEFAULTS).best()).hasValue(2);
        assertThat(generation
                        .run(List.of(0), SolveOptions.builder().timeLimit(0).build())
                        .best())
                .isEmpty();
    }
}
