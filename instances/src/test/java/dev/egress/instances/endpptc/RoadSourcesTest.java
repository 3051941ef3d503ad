package dev.egress.instances.endpptc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoadSourcesTest {
    private static final String ROADS =
            "from,to,miles,mph,capacity per lane,lanes,contraflow lanes\nhome,hall,0.9,30,600,2,1\n";
    private static final String NODES = "node,vehicles,capacity\nhome,40,\nhall,,50\n";

    private static RoadNetwork read(String roads, String nodes) {
        return RoadImport.read(
                List.of(new DataFile("nodes.csv", nodes), new DataFile("roads.csv", roads)),
                new RoadImportOptions(18, 30, 0.5, "", "", 1, 40, 1800));
    }

    @Test
    void tablesAreReadAndCellsAreCountedWithATolerance() {
        RoadNetwork town = read(ROADS, NODES);
        assertThat(town.periods()).isEqualTo(100);
        assertThat(town.sources()).containsExactly(new RoadNetwork.Source("home", 20));
        assertThat(town.links())
                .containsExactly(
                        new Link(0, false, "home", "hall", 6, 2, 3, 3, 27),
                        new Link(0, true, "hall", "home", 6, 2, 3, 3, 27));
    }

    @Test
    void aFaultNamesItsLine() {
        assertThatThrownBy(() -> read(ROADS.replace("2,1", "2,3"), NODES))
                .hasMessage("roads.csv, line 2: contraflowLanes must be from 0 to 2, not 3");
        assertThatThrownBy(() -> read(ROADS + "hoem,hall,1,30,600,1,0\n", NODES))
                .hasMessageContaining("node 'hoem' ends a single road");
        assertThatThrownBy(() -> read(ROADS, NODES + "gym,,5\n")).hasMessageContaining("nodes.csv, line 4: node 'gym'");
        assertThatThrownBy(() -> read(ROADS, NODES.replace("40,", "40,7")))
                .hasMessageContaining("line 2: node 'home' has both");
    }

    /** The counts are those of the paper's Table A1. */
    @ParameterizedTest
    @CsvSource({
        "GRID,3,12,36,57,2,3",
        "GRID_LIKE,5,12,60,103,4,6",
        "IRREGULAR,8,15,120,217,8,12",
        "SPARSE,6,20,48,86,8,12",
        "SPARSE,6,6,15,24,2,3"
    })
    void theGeneratorHasThePapersSizes(
            RoadRecipe.Topology topology, int height, int width, int nodes, int roads, int sources, int shelters) {
        for (RoadRecipe.Layout layout : RoadRecipe.Layout.values()) {
            RoadNetwork drawn = new RoadRecipe(topology, height, width, layout, 4, 18).draw(1);
            assertThat(List.of(
                            drawn.nodes().size(),
                            drawn.roads().size(),
                            drawn.sources().size(),
                            drawn.shelters().size()))
                    .containsExactly(nodes, roads, sources, shelters);
            assertThat(drawn.roads()).allMatch(road -> road.miles() <= 2).anyMatch(road -> road.lanes() == 1);
            assertThat(new RoadRecipe(topology, height, width, layout, 4, 30)
                            .draw(1)
                            .roads())
                    .isEqualTo(drawn.roads());
        }
    }
}
