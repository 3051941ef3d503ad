package dev.egress.plugin.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.plugin.study.Claim.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClaimTest {
    private static Claim.Finding judge(Measure measure, Expected expected, List<Trial> trials) {
        return Claim.of("it is so", "Table 1", "1", measure, expected).judge(trials);
    }

    private static Verdict verdict(Measure measure, Expected expected) {
        return judge(measure, expected, List.of()).verdict();
    }

    @Test
    void aMeanHoldsDiffersOrStaysOpenByItsInterval() {
        Measure mean = Measure.mean("x", " h", trials -> List.of(1.0, 2.0, 3.0, 4.0, 5.0));

        // Student's quantile for four degrees is 2.776, and the standard error is 0.7071.
        assertThat(mean.of(List.of()).orElseThrow()).hasToString("3 h (1.04 to 4.96, 5 instances)");
        assertThat(verdict(mean, Expected.above(1))).isEqualTo(Verdict.HOLDS);
        assertThat(verdict(mean, Expected.above(5))).isEqualTo(Verdict.DIFFERS);
        assertThat(verdict(mean, Expected.near(10))).isEqualTo(Verdict.DIFFERS);
        assertThat(judge(mean, Expected.near(3), List.of()).reason()).contains("too wide");
    }

    @Test
    void fewObservationsDecideNothing() {
        assertThat(judge(Measure.mean("x", "", trials -> List.of(7.0, 7.0)), Expected.above(0), List.of())
                        .reason())
                .contains("too few");
        assertThat(judge(Measure.exceptions("x", trials -> List.of()), Expected.none(), List.of())
                        .reason())
                .contains("no run");
    }

    @Test
    void aTieIsNoOrdering() {
        Measure ties = Measure.mean("x", "", trials -> List.of(0.0, 0.0, 0.0));

        assertThat(verdict(ties, Expected.above(0))).isEqualTo(Verdict.DIFFERS);
        assertThat(verdict(ties, Expected.atLeast(0))).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aShareHasTheExactInterval() {
        Measure all = Measure.share("x", trials -> Collections.nCopies(10, true));

        assertThat(all.of(List.of()).orElseThrow().lower()).isCloseTo(100 * Math.pow(0.025, 0.1), within(1e-4));
        assertThat(verdict(all, Expected.above(50))).isEqualTo(Verdict.HOLDS);
        assertThat(verdict(all, Expected.below(50))).isEqualTo(Verdict.DIFFERS);
        assertThat(verdict(all, Expected.above(90))).isEqualTo(Verdict.UNTESTED);
    }

    @Test
    void oneExceptionRefutes() {
        assertThat(verdict(Measure.exceptions("x", trials -> List.of(false, false)), Expected.none()))
                .isEqualTo(Verdict.HOLDS);
        assertThat(verdict(Measure.exceptions("x", trials -> List.of(false, true)), Expected.none()))
                .isEqualTo(Verdict.DIFFERS);
    }

    @Test
    void aSlopesIntervalCoversTheTruthNineteenTimesInTwenty() {
        Random random = new Random(1);
        Measure slope = Measure.slope(
                "x",
                "",
                trials -> random.doubles(6)
                        .mapToObj(x -> new Measure.Observation(x, 2 * x + random.nextGaussian()))
                        .toList());

        long covering = IntStream.range(0, 2000)
                .mapToObj(sample -> slope.of(List.of()).orElseThrow())
                .filter(interval -> interval.lower() <= 2 && 2 <= interval.upper())
                .count();

        assertThat(covering).isBetween(1870L, 1930L);
    }

    @Test
    void timesArePairedByInstanceAndAStoppedRunCountsAsItsLimit() {
        List<Trial> trials = List.of(
                trial("a", "fast", 0.9),
                trial("b", "fast", 0.9),
                trial("c", "fast", 1.9),
                trial("d", "fast", Double.NaN),
                trial("c", "slow", Double.NaN),
                trial("b", "slow", 3.9),
                trial("a", "slow", 4.9),
                trial("d", "slow", Double.NaN));
        Function<List<Trial>, List<Double>> ratios = all -> Trials.paired(
                Trials.runsOf(Choice.of("slow"), all), Trials.runsOf(Choice.of("fast"), all), Trials::ratioOfTimes);
        Measure slowdown = Measure.geometricMean("x", ratios);

        assertThat(ratios.apply(trials)).containsExactly(5.0, 4.0, 5.0);
        assertThat(judge(slowdown, Expected.above(1), trials).verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(judge(slowdown, Expected.below(1), trials).verdict()).isEqualTo(Verdict.DIFFERS);
    }

    /** Without a time, it was stopped at the limit of 9.9 s. */
    private static Trial trial(String instance, String method, double seconds) {
        boolean proved = !Double.isNaN(seconds);
        Summary summary = new Summary(
                "highs",
                proved ? Status.OPTIMAL : Status.UNKNOWN,
                proved ? StopReason.COMPLETED : StopReason.TIME_LIMIT,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                proved ? seconds : 11,
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                false);
        return new Trial(
                instance, List.of(), method, List.of(), "highs", 0, Optional.of(summary), List.of(), "all", 9.9);
    }
}
