package dev.egress.instances.robustbep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RobustPlanCheckerTest {
    private static final List<List<Integer>> TIMES = List.of(List.of(4, 6));

    /** Up to three loads, a first trip that may take 7, and one bus that may fail. */
    private static RobustEvacuation town(@Nullable Double expectedTime) {
        Ranges ranges = new Ranges(
                new Conditions(1, List.of(2), TIMES),
                new Conditions(2, List.of(3), List.of(List.of(7, 6))),
                expectedTime);
        return new RobustEvacuation(2, List.of(2), List.of(2, 3), TIMES, ranges, null, 8.0, 18.0);
    }

    /** Each bus's trips by the two sinks, and then the loaded ones. */
    private static BusSchedule schedule(int... counts) {
        IntFunction<List<BusSchedule.Trips>> row = at ->
                List.of(new BusSchedule.Trips(0, 0, counts[2 * at]), new BusSchedule.Trips(0, 1, counts[2 * at + 1]));
        return new BusSchedule(List.of(row.apply(0), row.apply(1)), row.apply(2));
    }

    private static Audit check(RobustEvacuation town, BusSchedule schedule, BusSchedule... repairs) {
        return RobustPlanChecker.check(town, new RobustPlan(schedule, List.of(repairs), null))
                .audit();
    }

    @Test
    void theFarthestRepairIsTheObjective() {
        assertThat(check(town(null), schedule(1, 0, 1, 0, 2, 0), schedule(0, 3, 0, 0, 0, 3)))
                .isEqualTo(new Audit(5, List.of()));
    }

    @Test
    void aScenarioWithoutARepairIsFoundUnlessTheExpectedTimeLeavesItOut() {
        BusSchedule first = schedule(1, 0, 1, 0, 2, 0);
        BusSchedule alone = schedule(2, 1, 0, 0, 2, 1);
        assertThat(check(town(null), first, alone).violations())
                .singleElement()
                .asString()
                .contains("none works with", "loads [", "[[7, 6]]");
        // With one bus, three loads need a mean trip of at most 6; with two buses the repair still takes 20.
        assertThat(check(town(18.0), first, alone, schedule(1, 1, 1, 0, 2, 1), schedule(2, 0, 0, 0, 2, 0))
                        .violations())
                .isEmpty();
        assertThat(check(town(19.5), first, alone, schedule(1, 1, 1, 0, 2, 1), schedule(2, 0, 0, 0, 2, 0))
                        .violations())
                .containsExactly("repairs: none works with 1 buses, loads [3] and times [[7, 6]]");
    }

    @Test
    void brokenSchedulesAreNamed() {
        BusSchedule repair = schedule(0, 3, 0, 0, 0, 3);
        assertThat(check(town(null), schedule(1, 1, 0, 0, 1, 1), repair).violations())
                .containsExactly("schedule: it ends at 10, after the limit of 8.0");
        assertThat(check(town(null), schedule(1, 0, 1, 0, 1, 0), repair).violations())
                .containsExactly("schedule: source 0 has 2 loads, but the buses fetch 1");
        assertThat(check(town(null), schedule(2, 0, 1, 0, 3, 0), repair).violations())
                .containsExactly("schedule: sink 0 takes 2 loads, but gets 3");
        assertThat(check(town(null), schedule(1, 0, 1, 0, 2, 0), schedule(0, 2, 0, 0, 0, 3))
                        .violations())
                .containsExactly("repairs[0]: 3 loads go from source 0 to sink 1 in 2 trips");
        assertThat(check(town(null), schedule(2, 0, 1, -1, 2, 0), repair).violations())
                .containsExactly("schedule: a count of trips is negative");
    }

    @Test
    void aPointOfTheFrontIsCheckedAgainstItsOwnLimits() {
        BusSchedule first = schedule(1, 0, 1, 0, 2, 0);
        List<BusSchedule> repairs = List.of(schedule(0, 3, 0, 0, 0, 3));
        RobustPlan plan = new RobustPlan(first, repairs, List.of(new RobustPlan.TradeOff(3, 18, true, first, repairs)));
        assertThat(RobustPlanChecker.check(town(null), plan).audit().violations())
                .containsExactly("front[0].schedule: it ends at 4, after the limit of 3.0");
    }

    @Test
    void theNominalScenarioMustBeInTheSet() {
        assertThatThrownBy(() -> town(4.0)).hasMessageContaining("leaves out the nominal scenario");
    }
}
