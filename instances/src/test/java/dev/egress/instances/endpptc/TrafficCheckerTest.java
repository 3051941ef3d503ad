package dev.egress.instances.endpptc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.Audit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TrafficCheckerTest {
    /** Each road is two cells that pass 10 vehicles a period and lane, and hold 30. */
    private static RoadNetwork town(double jamDensity, int periods, int contraflowLinks, double minLinkFlow) {
        return new RoadNetwork(
                60,
                periods,
                jamDensity,
                0.5,
                1,
                contraflowLinks,
                minLinkFlow,
                5,
                List.of(new RoadNetwork.Source("home", 20)),
                List.of(new RoadNetwork.Shelter("hall", 20), new RoadNetwork.Shelter("gym", 15)),
                List.of(
                        new RoadNetwork.Road("home", "hall", 1, 30, 600, 1, 1, false),
                        new RoadNetwork.Road("gym", "home", 1, 30, 600, 1, 0, true)),
                null);
    }

    private static final RoadNetwork TOWN = town(60, 10, 1, 0);

    private static TrafficPlan.Series series(int first, double... vehicles) {
        return new TrafficPlan.Series(first, DoubleStream.of(vehicles).boxed().toList());
    }

    private static TrafficPlan plan(
            int lanes, TrafficPlan.Series first, TrafficPlan.Series second, TrafficPlan.Series out) {
        return new TrafficPlan(
                List.of(new TrafficPlan.NodeFlow("home", first)),
                List.of(new TrafficPlan.LinkFlow(0, false, lanes, List.of(first, second, out))),
                List.of(new TrafficPlan.NodeFlow("hall", out)));
    }

    private static TrafficPlan flowing(int lanes, double... vehicles) {
        return plan(lanes, series(1, vehicles), series(2, vehicles), series(3, vehicles));
    }

    private static List<String> faults(RoadNetwork town, TrafficPlan plan) {
        return TrafficChecker.check(town, plan).violations();
    }

    @Test
    void everyPeriodOutsideTheSinkCounts() {
        assertThat(TrafficChecker.check(TOWN, flowing(1, 10, 10)))
                .isEqualTo(new Audit(60 * (10 * 4 + 10 * 5), List.of()));
        assertThat(TrafficChecker.check(TOWN, plan(1, series(1, 10, 10), series(2, 10, 10), series(3, 10, 0, 10))))
                .isEqualTo(new Audit(60 * (10 * 4 + 10 * 6), List.of()));
    }

    @Test
    void brokenTrafficIsNamed() {
        assertThat(faults(TOWN, flowing(1, 20))).anyMatch(fault -> fault.contains("its lanes take 10"));
        assertThat(faults(TOWN, flowing(1, 10, 9))).containsExactly("source home has 20.0 vehicles, but 19.0 leave");
        assertThat(faults(TOWN, plan(1, series(1, 10, 10), series(1, 10, 10), series(3, 10, 10))))
                .anyMatch(fault -> fault.contains("holds 0.0 vehicles in period 1"));
        assertThat(faults(TOWN, plan(1, series(1, 10, 10), series(2, 10, 10), series(3, 10))))
                .anyMatch(fault -> fault.contains("still holds 10.0"));
        assertThat(faults(town(50, 10, 1, 0), flowing(1, 10, 10)))
                .anyMatch(fault -> fault.contains("too full in period 2"));
        assertThat(faults(town(60, 5, 1, 0), flowing(1, 10, 10)))
                .singleElement()
                .asString()
                .contains("too late");
        assertThat(faults(town(60, 6, 1, 0), flowing(1, 10, 10))).isEmpty();
        assertThat(faults(TOWN, flowing(2, 21, -1))).singleElement().asString().contains("negative");
    }

    @Test
    void aBrokenDesignIsNamed() {
        TrafficPlan good = flowing(2, 20);
        assertThat(faults(TOWN, good)).isEmpty();
        assertThat(faults(town(60, 10, 0, 0), good)).containsExactly("1 links have contraflow, but the most is 0");
        assertThat(faults(town(60, 10, 1, 25), good)).singleElement().asString().contains("the least is 25");
        assertThat(faults(TOWN, flowing(3, 20))).anyMatch(fault -> fault.contains("may have from 1 to 2"));
        Function<TrafficPlan.LinkFlow, List<String>> withLink = link -> faults(
                TOWN, new TrafficPlan(good.departures(), List.of(good.links().get(0), link), good.shelters()));
        assertThat(withLink.apply(new TrafficPlan.LinkFlow(0, true, 1, List.of())))
                .singleElement()
                .asString()
                .contains("both directions");
        assertThat(withLink.apply(new TrafficPlan.LinkFlow(1, true, 1, List.of())))
                .singleElement()
                .asString()
                .contains("one-way");
        assertThat(withLink.apply(new TrafficPlan.LinkFlow(2, true, 1, List.of())))
                .containsExactly("there is no road 2");
        assertThat(faults(
                        TOWN,
                        new TrafficPlan(
                                good.departures(),
                                good.links(),
                                List.of(good.shelters().get(0), new TrafficPlan.NodeFlow("gym", series(1))))))
                .containsExactly(
                        "2 shelters are open, but the most is 1",
                        "shelter gym gets 0.0 vehicles, but must get from 5.0 to 15.0");
        assertThat(faults(
                        TOWN,
                        new TrafficPlan(
                                good.departures(),
                                good.links(),
                                List.of(new TrafficPlan.NodeFlow("gym", series(3, 20))))))
                .anyMatch(fault -> fault.contains("from 5.0 to 15.0"))
                .anyMatch(fault -> fault.contains("20.0 vehicles reach node hall in period 3, but 0.0 go on"));
    }
}
