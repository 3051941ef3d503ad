package dev.egress.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.models.internal.SeededRuns;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Statistic;
import dev.egress.plugin.study.Trial;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeededRunsTest {
    private static final List<Trial> RUNS = List.of(run("1", "small", 2), run("1", "large", 8), run("2", "small", 3));

    private static Trial run(String seed, String size, double value) {
        List<Setting> variation = List.of(new Setting("size", size), new Setting("seed", seed));
        return new Trial(
                "town",
                variation,
                "any",
                List.of(),
                "highs",
                0,
                Optional.empty(),
                List.of(new Statistic("value", value)));
    }

    private static OptionalDouble value(Trial run) {
        return run.statistic("value");
    }

    @Test
    void theVariationsOfASeedMakeOneObservation() {
        assertThat(SeededRuns.means(RUNS, SeededRunsTest::value)).containsExactly(5.0, 3.0);
        assertThat(SeededRuns.geometricMeans(RUNS, SeededRunsTest::value).get(0))
                .isCloseTo(4, within(1e-12));
    }

    @Test
    void aRunIsComparedOnlyWithOneOfItsSeedAndParameters() {
        List<Trial> others = List.of(run("2", "large", 30), run("1", "large", 10));
        assertThat(SeededRuns.means(RUNS, SeededRuns.against(others, List.of("size"), (run, other) -> value(other))))
                .containsExactly(10.0);
    }

    @Test
    void theClosestRivalIsChosenByItsMeanAndNotInstanceByInstance() {
        assertThat(SeededRuns.narrowest(Stream.of(List.of(-1.0, 9.0), List.of(3.0, 2.0))))
                .containsExactly(3.0, 2.0);
    }
}
