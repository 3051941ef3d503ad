package dev.egress.networks.overtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import java.util.concurrent.CancellationException;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Two sources and a sink: node 0 is 3 away at a rate of 2, and node 1 is 1 away at a rate of 1. */
class FlowsOverTimeTest {
    private static final DynamicNetwork ROADS = roads();

    private static DynamicNetwork roads() {
        var roads = DynamicNetwork.builder(3);
        roads.addArc(0, 2, 2, 3);
        roads.addArc(1, 2, 1, 1);
        return roads.build();
    }

    private static FlowOverTime.Piece piece(int rate, BigFraction until) {
        return new FlowOverTime.Piece(BigFraction.ZERO, until, new BigFraction(rate));
    }

    private static BigFraction carried(FlowOverTime flow, int arc) {
        return flow.pieces(arc).stream().map(FlowOverTime.Piece::amount).reduce(BigFraction.ZERO, BigFraction::add);
    }

    @Test
    void oneSourceSendsAtFullRateForAsLongAsItArrives() {
        assertThat(FlowsOverTime.maximumFlow(ROADS, 0, 2, Horizon.lasting(new BigFraction(10)))
                        .pieces(0))
                .containsExactly(piece(2, new BigFraction(7)));
        var quickest = FlowsOverTime.quickestFlow(ROADS, 0, 2, 5);
        assertThat(quickest.horizon().duration()).isEqualTo(new BigFraction(11, 2));
        assertThat(quickest.flow().pieces(0)).containsExactly(piece(2, new BigFraction(5, 2)));
    }

    @Test
    void theSlowerSourceDecidesTheHorizon() {
        var found = FlowsOverTime.quickestTransshipment(ROADS, new long[] {5, 2, -7});
        assertThat(found.horizon().duration()).isEqualTo(new BigFraction(11, 2));
        assertThat(carried(found.flow(), 0)).isEqualTo(new BigFraction(5));
        assertThat(carried(found.flow(), 1)).isEqualTo(new BigFraction(2));
    }

    @Test
    void earliestArrivalsLetNobodyWait() {
        var found = FlowsOverTime.earliestArrival(ROADS, new long[] {5, 2, -7});
        assertThat(found.horizon().duration()).isEqualTo(new BigFraction(11, 2));
        assertThat(found.flow().pieces(1)).containsExactly(piece(1, new BigFraction(2)));
    }

    @Test
    void impossibleSuppliesAreRefused() {
        assertThatThrownBy(() -> FlowsOverTime.quickestTransshipment(ROADS, new long[] {5, -5}))
                .hasMessage("there are 2 supplies for 3 nodes");
        assertThatThrownBy(() -> FlowsOverTime.quickestTransshipment(ROADS, new long[] {5, -5, 0}))
                .hasMessageContaining("no horizon is long enough");
    }

    @Test
    void anInterruptionEndsTheSearch() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> FlowsOverTime.quickestTransshipment(ROADS, new long[] {5, 2, -7}))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
