package dev.egress.models.overtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.overtime.QuickestFlowInstance;
import dev.egress.instances.overtime.QuickestFlowRecipe;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedArc;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZadehAndMegiddoTest {
    private static double optimum(String method, QuickestFlowInstance instance) {
        return new QuickestFlowProblem()
                .method(method)
                .solve(instance, Solvers.named("highs"), SolveOptions.DEFAULTS)
                .summary()
                .objective()
                .orElseThrow();
    }

    private static QuickestFlowInstance zadeh(int nodes, long amount) {
        return new QuickestFlowRecipe(nodes, 100, amount, TimeModel.DISCRETE, QuickestFlowRecipe.Family.ZADEH).draw(1);
    }

    /** What the best flow on Z5 gains in this step. */
    private static double slope(long horizon) {
        List<TimedArc> arcs = zadeh(42, 1).arcs();
        return optimum("interpolation", new QuickestFlowInstance(TimeModel.DISCRETE, "0", "41", null, horizon, arcs))
                - optimum(
                        "interpolation",
                        new QuickestFlowInstance(TimeModel.DISCRETE, "0", "41", null, horizon - 1, arcs));
    }

    @ParameterizedTest
    @CsvSource({"10000000, 3999, 5000", "100000000000, 399999, 500000"})
    void zadehsNetworkHasTheHorizonsAndSlopesOfTable2(long amount, long horizon, double slope) {
        assertThat(optimum("interpolation", zadeh(42, amount))).isEqualTo((double) horizon);
        assertThat(optimum("megiddo", zadeh(42, amount))).isEqualTo((double) horizon);
        assertThat(slope(horizon)).isEqualTo(slope);
    }

    @Test
    void zadehsNetworkHasTheArcsAndMaximumFlowOfTable1() {
        int returnArc = 1;
        assertThat(zadeh(42, 1).arcs()).hasSize(422 - returnArc);
        assertThat(slope(1 << 21)).isEqualTo(1_310_718);
        assertThatThrownBy(() -> zadeh(41, 1)).hasMessageContaining("even number from 6 to 62");
    }

    /** Capacities of very different sizes make the simulated algorithm contract arcs and skip phases. */
    @Property(tries = 150, seed = "1")
    void megiddosSearchAgreesWithShortestPaths(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 3 + random.nextInt(8);
        List<TimedArc> arcs = IntStream.range(0, 4 * nodes)
                .mapToObj(arc -> new TimedArc(
                        "n" + arc % nodes,
                        "n" + (arc + 1 + (arc < nodes ? 0 : random.nextInt(nodes - 1))) % nodes,
                        1 + random.nextInt(1 << random.nextInt(29)),
                        random.nextInt(200)))
                .toList();
        QuickestFlowInstance instance = new QuickestFlowInstance(
                TimeModel.CONTINUOUS, "n0", "n" + (nodes - 1), 1L << random.nextInt(34), null, arcs);
        assertThat(optimum("megiddo", instance)).isEqualTo(optimum("shortest-paths", instance));
    }
}
