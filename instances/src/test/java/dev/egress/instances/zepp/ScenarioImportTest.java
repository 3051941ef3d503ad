package dev.egress.instances.zepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioImportTest {
    private static final String ROADS = """
  from,to,minutes,capacity,twoWay,reversible,closes
  "Mill, old",ford,3,600,yes,yes,9
  ford,hill,4,1210,,,
  """;
    private static final String NODES = """
  node,vehicles,safe,deadline
  "Mill, old",90,,7
  hill,,yes,
  """;
    private static final String NETWORK = """
  <NUMBER OF ZONES> 3
  <NUMBER OF NODES> 5
  <FIRST THRU NODE> 4
  <NUMBER OF LINKS> 7
  <END OF METADATA>
  ~ init_node term_node capacity length free_flow_time b power speed toll link_type ;
  1 4 600 1 1 0.15 4 0 0 1 ;
  4 2 600 1 1 0.15 4 0 0 1 ;
  2 5 600 1 1 0.15 4 0 0 1 ;
  4 5 300 1 9 0.15 4 0 0 1 ;
  5 4 300 1 9 0.15 4 0 0 1 ;
  5 3 900 1 2 0.15 4 0 0 1 ;
  3 5 900 1 2 0.15 4 0 0 1 ;
  """;
    private static final String TRIPS = """
  <NUMBER OF ZONES> 3
  <TOTAL OD FLOW> 77
  <END OF METADATA>
  Origin 1
  2 : 10.0; 3 : 30.0;
  Origin 2
  1 : 30.0;
  Origin 3
  1 : 7.0;
  """;

    private static Scenario fromTables(String roads, String nodes) {
        return ScenarioImport.read(
                List.of(new DataFile("nodes.csv", nodes), new DataFile("roads.csv", roads)),
                new ImportOptions(2, 30, 1, "", "", 1, false, true));
    }

    private static Scenario fromTntp(String network, String trips, String safe) {
        return ScenarioImport.read(
                List.of(new DataFile("trips.tntp", trips), new DataFile("net.tntp", network)),
                new ImportOptions(2, 30, 0.5, safe, "", 1, false, false));
    }

    @Test
    void roundsTimesUpAndCapacitiesAndClosuresDown() {
        Scenario scenario = fromTables(ROADS, NODES);
        assertThat(scenario.arcs())
                .containsExactly(
                        new Arc("Mill, old", "ford", 2, 20, 4, true),
                        new Arc("ford", "Mill, old", 2, 20, 4, true),
                        new Arc("ford", "hill", 2, 40, null, false));
        assertThat(scenario.zones()).containsExactly(new Zone("Mill, old", 90, 3));
        assertThat(scenario.safe()).containsExactly("hill");
        assertThat(fromTables(ROADS.replace("\n", "\r\n") + "\r\n", NODES)).isEqualTo(scenario);
    }

    @Test
    void nobodyDrivesThroughACentroid() {
        Scenario scenario = fromTntp(NETWORK, TRIPS, "3");
        assertThat(scenario.arcs()).map(Arc::toString).containsExactly("1->4", "2->5", "4->5", "5->4", "5->3", "3->5");
        assertThat(scenario.arcs())
                .filteredOn(Arc::reversible)
                .map(Arc::toString)
                .containsExactly("4->5", "5->4", "5->3", "3->5");
        assertThat(scenario.zones()).containsExactly(new Zone("1", 20, null), new Zone("2", 15, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
  1210        | many        | roads.csv, line 3
  1210        | 5           | roads.csv, line 3: the road takes less than one vehicle
  hill,4      | hill,-4     | roads.csv, line 3
  ford,hill   | ford,ford   | roads.csv, line 3: the road starts and ends
  minutes     | minuts      | minuts
  yes,yes     | no,yes      | roads.csv, line 2
  yes,yes     | yes,perhaps | perhaps
  ford,hill   | hill,ford   | nodes.csv, line 2: zone 'Mill, old' has no way out
  hill,,yes   | hill,,no    | at least one must be safe
  """)
    void aBadTableIsRefusedAtItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> fromTables(ROADS.replace(good, bad), NODES.replace(good, bad)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void badTntpInputIsRefused() {
        assertThatThrownBy(() -> fromTntp(NETWORK, TRIPS, "")).hasMessageContaining("--set safe=");
        assertThatThrownBy(() -> fromTntp(NETWORK, TRIPS, "3,99"))
                .hasMessageContaining("the option safe")
                .hasMessageContaining("99");
        assertThatThrownBy(() -> fromTntp(NETWORK, TRIPS, "3-1")).hasMessageContaining("'3-1'");
        assertThatThrownBy(() -> fromTntp(NETWORK.replace("4 5 300", "4 5 x"), TRIPS, "3"))
                .hasMessageContaining("net.tntp, line 10");
        assertThatThrownBy(() -> fromTntp(NETWORK.substring(0, NETWORK.indexOf("3 5 900")), TRIPS, "3"))
                .hasMessageContaining("net.tntp")
                .hasMessageContaining("7");
        assertThatThrownBy(() -> fromTntp(NETWORK, TRIPS.substring(0, TRIPS.indexOf("Origin 2")), "3"))
                .hasMessageContaining("trips.tntp")
                .hasMessageContaining("77");
    }
}
