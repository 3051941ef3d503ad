package dev.egress.instances.overtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowAuditTest {
    private static final List<TimedArc> ARCS = List.of(new TimedArc("s", "v", 2, 1), new TimedArc("v", "t", 2, 1));
    private static final QuickestFlowInstance FOUR =
            new QuickestFlowInstance(TimeModel.DISCRETE, "s", "t", 4L, null, ARCS);

    /** Rates are parted by semicolons, and each is its arc, start, end and size. */
    private static TimedFlow flow(String weight, String rates) {
        return new TimedFlow(List.of(new TimedFlow.Part(
                weight,
                Stream.of(rates.split(";", -1))
                        .map(rate -> rate.strip().split(" ", -1))
                        .map(words -> new TimedFlow.Rate(Integer.parseInt(words[0]), words[1], words[2], words[3]))
                        .toList())));
    }

    @Test
    void theSameFlowEndsOneApartInTheTwoModels() {
        TimedFlow flow = flow("1", "0 0 2 2; 1 1 3 2");
        assertThat(FlowChecker.check(FOUR, flow).violations()).isEmpty();
        assertThat(FlowChecker.check(FOUR, flow).objective().intValue()).isEqualTo(3);
        assertThat(FlowChecker.check(new QuickestFlowInstance(TimeModel.CONTINUOUS, "s", "t", 4L, null, ARCS), flow)
                        .objective()
                        .intValue())
                .isEqualTo(4);
        assertThat(FlowChecker.check(new QuickestFlowInstance(TimeModel.CONTINUOUS, "s", "t", null, 3L, ARCS), flow)
                        .violations())
                .containsExactly("the flow lasts until 4, but the horizon is 3");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0 0 1 4; 1 1 3 2, its capacity is 2",
        "1, 0 0 2 2; 1 0 2 2, than was there",
        "1, 0 0 2 2; 1 1 2 2, is no sink",
        "1, 0 0 1 2; 1 1 3 2, is no source",
        "1, 0 0 1 2; 1 1 2 2, moves 2",
        "2, 0 0 1 2; 1 1 2 2, more than 1",
        "1, 0 1/2 5/2 2; 1 2 4 2, within a step",
        "1, 7 0 2 2, there is no arc 7"
    })
    void brokenPlansAreRefused(String weight, String rates, String cause) {
        assertThat(FlowChecker.check(FOUR, flow(weight, rates)).violations())
                .anyMatch(violation -> violation.contains(cause));
    }

    @Test
    void storageAndChangingCapacitiesAreChecked() {
        EarliestArrivalInstance instance = new EarliestArrivalInstance(
                TimeModel.DISCRETE,
                "t",
                "s",
                5L,
                null,
                List.of(
                        new EarliestArrivalInstance.Arc("s", "v", List.of(2L, 1L), List.of(1L)),
                        EarliestArrivalInstance.Arc.of(ARCS.get(1))),
                List.of(new EarliestArrivalInstance.Storage("v", List.of(2L, 1L))));
        Function<String, List<String>> violations =
                rates -> FlowChecker.check(instance, new ArrivalPlan(flow("1", rates), null))
                        .violations();
        assertThat(violations.apply("0 0 1 2; 1 1 3 1")).isEmpty();
        assertThat(violations.apply("0 0 1 2; 1 2 3 2"))
                .singleElement()
                .asString()
                .contains("more than it stores");
        assertThat(violations.apply("0 0 2 2; 1 1 3 2"))
                .singleElement()
                .asString()
                .contains("its capacity is 1");
    }

    @Test
    void badInstancesNameThePlace() {
        List<NodeAmount> atSource = List.of(new NodeAmount("s", 3));
        assertThatThrownBy(() ->
                        new TransshipmentInstance(TimeModel.DISCRETE, atSource, List.of(new NodeAmount("x", 3)), ARCS))
                .hasMessage("demands[0]: no arc touches node 'x'");
        assertThatThrownBy(() -> new TransshipmentInstance(TimeModel.DISCRETE, atSource, atSource, ARCS))
                .hasMessageContaining("a source or a sink already");
        assertThatThrownBy(() ->
                        new TransshipmentInstance(TimeModel.DISCRETE, atSource, List.of(new NodeAmount("t", 2)), ARCS))
                .hasMessageContaining("add up to 2");
        assertThatThrownBy(() -> new QuickestFlowInstance(TimeModel.DISCRETE, "s", "t", 1L, 1L, ARCS))
                .hasMessageContaining("either");
    }

    @Test
    void roadsKeepTheirHourlyCapacities() {
        DataFile network = new DataFile(
                "net",
                "<NUMBER OF ZONES> 2\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 900 1 2.5 ;\n");
        DataFile trips = new DataFile("trips", "<TOTAL OD FLOW> 30\n<END OF METADATA>\nOrigin 1\n2 : 30;\n");
        assertThat(new RoadImport("1", "2", 3600, 1, 1, TimeModel.CONTINUOUS).quickestFlow(List.of(network, trips)))
                .isEqualTo(new QuickestFlowInstance(
                        TimeModel.CONTINUOUS, "1", "2", 30 * 3600L, null, List.of(new TimedArc("1", "2", 900, 150))));
    }
}
