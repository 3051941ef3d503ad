package dev.egress.instances.multicommodity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.networks.Horizon;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class SharedFlowCheckerTest {
    private static final List<SharedNetwork.Arc> ARCS =
            List.of(new SharedNetwork.Arc("s", "v", 2, 3, 1L), new SharedNetwork.Arc("v", "t", 1, 2, 2L));
    private static final Commodity FAR = Commodity.between("far", "s", "t", 2);
    private static final Commodity NEAR = Commodity.between("near", "v", "t", 1);
    private static final SharedNetwork INSTANCE =
            new SharedNetwork(TimeModel.CONTINUOUS, true, 8L, ARCS, List.of(FAR, NEAR));
    private static final SharedFlow.Shipment WAITS = shipment("far", rate(0, "0", "1", "2"), rate(1, "3", "5", "1"));
    private static final SharedFlow.Shipment EARLY = shipment("near", rate(1, "0", "3/2", "2/3"));

    private static TimedFlow.Rate rate(int arc, String from, String to, String rate) {
        return new TimedFlow.Rate(arc, from, to, rate);
    }

    private static SharedFlow.Shipment shipment(String name, TimedFlow.Rate... rates) {
        return new SharedFlow.Shipment(name, List.of(rates));
    }

    private static String violations(SharedNetwork instance, SharedFlow.Shipment... shipments) {
        return String.join(
                "\n",
                SharedFlowChecker.replay(instance, new SharedFlow(List.of(shipments)))
                        .violations());
    }

    @Test
    void aGoodPlanHasItsHorizonAndCost() {
        SharedFlowChecker replay = SharedFlowChecker.replay(INSTANCE, new SharedFlow(List.of(WAITS, EARLY)));
        assertThat(replay.violations()).isEmpty();
        assertThat(replay.horizon()).isEqualTo(Horizon.lasting(new BigFraction(7)));
        assertThat(replay.cost()).isEqualTo(new BigFraction(8));
    }

    @Test
    void commoditiesShareCapacities() {
        assertThat(violations(INSTANCE, WAITS, shipment("near", rate(1, "3", "4", "1"))))
                .isEqualTo(
                        "together the commodities enter arc 1 (v->t) at a rate of 2 at time 3, but its capacity is 1");
    }

    @Test
    void oneCommodityCannotBorrowFromAnother() {
        SharedFlow.Shipment ahead = shipment("far", rate(0, "0", "1", "2"), rate(1, "2", "4", "1"));
        assertThat(violations(INSTANCE, ahead, shipment("near", rate(1, "4", "5", "1"))))
                .contains("more has left node 'v'");
    }

    @Test
    void demandsAreMetExactly() {
        assertThat(violations(INSTANCE, WAITS)).contains("commodity 'near': node 'v' sends 0, not 1");
        assertThat(violations(INSTANCE, WAITS, shipment("near", rate(1, "0", "1", "0.999999999999999999"))))
                .contains("node 't' gets 999999999999999999/1000000000000000000, not 1");
    }

    @Test
    void unknownNamesAndArcsAreReported() {
        assertThat(violations(INSTANCE, WAITS, EARLY, shipment("other"))).isEqualTo("there is no commodity 'other'");
        assertThat(violations(INSTANCE, WAITS, EARLY, shipment("near", rate(2, "0", "1", "1"))))
                .contains("there is no arc 2");
    }

    @Test
    void theInstancesRulesAreKept() {
        List<Commodity> both = INSTANCE.commodities();
        assertThat(violations(new SharedNetwork(TimeModel.CONTINUOUS, false, null, ARCS, both), WAITS, EARLY))
                .contains("waits at node 'v'");
        assertThat(violations(new SharedNetwork(TimeModel.DISCRETE, true, null, ARCS, both), WAITS, EARLY))
                .contains("time is discrete");
        assertThat(violations(new SharedNetwork(TimeModel.CONTINUOUS, true, 7L, ARCS, both), WAITS, EARLY))
                .isEqualTo("the plan costs 8, but its budget is 7");
        Commodity dear = new Commodity("near", NEAR.sources(), NEAR.sinks(), List.of(0L, 5L), 4L);
        assertThat(violations(
                        new SharedNetwork(TimeModel.CONTINUOUS, true, null, ARCS, List.of(FAR, dear)), WAITS, EARLY))
                .isEqualTo("commodity 'near' costs 5, but its budget is 4");
    }

    @Test
    void badInstancesAreRefusedByPlaceAndCause() {
        assertThatThrownBy(() -> with(FAR)).hasMessage("commodities[1]: the name 'far' is used twice");
        assertThatThrownBy(() -> with(Commodity.between("x", "s", "u", 1)))
                .hasMessage("commodities[1]: no arc touches node 'u'");
        assertThatThrownBy(() -> with(new Commodity("x", NEAR.sources(), NEAR.sinks(), List.of(1L), null)))
                .hasMessage("commodities[1]: there are 1 costs for 2 arcs");
        assertThatThrownBy(() -> Commodity.between("x", "s", "s", 1)).hasMessageContaining("'s' stands twice");
        assertThatThrownBy(() -> new Commodity("x", FAR.sources(), NEAR.sinks(), null, null))
                .hasMessageContaining("have 2 and the sinks want 1");
        assertThatThrownBy(() -> new SharedNetwork.Arc("s", "t", 1, 1, -1L))
                .hasMessageContaining("a cost must be from 0");
    }

    private static SharedNetwork with(Commodity second) {
        return new SharedNetwork(TimeModel.CONTINUOUS, true, null, ARCS, List.of(FAR, second));
    }
}
