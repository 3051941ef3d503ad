package dev.egress.models.mincost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.MinCostFlow;
import dev.egress.networks.mincost.NetworkSimplex;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every method against the linear program, with each certificate put to the checker. */
class FlowMethodsTest {
    private static final MinCostFlowProblem PROBLEM = new MinCostFlowProblem();

    private static void assertAllAgree(FlowNetwork network, Solver solver) {
        CostNetwork instance = CostNetwork.of(network);
        Result expected = solver.solve(
                MinCostFlowFormulation.of(instance).model(),
                SolveOptions.builder().relaxed(true).build());
        for (Method<CostNetwork, CostFlow> method : PROBLEM.methods()) {
            Answer<CostFlow> answer = method.solve(instance, solver, SolveOptions.DEFAULTS);
            assertThat(answer.summary().status()).as(method.name()).isEqualTo(expected.status());
            if (expected.status() == Status.UNBOUNDED) {
                continue;
            }
            CostFlow plan = answer.plan().orElseThrow();
            assertThat(PROBLEM.check(instance, plan).violations())
                    .as(method.name())
                    .isEmpty();
            if (expected.hasSolution()) {
                assertThat(plan.cost()).as(method.name()).isEqualTo(Math.round(expected.objective()));
                assertThat(plan.potentials()).isNotNull();
            }
        }
    }

    /** Small numbers make most of these degenerate, many infeasible, and some unbounded. */
    @Property(tries = 200, seed = "1")
    void onRandomNetworks(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(15);
        FlowNetwork.Builder builder = FlowNetwork.builder(nodes);
        for (int arc = nodes * (2 + random.nextInt(6)); arc > 0; arc--) {
            int lower = random.nextInt(8) == 0 ? random.nextInt(4) - 1 : 0;
            builder.addArc(
                    random.nextInt(nodes),
                    random.nextInt(nodes),
                    lower,
                    random.nextInt(5) == 0 ? FlowNetwork.UNLIMITED : lower + random.nextInt(6),
                    random.nextInt(6) - 1);
        }
        int amount = random.nextInt(6);
        builder.setSupply(0, amount);
        builder.setSupply(1, random.nextInt(10) == 0 ? random.nextInt(3) - 1 - amount : -amount);
        assertAllAgree(builder.build(), Solvers.named(random.nextBoolean() ? "highs" : "scip"));
    }

    @Property(tries = 16, seed = "2")
    void onEachFamily(@ForAll long seed, @ForAll FlowRecipe.Family family) {
        FlowNetwork network =
                FlowRecipe.of(family, 16 + new Random(seed).nextInt(100)).draw(seed);
        assertThat(MinCostFlow.automatic().solve(network).optimum().cost()).isPositive();
        assertAllAgree(network, Solvers.named("highs"));
    }

    @Test
    void theFurtherFamiliesHaveTheShapesOfThePapers() {
        assertThat(arcsFromSource(FlowRecipe.Family.GRID_WIDE)).isEqualTo(64);
        assertThat(arcsFromSource(FlowRecipe.Family.GRID_LONG)).isEqualTo(16);
        long[] supplies = CostNetwork.of(
                        FlowRecipe.of(FlowRecipe.Family.NETGEN_QUARTER, 1024).draw(1))
                .supplies();
        assertThat(LongStream.of(supplies).filter(supply -> supply > 0)).hasSize(256);
        assertThat(LongStream.of(supplies).filter(supply -> supply < 0)).hasSize(256);
        FlowNetwork image = new FlowRecipe(FlowRecipe.Family.VISION, 1000, 8, 100, 100, 1).draw(1);
        assertThat(image.nodeCount()).isEqualTo(1002);
        assertThat(IntStream.range(0, image.arcCount())
                        .filter(arc -> Math.max(image.tail(arc), image.head(arc)) < 1000)
                        .map(arc -> Math.abs(image.tail(arc) - image.head(arc))))
                .containsOnly(1, 10, 100);
    }

    private static long arcsFromSource(FlowRecipe.Family family) {
        FlowNetwork grid = FlowRecipe.of(family, 1024).draw(1);
        return IntStream.range(0, grid.arcCount())
                .filter(arc -> grid.tail(arc) == 1024)
                .count();
    }

    /** The unit must cross each arc of the path, which must first become admissible or enter the tree. */
    @ParameterizedTest
    @CsvSource({"cost-scaling, pushes", "cost-scaling, relabels", "simplex, pivots"})
    void operationsAreCounted(String method, String count) {
        FlowNetwork.Builder path = FlowNetwork.builder(11);
        IntStream.range(0, 10).forEach(node -> path.addArc(node, node + 1, 0, 5, 7));
        path.setSupply(0, 1);
        path.setSupply(10, -1);
        assertThat(PROBLEM.method(method)
                        .solve(CostNetwork.of(path.build()), Solvers.named("highs"), SolveOptions.DEFAULTS)
                        .statistics())
                .filteredOn(statistic -> statistic.name().equals(count))
                .singleElement()
                .satisfies(statistic -> assertThat(statistic.value()).isGreaterThanOrEqualTo(10));
    }

    @ParameterizedTest
    @EnumSource(names = {"NETGEN", "GOTO", "GRID", "ROAD"})
    void theDefaultAgreesWithTheSimplexMethodWhereItPicksAnother(FlowRecipe.Family family) {
        FlowNetwork network = new FlowRecipe(family, 31_000, 3, 20, 100, 30).draw(1);
        assertThat(MinCostFlow.automatic().solve(network).optimum().cost())
                .isEqualTo(NetworkSimplex.DEFAULTS.solve(network).optimum().cost());
    }
}
