package dev.egress.models.mincost;

import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostFlowChecker;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MinCostFlowFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final int ARCS = 6;

    /** Each arc allows three flows. The supplies are those of a random one, so there is a plan. */
    private static CostNetwork tiny(Random random) {
        int[] tails = random.ints(ARCS, 1, 4).toArray();
        int[] heads = random.ints(ARCS, 1, 4).toArray();
        long[] lower = random.longs(ARCS, -1, 2).toArray();
        long[] supplies = new long[3];
        for (int arc = 0; arc < ARCS; arc++) {
            long flow = lower[arc] + random.nextInt(3);
            supplies[tails[arc] - 1] += flow;
            supplies[heads[arc] - 1] -= flow;
        }
        return new CostNetwork(
                supplies,
                tails,
                heads,
                lower,
                LongStream.of(lower).map(least -> least + 2).toArray(),
                random.longs(ARCS, -3, 6).toArray());
    }

    private static List<CostFlow> everyPlan(CostNetwork network) {
        return IntStream.range(0, (int) Math.pow(3, ARCS))
                .mapToObj(code -> IntStream.range(0, ARCS)
                        .mapToLong(arc -> network.lower()[arc] + code / (int) Math.pow(3, arc) % 3)
                        .toArray())
                .map(flows -> new CostFlow(flows, null, null, null))
                .filter(plan ->
                        CostFlowChecker.check(network, plan).violations().isEmpty())
                .toList();
    }

    @Property(tries = 40, seed = "1")
    void plansAreSolutionsAndSolutionsArePlans(@ForAll long seed) {
        Random random = new Random(seed);
        CostNetwork network = tiny(random);
        List<CostFlow> plans = everyPlan(network);
        assertHolds(MinCostFlowFormulation.of(network), plans.get(random.nextInt(plans.size())));
        assertThat(assertSolutionIsAPlan(MinCostFlowFormulation.of(network), random))
                .isPresent();
    }

    /** The limit cuts the polytope at fractional points. */
    @Property(tries = 60, seed = "2")
    void aSharedLimitAgreesWithEnumeration(@ForAll long seed) {
        CostNetwork network = tiny(new Random(seed));
        MinCostFlowFormulation limited = MinCostFlowFormulation.of(network);
        limited.model()
                .add(
                        "shared",
                        limited.flow()
                                .get(1)
                                .times(2)
                                .plus(limited.flow().get(2).times(3))
                                .le(4));
        assertProves(
                limited,
                HIGHS,
                everyPlan(network).stream()
                        .filter(plan -> 2 * plan.flows()[0] + 3 * plan.flows()[1] <= 4)
                        .mapToDouble(
                                plan -> CostFlowChecker.check(network, plan).objective())
                        .min());
    }

    @Test
    void aCutIsNoStart() {
        long[] none = {};
        CostNetwork unbalanced = new CostNetwork(new long[] {1}, new int[0], new int[0], none, none, none);
        assertThatThrownBy(() -> MinCostFlowFormulation.of(unbalanced).startOf(CostFlow.infeasible(new int[] {1})))
                .hasMessageContaining("is a cut");
    }
}
