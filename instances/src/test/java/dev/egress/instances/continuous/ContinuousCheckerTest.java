package dev.egress.instances.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinuousCheckerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Four units go from a to c through b, whose room shrinks from 2 to 1/2. */
    private static ContinuousNetwork chain(TimeModel time, String horizon) {
        return new ContinuousNetwork(
                time,
                Exact.of(horizon),
                List.of(
                        new ContinuousNetwork.Node("a", Exact.of("4"), null, null, profile("1"), null),
                        new ContinuousNetwork.Node(
                                "b", null, null, null, null, profile("[{'value': 2}, {'from': 3, 'value': 0.5}]")),
                        new ContinuousNetwork.Node("c", null, Exact.of("4"), null, null, null)),
                List.of(
                        new ContinuousNetwork.Arc(
                                "a", "b", profile("1"), profile("2"), profile("{'value': 1, 'slope': 1}")),
                        new ContinuousNetwork.Arc("b", "c", profile("1"), profile("4"), profile("0"))));
    }

    private static Profile profile(String json) {
        try {
            return Profile.fromJson(JSON.readTree(json.replace('\'', '"')));
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }

    /** Each rate is "arc from to rate", and semicolons part them. */
    private static ContinuousPlan plan(TimeModel time, String rates) {
        return new ContinuousPlan(
                time,
                Stream.of(rates.split(";", -1))
                        .map(rate -> rate.strip().split(" ", -1))
                        .map(words -> new TimedFlow.Rate(Integer.parseInt(words[0]), words[1], words[2], words[3]))
                        .toList());
    }

    @Test
    void integratesCostsInContinuousTime() {
        var verdict = ContinuousChecker.check(
                chain(TimeModel.CONTINUOUS, "4"), plan(TimeModel.CONTINUOUS, "0 0 2 2; 1 1 3 2"));
        assertThat(verdict.violations()).isEmpty();
        assertThat(verdict.transitCost()).isEqualTo(new BigFraction(8));
        assertThat(verdict.storageCost()).isEqualTo(new BigFraction(4));
        assertThat(verdict.arrivals().get(2).at(new BigFraction(5, 2))).isEqualTo(BigFraction.ONE);
    }

    @Test
    void discreteTimeIncludesTheLastStepAndPricesAStepAtItsStart() {
        String rates = "0 0 2 2; 1 1 3 2";
        var verdict = ContinuousChecker.check(chain(TimeModel.DISCRETE, "3"), plan(TimeModel.DISCRETE, rates));
        assertThat(verdict.violations()).isEmpty();
        assertThat(verdict.transitCost()).isEqualTo(new BigFraction(2 * 1 + 2 * 2));
        assertThat(verdict.storageCost()).isEqualTo(new BigFraction(4 + 2));
        assertThat(ContinuousChecker.check(chain(TimeModel.CONTINUOUS, "3"), plan(TimeModel.CONTINUOUS, rates))
                        .violations())
                .anyMatch(violation -> violation.contains("flow arrives until 4"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CONTINUOUS | 0 0 1 4; 1 1 2 4 | the rate 4 is above the capacity 2",
                "CONTINUOUS | 0 0 2 2; 0 1 2 1/1000000000000; 1 1 3 2 | is above the capacity 2",
                "CONTINUOUS | 0 0 2 2; 1 1 2 4 | at time 2: it is short of 2",
                "CONTINUOUS | 0 0 2 2; 1 5/2 7/2 4 | at time 5/2: it holds 3, but has room for 2",
                "CONTINUOUS | 0 0 2 2; 1 1 3 3/2; 1 3 4 1 | at time 3: it holds 1, but has room for 1/2",
                "CONTINUOUS | 0 0 1 2; 1 1 2 2 | it holds 2, but 4 is required",
                "CONTINUOUS | 0 2 4 2; 1 3 5 2 | flow arrives until 6",
                "CONTINUOUS | 0 0 2 2; 1 1 3 2; 7 0 1 1 | there is no arc 7",
                "DISCRETE | 0 1/2 5/2 2; 1 3/2 7/2 2 | the rate changes within a step",
                "DISCRETE | 0 0 2 2; 1 1 3 3/2; 1 3 4 1 | at time 3: it holds 1, but has room for 1/2"
            })
    void namesWhatABrokenPlanBreaks(TimeModel time, String rates, String fault) {
        assertThat(ContinuousChecker.check(chain(time, "5"), plan(time, rates)).violations())
                .anyMatch(violation -> violation.contains(fault));
    }

    @Test
    void refusesAPlanThatCountsTimeTheOtherWay() {
        assertThat(ContinuousChecker.check(
                                chain(TimeModel.CONTINUOUS, "5"), plan(TimeModel.DISCRETE, "0 0 2 2; 1 1 3 2"))
                        .violations())
                .containsExactly("the plan is in discrete time, but the instance is in continuous time");
    }

    @Test
    void readsNumbersExactlyAndWritesThemBack() {
        Profile profile = profile("[{'value': 0.1, 'slope': '1/3'}, {'from': '7/3', 'value': -2}]");
        assertThat(profile.at(new BigFraction(2))).isEqualTo(new BigFraction(23, 30));
        assertThat(profile.at(new BigFraction(7, 3))).isEqualTo(new BigFraction(-2));
        assertThat(Profile.fromJson(profile.toJson())).isEqualTo(profile);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "CONTINUOUS | -1 | arcs[0]: transit is negative",
                "CONTINUOUS | {'value': 1, 'slope': 1} | arcs[0]: transit cannot have a slope",
                "CONTINUOUS | {'value': 1, 'slop': 1} | a piece has a 'value'",
                "CONTINUOUS | [{'from': 1, 'value': 1}] | the first piece must be from 0",
                "CONTINUOUS | [{'value': 1}, {'value': 2}] | each piece must start after",
                "CONTINUOUS | 'soon' | expected a number",
                "CONTINUOUS | 1e12 | from -1e9 to 1e9",
                "DISCRETE | 1.5 | a transit must be whole",
                "DISCRETE | [{'value': 1}, {'from': 0.5, 'value': 2}] | must start at a whole step"
            })
    void refusesBadData(TimeModel time, String transit, String fault) {
        ContinuousNetwork good = chain(time, "5");
        assertThatThrownBy(() -> new ContinuousNetwork(
                        time,
                        good.horizon(),
                        good.nodes(),
                        List.of(new ContinuousNetwork.Arc("a", "b", profile(transit), Profile.ZERO, Profile.ZERO))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(fault);
    }
}
