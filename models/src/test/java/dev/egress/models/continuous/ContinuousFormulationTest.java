package dev.egress.models.continuous;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.ContinuousRecipe;
import dev.egress.instances.continuous.Line;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Expression;
import dev.egress.modeling.SolveOptions;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.models.continuous.internal.study.HashemiExamples;
import dev.egress.networks.FlowOverTime;
import dev.egress.plugin.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ContinuousFormulationTest {
    private static final ContinuousProblem PROBLEM = new ContinuousProblem();

    private static ContinuousNetwork tiny(long seed) {
        return new ContinuousRecipe(4, 7, TimeModel.DISCRETE, seed % 2 == 0).draw(seed);
    }

    private static ContinuousNetwork with(ContinuousNetwork network, List<ContinuousNetwork.Arc> arcs) {
        return new ContinuousNetwork(network.time(), network.horizon(), network.nodes(), arcs);
    }

    private static Answer<ContinuousPlan> solve(ContinuousNetwork network) {
        return PROBLEM.solve(network, PROBLEM.method("time-expanded"), Runs.HIGHS, SolveOptions.DEFAULTS);
    }

    /** The plan is the method's best for other costs. */
    @Property(tries = 30, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        Random random = new Random(seed);
        ContinuousNetwork network = tiny(seed);
        List<ContinuousNetwork.Arc> repriced = network.arcs().stream()
                .map(arc -> new ContinuousNetwork.Arc(
                        arc.from(),
                        arc.to(),
                        arc.transit(),
                        arc.capacity(),
                        Profile.constant(new BigFraction(random.nextInt(50)))))
                .toList();
        assertHolds(
                ContinuousFormulation.of(network),
                solve(with(network, repriced)).plan().orElseThrow());
    }

    @Property(tries = 40, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        ContinuousFormulation formulation = ContinuousFormulation.of(tiny(seed));
        Expression weighted = sum(formulation.flow(), variable -> variable.times(random.nextDouble()));
        formulation
                .model()
                .add(
                        "awkward",
                        weighted.le(Runs.HIGHS.solve(formulation.model()).value(weighted) * 1.01));
        assertHolds(
                ContinuousFormulation.of(tiny(seed)),
                assertSolutionIsAPlan(formulation, random).orElseThrow());
    }

    @Property(tries = 30, seed = "3")
    void narrowingAnArcIsLikeEditingItsCapacity(@ForAll long seed) {
        ContinuousNetwork network = tiny(seed);
        int narrowed = solve(network).plan().orElseThrow().rates().get(0).arc();
        List<ContinuousNetwork.Arc> arcs = new ArrayList<>(network.arcs());
        ContinuousNetwork.Arc arc = arcs.get(narrowed);
        SortedMap<BigFraction, Line> capacity = new TreeMap<>();
        arc.capacity()
                .starts()
                .forEach(start -> capacity.put(
                        start, Line.constant(arc.capacity().at(start).multiply(new BigFraction(2, 3)))));
        arcs.set(
                narrowed,
                new ContinuousNetwork.Arc(arc.from(), arc.to(), arc.transit(), Profile.of(capacity), arc.cost()));

        ContinuousFormulation changed = ContinuousFormulation.of(network);
        changed.model()
                .forAll(
                        "narrow",
                        changed.flow().index().secondsOf(narrowed),
                        step -> changed.flow()
                                .get(narrowed, step)
                                .times(1.5)
                                .le(arc.capacity().at(new BigFraction(step)).doubleValue()));
        assertProves(changed, Runs.HIGHS, solve(with(network, arcs)).summary().objective());
    }

    @Test
    void continuousTimeIsRefused() {
        assertThatThrownBy(() -> ContinuousFormulation.of(HashemiExamples.FIRST))
                .hasMessageContaining("continuous time");
    }

    @Test
    void aFlowThatFailsItsCheckIsRejectedAloud() {
        SearchState state = Runs.state(HashemiExamples.FIRST);
        assertThat(state.offer(FlowOverTime.builder().build())).isEmpty();
        assertThat(state.answer().summary().warnings())
                .singleElement()
                .asString()
                .contains("8 is required");
    }
}
