package dev.egress.networks.flows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.networks.Digraph;
import dev.egress.networks.internal.TimeExpandedFlow;
import dev.egress.networks.internal.TimeExpandedFlow.Passage;
import dev.egress.networks.internal.TimeExpandedFlow.Supply;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeExpandedFlowTest {
    private static final Digraph TWO_WAYS = new Digraph(3, new int[] {0, 1, 0}, new int[] {1, 2, 2});

    private static TimeExpandedFlow solve(int lastEntry, Supply supply) {
        return new TimeExpandedFlow(
                TWO_WAYS,
                List.of(new Passage(1, 5, 0, 99), new Passage(2, 3, 0, lastEntry), new Passage(7, 2, 0, 99)),
                List.of(supply),
                new int[] {2},
                10);
    }

    @Test
    void eachPathCarriesItsBottleneckForAsLongAsItArrivesInTime() {
        TimeExpandedFlow flow = solve(99, new Supply(0, 999, 99));
        assertThat(flow.value()).isEqualTo(3 * 8 + 2 * 4);
        assertThat(IntStream.rangeClosed(0, 10).filter(step -> flow.isCut(1, step)))
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(IntStream.rangeClosed(0, 10).mapToLong(step -> flow.flow(2, step)))
                .startsWith(2L, 2L, 2L, 2L, 0L);
        assertThat(flow.isSupplyCut(0)).isFalse();
    }

    @Test
    void closuresDeadlinesAndSuppliesBind() {
        assertThat(solve(2, new Supply(0, 999, 99)).value()).isEqualTo(3 * 2 + 2 * 4);
        assertThat(solve(99, new Supply(0, 999, 2)).value()).isEqualTo((3 + 2) * 3);
        TimeExpandedFlow scarce = solve(99, new Supply(0, 9, 99));
        assertThat(scarce.value()).isEqualTo(9);
        assertThat(scarce.isSupplyCut(0)).isTrue();
    }
}
