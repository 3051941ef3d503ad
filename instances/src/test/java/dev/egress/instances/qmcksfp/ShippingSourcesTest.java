package dev.egress.instances.qmcksfp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Instances as they are given, generated and imported. */
class ShippingSourcesTest {
    private static final String MULTICOMMODITY = "3\n3\n2\n1 2 100 7\n2 3 11 8\n1 3 0 9\n1 2 5\n1 3 40\n";

    private static Shipping imported(String text, int commodities) {
        return ShippingImport.read(
                List.of(new DataFile("planar", text)), new ShippingImportOptions(2, commodities, 0.5, 10, 1, 1));
    }

    @Test
    void aRefusalNamesTheArcOrCommodity() {
        List<Shipping.Arc> arcs = List.of(new Shipping.Arc("a", "b", 0, 1));
        assertThatThrownBy(() -> new Shipping(1, arcs, List.of(new Shipping.Commodity("b", "a", 1))))
                .hasMessage("commodities[0]: commodity b->a: no path leads to its destination");
        assertThatThrownBy(() -> new Shipping(1, arcs, List.of(new Shipping.Commodity("a", "c", 1))))
                .hasMessageContaining("no arc touches node 'c'");
        assertThatThrownBy(() -> new Shipping(0, arcs, List.of(new Shipping.Commodity("a", "b", 1))))
                .hasMessageContaining("k must be at least 1");
        assertThatThrownBy(() -> new Shipping.Arc("a", "b", 1, 0))
                .hasMessageContaining("arc a->b: capacity must be above zero");
        assertThatThrownBy(() -> new Shipping.Commodity("a", "b", -1)).hasMessageContaining("commodity a->b: demand");
    }

    @ParameterizedTest
    @CsvSource({
        "GRID, 10, 5, 32, 250, 1025",
        "GRID, 3, 3, 32, 27, 90",
        "DENSE, 2, 5, 50, 50, 1225",
        "CARBIN, 2, 5, 32, 32, 96"
    })
    void familiesHaveThePapersSizes(NetworkRecipe.Family family, int layers, int side, int size, int nodes, int arcs) {
        NetworkRecipe recipe = new NetworkRecipe(family, 3, 12, layers, side, size, 0, 24);
        Shipping shipping = recipe.draw(1);
        assertThat(shipping.nodes()).hasSize(nodes);
        assertThat(shipping.arcs())
                .hasSize(arcs)
                .allSatisfy(arc -> assertThat(arc.time()).isBetween(1, 10));
        assertThat(shipping.commodities()).hasSize(12);
        assertThat(shipping).isEqualTo(recipe.draw(1)).isNotEqualTo(recipe.draw(2));
    }

    @Test
    void costsBecomeTimesAndTheLargestCommoditiesAreKept() {
        assertThat(imported(MULTICOMMODITY, 1))
                .isEqualTo(new Shipping(
                        2,
                        List.of(
                                new Shipping.Arc("1", "2", 10, 7),
                                new Shipping.Arc("2", "3", 2, 8),
                                new Shipping.Arc("1", "3", 0, 9)),
                        List.of(new Shipping.Commodity("1", "3", 20))));
    }

    @Test
    void aBadMulticommodityFileIsRefusedAtItsLine() {
        assertThatThrownBy(() -> imported(MULTICOMMODITY.replace("11 8", "11 0"), 0))
                .hasMessageContaining("planar, line 5: arc 2->3: capacity");
        assertThatThrownBy(() -> imported(MULTICOMMODITY.replace("1 3 40", "1 4 40"), 0))
                .hasMessageContaining("line 8: nodes are from 1 to 3");
        assertThatThrownBy(() -> imported(MULTICOMMODITY.replace("1 3 40\n", ""), 0))
                .hasMessageContaining("has 4 lines");
        assertThatThrownBy(() -> imported(MULTICOMMODITY.replace("1 3 40", "3 1 40"), 0))
                .hasMessageContaining("commodity 3->1: no path");
    }

    @Test
    void noPathLeadsThroughATntpCentroid() {
        DataFile network = new DataFile(
                "net",
                "<NUMBER OF ZONES> 2\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n1 3"
                        + " 90 1 3 ;\n3 2 60 1 4 ;\n2 3 60 1 4 ;\n3 1 60 1 0 ;\n");
        DataFile trips = new DataFile(
                "trips", "<TOTAL OD FLOW> 15\n<END OF METADATA>\nOrigin 1\n1 : 5; 2 : 10;\nOrigin 2\n1 : 0;\n");
        Shipping shipping = ShippingImport.read(List.of(trips, network), new ShippingImportOptions(2, 0, 1, 10, 2, 1));
        assertThat(shipping.arcs())
                .containsExactly(
                        new Shipping.Arc("1", "3", 2, 3),
                        new Shipping.Arc("3", "2 in", 2, 2),
                        new Shipping.Arc("2", "3", 2, 2),
                        new Shipping.Arc("3", "1 in", 0, 2));
        assertThat(shipping.commodities()).containsExactly(new Shipping.Commodity("1", "2 in", 10));
    }
}
