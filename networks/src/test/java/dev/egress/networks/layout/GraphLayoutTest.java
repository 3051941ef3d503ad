package dev.egress.networks.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.networks.Digraph;
import dev.egress.networks.internal.GraphLayout;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphLayoutTest {
    @Test
    void aRingComesOutRoundAndALoneNodeApart() {
        int size = 24;
        GraphLayout layout = new GraphLayout(
                new Digraph(
                        size + 1,
                        IntStream.range(0, size).toArray(),
                        IntStream.range(0, size).map(node -> (node + 1) % size).toArray()),
                arc -> 1);
        for (int node = 0; node < size; node++) {
            assertThat(distance(layout, node, (node + 1) % size)).isBetween(0.7, 1.6);
            assertThat(distance(layout, node, (node + size / 2) % size)).isBetween(8.0, 12.0);
            assertThat(distance(layout, node, size)).isGreaterThan(1);
        }
    }

    private static double distance(GraphLayout layout, int one, int other) {
        return Math.hypot(layout.x(one) - layout.x(other), layout.y(one) - layout.y(other));
    }
}
