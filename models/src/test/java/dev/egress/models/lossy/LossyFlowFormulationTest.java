package dev.egress.models.lossy;

import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.lossy.GridRecipe;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class LossyFlowFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static LossyNetwork grid(Random random) {
        return new GridRecipe(3, random.nextInt(2)).draw(random.nextLong());
    }

    /** The source feeds a node that can pass on only a little. */
    private static LossyNetwork funnel(double size) {
        return new LossyNetwork(
                "s",
                "t",
                size,
                1,
                1,
                List.of(new LossyNetwork.Node("a", 0.5, 0.8, 0.2, 1)),
                List.of(new LossyNetwork.Arc("s", "a", size), new LossyNetwork.Arc("a", "t", 7)),
                null,
                null);
    }

    @Property(tries = 25, seed = "1")
    void anyAffordableUpgradesAreASolutionWorthTheirWorstCase(@ForAll long seed) {
        Random random = new Random(seed);
        LossyNetwork grid = grid(random);
        Network network = new Network(grid, 1);
        Set<Integer> upgraded = new HashSet<>();
        for (int node : random.ints(3, 0, grid.nodes().size()).toArray()) {
            if (upgraded.add(node) && !network.affords(upgraded)) {
                upgraded.remove(node);
            }
        }
        UpgradePlan plan = Adversary.certify(grid, upgraded);
        assertThat(UpgradeChecker.check(grid, plan).objective())
                .isCloseTo(Enumeration.worstCase(grid, Set.copyOf(plan.upgraded())), within(1e-5));
        assertHolds(LossyFlowFormulation.of(grid), plan);
    }

    @Property(tries = 25, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        assertThat(assertSolutionIsAPlan(LossyFlowFormulation.of(grid(random)), random))
                .isPresent();
    }

    @Property(tries = 8, seed = "3")
    void closingAnArcAndBarringAnUpgradeIsLikeEditingTheNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        LossyNetwork grid = grid(random);
        int closed = random.nextInt(grid.arcs().size());
        LossyNetwork.Node barred = grid.nodes().get(random.nextInt(grid.nodes().size()));
        LossyFlowFormulation lossy = LossyFlowFormulation.of(grid);
        lossy.upgrade(barred).fix(0);
        lossy.scenarios()
                .forEach(stage -> lossy.model()
                        .add("closed", stage.flow().getOrZero(closed).le(0)));

        List<LossyNetwork.Arc> arcs = new ArrayList<>(grid.arcs());
        arcs.remove(closed);
        List<LossyNetwork.Node> nodes = new ArrayList<>(grid.nodes());
        nodes.set(nodes.indexOf(barred), new LossyNetwork.Node(barred.name(), barred.low(), barred.high(), 0, 99));
        LossyNetwork edited = new LossyNetwork(
                grid.source(), grid.sink(), grid.supply(), grid.budget(), grid.badNodes(), nodes, arcs, null, null);
        assertProves(lossy, HIGHS, OptionalDouble.of(Enumeration.optimum(edited)));
    }

    @Test
    void moreMayEnterANodeThanTheLargestFlowNeeds() {
        LossyFlowFormulation lossy = LossyFlowFormulation.of(funnel(100));
        lossy.model().add("all leave", lossy.scenarios().get(0).flow().get(0).ge(100));
        assertThat(assertProves(lossy, HIGHS, OptionalDouble.of(7)).summary().warnings())
                .noneMatch(warning -> warning.contains("cannot be trusted"));
    }

    @Test
    void capacitiesThatStandForNoLimitGetAWarning() {
        assertThat(LossyFlowFormulation.of(funnel(1e9)).solve(HIGHS).summary().warnings())
                .anyMatch(warning -> warning.contains("cannot be trusted"));
    }
}
