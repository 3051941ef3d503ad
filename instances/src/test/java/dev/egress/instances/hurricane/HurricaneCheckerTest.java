package dev.egress.instances.hurricane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.Audit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HurricaneCheckerTest {
    private static final HurricanePlan.Period IDLE = period(0, 0, 0, 0);

    /** Half of the storms make 20% and then 50% of the people want to leave. */
    private static Hurricane town(Hurricane.Planning model) {
        List<List<StormState>> chain = List.of(
                List.of(state(0, 0.5, 0.5)),
                List.of(state(0.2, 1.0, 0.0), state(0, 0.0, 1.0)),
                List.of(state(0.5), state(0)));
        return new Hurricane(
                3,
                model,
                1,
                5,
                50,
                0.5,
                0.1,
                0.1,
                0.1,
                15,
                0.1,
                List.of(new Hurricane.DemandPoint("town", 100, null)),
                List.of(new Hurricane.Shelter("school", 100, 1, null), new Hurricane.Shelter("barn", 10, 1, null)),
                List.of(List.of(1.0, 1.0)),
                List.of(List.of(0.0, 2.0), List.of(2.0, 0.0)),
                null,
                chain,
                null,
                null);
    }

    private static StormState state(double demand, Double... next) {
        return new StormState(List.of(demand), List.of(next), null);
    }

    private static HurricanePlan.Period period(double people, double bought, double emergency, double salvaged) {
        return new HurricanePlan.Period(
                List.of(new HurricanePlan.Move(0, 0, people)),
                List.of(),
                List.of(new HurricanePlan.Supply(0, bought)),
                List.of(new HurricanePlan.Supply(0, emergency)),
                List.of(new HurricanePlan.Supply(0, salvaged)));
    }

    private static HurricanePlan.Run stormy(HurricanePlan.Period... periods) {
        return new HurricanePlan.Run(List.of(0, 0, 0), 0, List.of(periods));
    }

    private static HurricanePlan.Run calm(HurricanePlan.Period... periods) {
        return new HurricanePlan.Run(List.of(0, 1, 1), 1, List.of(periods));
    }

    private static final HurricanePlan.Run STORMY =
            stormy(period(0, 20, 0, 0), period(20, 60, 0, 0), period(40, 0, 0, 0));
    private static final HurricanePlan.Run CALM = calm(period(0, 20, 0, 0), period(0, 0, 0, 20), IDLE);

    private static HurricanePlan plan(HurricanePlan.Run... runs) {
        return new HurricanePlan(List.of(0), List.of(runs), null, null, null);
    }

    private static Audit audit(HurricanePlan plan) {
        return HurricaneChecker.check(town(Hurricane.Planning.MULTI_STAGE), plan)
                .audit();
    }

    @Test
    void theCostIsWorkedOutFromTheRuns() {
        assertThat(audit(plan(STORMY, CALM)).violations()).isEmpty();
        // The shelter and the first stock, then half of each storm's own cost.
        assertThat(audit(plan(STORMY, CALM)).objective())
                .isCloseTo(65 + 130 + (20 + 10 + 360 + 30 + 40 + 30) / 2.0 - 10 / 2.0, within(1e-9));
    }

    static Stream<Arguments> brokenPlans() {
        Function<HurricanePlan.Move, HurricanePlan> transferring = move -> plan(
                stormy(
                        period(0, 20, 0, 0),
                        new HurricanePlan.Period(List.of(), List.of(move), List.of(), List.of(), List.of()),
                        IDLE),
                CALM);
        return Stream.of(
                Arguments.of(
                        plan(stormy(period(0, 20, 0, 0), period(21, 60, 1, 0), IDLE), CALM),
                        "more people leave demand point 0"),
                Arguments.of(
                        plan(stormy(period(0, 20, 0, 0), period(20, 61, 0, 0), period(41, 0, 0, 0)), CALM),
                        "period 2: 1.0 more people"),
                Arguments.of(
                        plan(stormy(IDLE, period(20, 80, 0, 0), IDLE), CALM), "-20.0 items once its people are served"),
                Arguments.of(plan(stormy(period(0, 101, 0, 0), IDLE, IDLE), CALM), "101.0 items at the end"),
                Arguments.of(
                        plan(stormy(period(0, 0, 101, 101), IDLE, IDLE), CALM),
                        "101.0 items once its people are served"),
                Arguments.of(plan(stormy(period(0, 0, 0, 1), IDLE, IDLE), CALM), "-1.0 items at the end"),
                Arguments.of(plan(stormy(period(0, -1, 0, -1), IDLE, IDLE), CALM), "an amount is negative"),
                Arguments.of(transferring.apply(new HurricanePlan.Move(0, 1, 21)), "once its transfers have left"),
                Arguments.of(transferring.apply(new HurricanePlan.Move(0, 1, 5)), "shelter 1 has 5.0 items"),
                Arguments.of(transferring.apply(new HurricanePlan.Move(0, 2, 5)), "does not exist"),
                Arguments.of(
                        new HurricanePlan(
                                List.of(), List.of(stormy(IDLE, period(20, 0, 20, 0), IDLE)), null, null, null),
                        "holds 20.0 people, but has room for 0.0"),
                Arguments.of(
                        new HurricanePlan(List.of(0, 0), List.of(STORMY, CALM), null, null, null), "each at most once"),
                Arguments.of(plan(STORMY, calm(IDLE, IDLE, IDLE)), "differs in period 0"),
                Arguments.of(plan(STORMY, calm(period(0, 20, 0, 0), IDLE)), "lasts 3 periods"),
                Arguments.of(plan(CALM), "one run for each path"),
                Arguments.of(plan(CALM, CALM), "one run for each path"),
                Arguments.of(
                        new HurricanePlan(List.of(0), List.of(CALM), List.of(185.0, 64.0), null, null),
                        "below the 65.0"),
                Arguments.of(plan(), "no runs"),
                Arguments.of(
                        plan(new HurricanePlan.Run(List.of(0, 0, 1), null, CALM.periods())), "no path of the chain"),
                Arguments.of(plan(new HurricanePlan.Run(List.of(0, 1), null, CALM.periods())), "no path of the chain"),
                Arguments.of(
                        new HurricanePlan(List.of(0), List.of(CALM), List.of(184.0, 1.0), null, null),
                        "not the sampled cost"));
    }

    @ParameterizedTest
    @MethodSource("brokenPlans")
    void aBrokenPlanIsNamed(HurricanePlan plan, String violation) {
        assertThat(audit(plan).violations()).anyMatch(found -> found.contains(violation));
    }

    @Test
    void aTwoStagePlanKeepsTheSameStocksInEveryScenario() {
        Hurricane town = town(Hurricane.Planning.TWO_STAGE);
        assertThat(HurricaneChecker.check(town, plan(STORMY, CALM)).audit().violations())
                .anyMatch(found -> found.contains("ends period 1 with other stocks"));
        assertThat(HurricaneChecker.check(town, plan(STORMY)).audit().violations())
                .anyMatch(found -> found.contains("a run for each of the scenarios"));
        assertThat(HurricaneChecker.check(
                                town, plan(STORMY, calm(period(0, 21, 0, 1), period(0, 40, 0, 0), period(0, 0, 0, 60))))
                        .audit()
                        .violations())
                .anyMatch(found -> found.contains("differs from run 0 in period 0"));
        Audit audit = HurricaneChecker.check(
                        town, plan(STORMY, calm(period(0, 20, 0, 0), period(0, 40, 0, 0), period(0, 0, 0, 60))))
                .audit();
        assertThat(audit.violations()).isEmpty();
        assertThat(audit.objective()).isCloseTo(560, within(1e-9));
    }
}
