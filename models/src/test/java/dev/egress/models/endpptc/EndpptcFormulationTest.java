package dev.egress.models.endpptc;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.models.Abridged;
import dev.egress.plugin.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class EndpptcFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final EndpptcProblem PROBLEM = new EndpptcProblem();

    private static RoadNetwork edited(
            RoadNetwork network, int periods, int contraflowLinks, List<RoadNetwork.Shelter> shelters) {
        return new RoadNetwork(
                network.stepSeconds(),
                periods,
                network.jamDensity(),
                network.waveRatio(),
                network.maxShelters(),
                contraflowLinks,
                network.minLinkFlow(),
                network.minShelterFlow(),
                network.sources(),
                shelters,
                network.roads(),
                null);
    }

    /** The default method's flows over links know nothing of the formulation. */
    private static Answer<TrafficPlan> screened(RoadNetwork network) {
        return PROBLEM.solve(network, PROBLEM.method("screening"), HIGHS, SolveOptions.DEFAULTS);
    }

    private static TrafficPlan delayed(TrafficPlan plan, int periods) {
        UnaryOperator<List<TrafficPlan.NodeFlow>> later = flows -> flows.stream()
                .map(each -> new TrafficPlan.NodeFlow(each.node(), each.flow().delayed(periods)))
                .toList();
        return new TrafficPlan(
                later.apply(plan.departures()),
                plan.links().stream()
                        .map(link -> new TrafficPlan.LinkFlow(
                                link.road(),
                                link.reversed(),
                                link.lanes(),
                                link.borders().stream()
                                        .map(border -> border.delayed(periods))
                                        .toList()))
                        .toList(),
                later.apply(plan.shelters()));
    }

    /** The plan is made for a network without contraflow and with smaller shelters, and then starts late. */
    @Property(tries = 40, seed = "1")
    void poorPlansAreSolutions(@ForAll long seed) {
        RoadNetwork network = EndpptcMethodsTest.tiny(seed, 5, 2);
        Random random = new Random(seed);
        int delay = random.nextInt(4);
        List<RoadNetwork.Shelter> smaller = network.shelters().stream()
                .map(shelter ->
                        new RoadNetwork.Shelter(shelter.node(), shelter.capacity() * (1 - random.nextDouble() / 2)))
                .toList();
        screened(edited(network, network.periods(), 0, smaller))
                .plan()
                .ifPresent(plan -> assertHolds(
                        EndpptcFormulation.of(network.withPeriods(network.periods() + delay)), delayed(plan, delay)));
    }

    @Property(tries = 25, seed = "2")
    void everySolutionIsAPlanThatIsASolutionAgain(@ForAll long seed) {
        RoadNetwork network = EndpptcMethodsTest.tiny(seed, 4, 1);
        assertSolutionIsAPlan(EndpptcFormulation.of(network), new Random(seed))
                .ifPresent(plan -> assertHolds(EndpptcFormulation.of(network), plan));
    }

    @Property(tries = 25, seed = "3")
    void sideConstraintsAreLikeEditingTheNetwork(@ForAll long seed) {
        RoadNetwork network = EndpptcMethodsTest.tiny(seed, 5, 2);
        RoadNetwork.Shelter first = network.shelters().get(0);
        double room = network.vehicles() / 3;
        List<RoadNetwork.Shelter> shelters = new ArrayList<>(network.shelters());
        shelters.set(0, new RoadNetwork.Shelter(first.node(), Math.min(room, first.capacity())));
        OptionalDouble optimum = screened(edited(network, network.periods(), 0, shelters))
                .summary()
                .objective();
        EndpptcFormulation design = EndpptcFormulation.of(network);
        design.model().add("crowding", design.sheltered(first).le(room));
        design.model()
                .add(
                        "no contraflow",
                        sum(network.links(), design::hasContraflow).eq(0));
        assertProves(design, HIGHS, optimum);
        assertProves(design, design.benders(HIGHS), optimum);
    }

    @Property(tries = 20, seed = "4")
    void bendersAgreesWithADirectSolveOnAnotherObjective(@ForAll long seed) {
        RoadNetwork network = EndpptcMethodsTest.tiny(seed, 4, 1);
        EndpptcFormulation design = EndpptcFormulation.of(network);
        Expression favoured = design.sheltered(network.shelters().get(0)).times(seed % 2 == 0 ? 0 : 5);
        design.model()
                .maximize(favoured.minus(design.objective().times(0.01))
                        .minus(sum(network.links(), design::lanes).times(40)));
        assertProves(
                design,
                design.benders(HIGHS),
                design.solve(Solvers.named("scip")).summary().objective());
    }

    @Test
    void aCellThatTheMasterDecidesIsNotCountedTwice() {
        RoadNetwork network = EndpptcMethodsTest.tiny(23, 4, 1);
        EndpptcFormulation design = EndpptcFormulation.of(network);
        var home = design.traffic().network().cellAt(network.sources().get(0).node());
        design.model().decideFirst(List.of(design.traffic().vehicles().get(home, 2)));
        assertProves(design, design.benders(HIGHS), OptionalDouble.of(12_728.4));
    }
}
