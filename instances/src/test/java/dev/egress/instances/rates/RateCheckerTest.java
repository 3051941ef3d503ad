package dev.egress.instances.rates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.Audit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateCheckerTest {
    private static final RateInstance INSTANCE = new RateInstance(
            List.of(new RateInstance.Resource("road", 3)),
            List.of(
                    new RateInstance.Activity("long", 10, 0, 20, List.of("road"), 0.6, 1.5),
                    new RateInstance.Activity("early", 4, 1, 6, List.of("road")),
                    new RateInstance.Activity("late", 4, 0, 12, List.of("road"))));

    private static Audit check(double longRate, double earlyStart, double lateStart) {
        return RateChecker.check(
                INSTANCE,
                new RatePlan(List.of(
                        new RatePlan.Run("long", 0, longRate),
                        new RatePlan.Run("early", earlyStart, 2),
                        new RatePlan.Run("late", lateStart, 2))));
    }

    @Test
    void runsThatOverlapAThirdButNotEachOtherAreNotAddedUp() {
        assertThat(check(1, 1, 3)).isEqualTo(new Audit(3, List.of()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 1 | 2.9999999 | resource road carries 5.0",
                "1.0000001 | 1 | 3 | resource road carries 3.0000001",
                "1 | 1 | 1 | resource road carries 5.0 at time 1.0",
                "1 | 0.5 | 3 | before its release",
                "1 | 1 | 10.00001 | after its deadline",
                "0.55 | 1 | 3 | below its least rate",
                "2 | 1 | 3 | above its greatest rate",
                "0 | 1 | 3 | rate above zero",
                "-1 | 1 | 3 | rate above zero",
                "Infinity | 1 | 3 | finite rate",
                "1 | NaN | 3 | finite start"
            })
    void aBrokenPlanIsCaught(double longRate, double earlyStart, double lateStart, String fault) {
        assertThat(check(longRate, earlyStart, lateStart).violations()).anyMatch(line -> line.contains(fault));
    }

    @Test
    void eachActivityRunsOnce() {
        RatePlan.Run run = new RatePlan.Run("long", 0, 1);
        assertThat(RateChecker.check(INSTANCE, new RatePlan(List.of(run, run, new RatePlan.Run("other", 0, 1))))
                        .violations())
                .containsExactly(
                        "'long' is not an activity, or has a second run",
                        "'other' is not an activity, or has a second run",
                        "activity early has no run",
                        "activity late has no run");
    }
}
