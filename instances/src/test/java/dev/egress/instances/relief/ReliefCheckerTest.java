package dev.egress.instances.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReliefCheckerTest {
    private static List<List<Double>> cell(double value) {
        return List.of(List.of(value));
    }

    /** Each person needs 5. Shelter 0 is new, 1 exists, and 2 is too far. */
    private static final ReliefNetwork TOWN = new ReliefNetwork(
            1,
            10,
            0.25,
            new Demand(cell(4), cell(0.2), cell(3), cell(6), cell(0.1), List.of(1.0), null, null),
            List.of(new ReliefNetwork.Centre(List.of(30.0), List.of(500.0), List.of(400.0), cell(300), cell(2))),
            Stream.of(false, true, true)
                    .map(existing -> new ReliefNetwork.Shelter(existing, List.of(7.0), 450, 70))
                    .toList(),
            List.of(new ReliefNetwork.Area(List.of(100.0), List.of(0.6), List.of(3.0))),
            List.of(List.of(List.of(0.1), List.of(0.2), List.of(0.3))),
            List.of(List.of(5.0), List.of(10.0), List.of(11.0)),
            List.of(List.of(80.0), List.of(40.0), List.of(80.0)),
            List.of(cell(0.2), cell(0.2), cell(0.2)),
            null);

    private static final List<ReliefPlan.Opening> FIRST = List.of(new ReliefPlan.Opening(0, 0));

    private static ReliefPlan plan(
            List<ReliefPlan.Opening> centres, List<ReliefPlan.Opening> shelters, double[] sent, double... moved) {
        return new ReliefPlan(
                centres,
                shelters,
                IntStream.range(0, sent.length)
                        .mapToObj(shelter -> new ReliefPlan.Shipment(0, shelter, 0, 0, sent[shelter]))
                        .toList(),
                IntStream.range(0, moved.length)
                        .mapToObj(shelter -> new ReliefPlan.Transfer(0, shelter, 0, moved[shelter]))
                        .toList(),
                null);
    }

    private static List<String> faults(double[] sent, double... moved) {
        return ReliefChecker.check(TOWN, plan(FIRST, FIRST, sent, moved))
                .audit()
                .violations();
    }

    @Test
    void theCostsAddUp() {
        assertThat(ReliefChecker.check(TOWN, plan(FIRST, FIRST, new double[] {300, 100}, 60, 20))
                        .audit())
                .isEqualTo(new Audit(30 + 7 + (30 + 20) + 2 * 300 + (60 + 40) + 3 * 20, List.of()));
    }

    @Test
    void eachBrokenRuleIsNamed() {
        double[] enough = {300, 200};
        assertThat(faults(new double[] {300, 99}, 60, 20))
                .singleElement()
                .asString()
                .contains("for all who are moved: 399.0, but the least is 400");
        assertThat(faults(enough, 50, 20))
                .singleElement()
                .asString()
                .contains("moved from area 0: 70.0, but the least is 75");
        assertThat(faults(enough, 75, 5)).singleElement().asString().contains("people in shelter 0");
        assertThat(faults(enough, 35, 45))
                .singleElement()
                .asString()
                .contains("to shelter 1: 45.0, but the most is 40");
        assertThat(faults(enough, 60, 10, 10)).singleElement().asString().contains("closed or too far");
        assertThat(faults(enough, 70, 40)).anyMatch(fault -> fault.contains("110.0, but the most is 100"));
        assertThat(faults(new double[] {460}, 60, 20))
                .singleElement()
                .asString()
                .contains("supply 0 to shelter 0");
        assertThat(faults(new double[] {300, 201}, 60, 20))
                .singleElement()
                .asString()
                .contains("from centre 0");
        assertThat(faults(new double[] {150}, 60, 20)).anyMatch(fault -> fault.contains("sends or can store"));
        assertThat(faults(new double[] {500, -100}, 60, 20))
                .singleElement()
                .asString()
                .contains("negative or out of range");
        assertThat(ReliefChecker.check(TOWN, plan(List.of(), FIRST, enough, 60, 20))
                        .audit()
                        .violations())
                .singleElement()
                .asString()
                .contains("from centre 0");
        assertThat(ReliefChecker.check(TOWN, plan(FIRST, List.of(), enough, 60, 20))
                        .audit()
                        .violations())
                .hasSize(2);
    }

    @Test
    void aSetIsFittedToATable() {
        String table = "observation,supply,period,demand\na,0,0,2\nb,0,0,3\nc,0,0,7\nd,0,0,100\n";
        Demand fitted = new DemandImport(0.2, 2, 0.25)
                .refit(TOWN, new DataFile("seen.csv", table))
                .demand();
        assertThat(fitted)
                .isEqualTo(new Demand(
                        cell(4),
                        cell(1),
                        cell(2),
                        cell(7),
                        cell(0.2),
                        List.of(1.0),
                        List.of(cell(2), cell(3), cell(7)),
                        List.of(cell(100))));
        assertThatThrownBy(() -> DemandImport.DEFAULTS.refit(TOWN, new DataFile("seen.csv", table + "e,1,0,5\n")))
                .hasMessageContaining("seen.csv, line 6: the instance has supplies 0 to 0");
        assertThatThrownBy(() -> DemandImport.DEFAULTS.refit(TOWN, new DataFile("seen.csv", table + "a,0,0,5\n")))
                .hasMessageContaining("line 6: observation 'a' already has");
    }

    @Test
    void anImpossibleMeanOrARaggedTableIsNamed() {
        assertThatThrownBy(() -> new Demand(cell(7), cell(1), cell(3), cell(6), cell(0.1), List.of(1.0), null, null))
                .hasMessageContaining("mean[0]", "no distribution");
        assertThatThrownBy(() -> new Demand(
                        cell(4), List.of(List.of(1.0, 2.0)), cell(3), cell(6), cell(0.1), List.of(1.0), null, null))
                .hasMessage("deviation[0] has 2 entries, but there are 1 periods");
    }
}
