package dev.egress.models.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.continuous.internal.core.Column;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.models.continuous.internal.paper.Descent;
import dev.egress.models.continuous.internal.paper.Purification;
import dev.egress.models.continuous.internal.study.HashemiExamples;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class HashemiAnswersTest {
    private static final BigFraction OPTIMUM = new BigFraction(9271, 75);
    private static final double[] FIRST_UPPER = {124.16, 123.76, 123.64, 123.62, 123.615};
    private static final double[] FIRST_LOWER = {123.36, 123.52, 123.6, 123.61, 123.6125};
    private static final double[] SECOND_UPPER = {102.96, 102.96, 102.92625, 102.92312, 102.92156};
    private static final double[] SECOND_LOWER = {102.78, 102.87, 102.9125, 102.91906, 102.91992};

    /** The paper cuts its figures off after five decimals. */
    private static void assertRounds(SearchState state, double[] upper, double[] lower, Integer... intervals) {
        assertThat(state.rounds().stream().mapToDouble(Column.UPPER::of).toArray())
                .containsExactly(upper, within(1e-5));
        assertThat(state.rounds().stream().mapToDouble(Column.LOWER::of).toArray())
                .containsExactly(lower, within(1e-5));
        assertThat(state.rounds()).extracting(SearchState.Round::intervals).containsExactly(intervals);
    }

    @Test
    void uniformGivesTablesOneAndTwo() {
        assertRounds(
                Runs.of(HashemiExamples.FIRST, ContinuousMethods::uniform, Runs.rounds(5)),
                FIRST_UPPER,
                FIRST_LOWER,
                5,
                10,
                20,
                40,
                80);
        assertRounds(
                Runs.of(HashemiExamples.SECOND, ContinuousMethods::uniform, Runs.rounds(5)),
                SECOND_UPPER,
                SECOND_LOWER,
                10,
                20,
                40,
                80,
                160);
    }

    @Test
    void adaptiveGivesTheSameBoundsWithFewerIntervals() {
        assertRounds(
                Runs.of(HashemiExamples.FIRST, ContinuousMethods::adaptive, Runs.adaptive(5, 0.5, true)),
                FIRST_UPPER,
                FIRST_LOWER,
                5,
                10,
                15,
                15,
                20);
        // The paper, whose θ is not given, removes nothing in the last round and has 60 intervals there.
        assertRounds(
                Runs.of(HashemiExamples.SECOND, ContinuousMethods::adaptive, Runs.adaptive(5, 0.5, true)),
                SECOND_UPPER,
                SECOND_LOWER,
                10,
                20,
                40,
                30,
                30);
    }

    @Test
    void adaptiveConvergesByDefault() {
        Summary summary = Runs.of(
                        HashemiExamples.FIRST, ContinuousMethods::adaptive, ContinuousMethods.AdaptiveOptions.DEFAULTS)
                .answer()
                .summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(OPTIMUM.doubleValue())
                .isBetween(summary.bound().orElseThrow(), summary.objective().orElseThrow());
    }

    @Test
    void withoutRemovalEachRoundAddsOneClass() {
        SearchState state = Runs.of(HashemiExamples.FIRST, ContinuousMethods::adaptive, Runs.adaptive(5, 0, false));
        assertThat(state.rounds()).extracting(SearchState.Round::intervals).containsExactly(5, 10, 15, 20, 25);
        assertThat(OPTIMUM)
                .isBetween(state.bound().orElseThrow(), state.bestCost().orElseThrow());
    }

    @Test
    void bothBoundsMeetAtSixtyIntervals() {
        SearchState state =
                Runs.of(HashemiExamples.FIRST, ContinuousMethods::bounds, new ContinuousMethods.GridOptions(12, 60));
        assertThat(state.rounds()).singleElement().satisfies(round -> {
            assertThat(round.intervals()).isEqualTo(60);
            assertThat(round.upper()).isEqualTo(OPTIMUM);
            assertThat(round.lower()).isEqualTo(OPTIMUM);
        });
    }

    @Test
    void anOpenGapIsNotOptimal() {
        Summary summary = Runs.of(HashemiExamples.FIRST, ContinuousMethods::uniform, Runs.rounds(5))
                .answer()
                .summary();
        assertThat(summary.status()).isEqualTo(Status.FEASIBLE);
        assertThat(summary.bound()).hasValue(123.6125);
    }

    @Test
    void purificationFollowsExampleFourOne() {
        FlowOverTime start =
                flow("0 0 4 0.6", "0 4 6 0.4", "1 0 6 0.8", "2 2 6 0.6", "3 6 8 0.4", "4 2 4 0.4", "4 4 8 1.6");
        SearchState state = Runs.state(HashemiExamples.FIRST);
        assertThat(state.offer(start)).contains(Fractions.parse("124.16"));

        Purification.Outcome outcome = Purification.of(Runs.coarsest(HashemiExamples.FIRST), start, 100, () -> false);
        assertThat(outcome.isExtreme()).isTrue();
        assertThat(outcome.changes()).containsExactlyInAnyOrder(new BigFraction(-32, 75), Fractions.parse("-0.12"));
        assertThat(TimedFlow.ratesOf(outcome.flow()))
                .isEqualTo(TimedFlow.ratesOf(
                        flow("0 0 16/3 0.6", "1 0 6 0.8", "2 2 6 0.6", "3 6 22/3 0.6", "4 3.5 8 1.6")));
        assertThat(state.offer(outcome.flow())).contains(OPTIMUM);
        Profile atSink = state.replay(outcome.flow()).storage().get(3);
        assertThat(atSink.at(new BigFraction(8))).isEqualTo(new BigFraction(4));
        assertThat(atSink.at(new BigFraction(10))).isEqualTo(new BigFraction(8));
        assertThat(Purification.of(Runs.coarsest(HashemiExamples.FIRST), start, 1, () -> false)
                        .isExtreme())
                .isFalse();
    }

    @Test
    void theDefaultProvesTheOptimumExactly() {
        SearchState state =
                Runs.of(HashemiExamples.FIRST, ContinuousMethods::polished, ContinuousMethods.SearchOptions.DEFAULTS);
        assertThat(state.bestCost()).contains(OPTIMUM);
        assertThat(state.bound()).contains(OPTIMUM);
        assertThat(state.answer().summary().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void theBestPatchFollowsTheCorrectedCondition() {
        assertThat(Descent.bestShare(new BigFraction(-1), new BigFraction(2))).isEqualTo(new BigFraction(1, 4));
        assertThat(Descent.bestShare(new BigFraction(-5), new BigFraction(2))).isEqualTo(BigFraction.ONE);
        assertThat(Descent.bestShare(new BigFraction(-5), BigFraction.ZERO)).isEqualTo(BigFraction.ONE);
    }

    /** Each rate is "arc from to rate". */
    private static FlowOverTime flow(String... rates) {
        return TimedFlow.flowOf(Stream.of(rates)
                .map(rate -> rate.split(" ", -1))
                .map(words -> new TimedFlow.Rate(Integer.parseInt(words[0]), words[1], words[2], words[3]))
                .toList());
    }
}
