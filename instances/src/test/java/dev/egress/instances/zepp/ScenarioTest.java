package dev.egress.instances.zepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScenarioTest {
    private static final Arc OUT = new Arc("a", "s", 1, 1, null, false);

    private static void assertRefused(List<String> zones, List<String> safe, List<Arc> arcs, String message) {
        assertThatThrownBy(() -> new Scenario(
                        5,
                        false,
                        false,
                        zones.stream().map(node -> new Zone(node, 1, null)).toList(),
                        safe,
                        arcs))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void senselessScenariosNameTheirFault() {
        assertRefused(
                List.of("a", "b"),
                List.of("s"),
                List.of(OUT, new Arc("a", "b", 1, 1, null, false)),
                "zones[1]: zone 'b' has no way out");
        assertRefused(List.of("a", "a"), List.of("s"), List.of(OUT), "zones[1]: node 'a' already has a zone");
        assertRefused(List.of("s"), List.of("s"), List.of(OUT), "zones[0]: node 's' is safe");
        assertRefused(List.of("a"), List.of("s", "S"), List.of(OUT), "safe[1]: no arc touches node 'S'");
        assertRefused(List.of("a"), List.of(), List.of(OUT), "safe is empty");
        assertRefused(List.of("a"), List.of("s"), List.of(OUT, OUT), "arcs[1]: there is already an arc a->s");
        assertRefused(
                List.of("a"),
                List.of("s"),
                List.of(new Arc("a", "s", 1, 1, null, true)),
                "arcs[0]: a->s is reversible");
        assertThatThrownBy(() -> new Arc("a", "s", -1, 1, null, false)).hasMessage("time must be zero or more, not -1");
        assertThatThrownBy(() -> new Arc("a", "a", 1, 1, null, false)).hasMessageContaining("starts and ends");
    }

    @Property(tries = 50, seed = "1")
    void theFloodClosesTheRoadsByTheRiverFirst(@ForAll long seed) {
        FloodPlain recipe = new FloodPlain(4, 8, 5, 2, 60, 0.5, 0.5, false, false);
        Scenario region = recipe.draw(seed);

        assertThat(region).isEqualTo(recipe.draw(seed)).isNotEqualTo(recipe.draw(seed + 1));
        assertThat(region.zones()).hasSize(5);
        assertThat(region.safe()).hasSize(2).allMatch(node -> node.endsWith("c7"));
        assertThat(region.arcs())
                .filteredOn(arc -> arc.from().endsWith("c0"))
                .allMatch(arc -> arc.closes() != null && arc.closes() <= 35);
        assertThat(region.arcs()).filteredOn(arc -> arc.from().endsWith("c7")).allMatch(arc -> arc.closes() == null);
    }
}
