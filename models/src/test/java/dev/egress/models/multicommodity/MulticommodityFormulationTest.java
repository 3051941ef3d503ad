package dev.egress.models.multicommodity;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.multicommodity.SharedNetworkRecipe;
import dev.egress.instances.overtime.NodeAmount;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedArc;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.instances.overtime.TransshipmentInstance;
import dev.egress.modeling.Expression;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Variable;
import dev.egress.models.overtime.QuickestTransshipmentProblem;
import dev.egress.networks.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MulticommodityFormulationTest {
    private static SharedNetwork tiny(long seed) {
        Random random = new Random(seed);
        SharedNetwork drawn = new SharedNetworkRecipe(
                        5, 11, 2, 1 + random.nextInt(2), 1, 2, 7, false, random.nextBoolean())
                .draw(seed);
        return Runs.under(TimeModel.DISCRETE, random.nextBoolean(), drawn);
    }

    private static OptionalDouble optimum(SharedNetwork instance) {
        return Runs.answer(instance, "expansion").summary().objective();
    }

    /** The approximation's flow runs on paths, and knows no time expansion. It is put off by a few steps as well. */
    @Property(tries = 20, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        SharedNetwork instance = tiny(seed);
        Runs.Run poor = Runs.solve(instance, "length-bounded");
        UnaryOperator<String> later =
                moment -> Fractions.text(Fractions.parse(moment).add(2));
        SharedFlow late = new SharedFlow(poor.answer().plan().orElseThrow().commodities().stream()
                .map(own -> new SharedFlow.Shipment(
                        own.name(),
                        own.rates().stream()
                                .map(rate -> new TimedFlow.Rate(
                                        rate.arc(), later.apply(rate.from()), later.apply(rate.to()), rate.rate()))
                                .toList()))
                .toList());
        int end = (int) poor.objective() + 2;
        assertHolds(MulticommodityFormulation.of(instance, end + (int) (seed & 1)), late);
        assertThatThrownBy(() -> MulticommodityFormulation.of(instance, end - 1).startOf(late))
                .hasMessageContaining("ends after step");
    }

    /** The added row has awkward numbers, so that the solution is no vertex of the paper's constraints. */
    @Property(tries = 30, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        SharedNetwork instance = tiny(seed);
        int horizon = (int) optimum(instance).orElseThrow() + 2;
        MulticommodityFormulation formulation = MulticommodityFormulation.of(instance, horizon);
        Expression weighted = sum(formulation.flow(), variable -> variable.times(random.nextDouble()));
        formulation.model().add("awkward", weighted.eq(formulation.model().continuous("level", 0, 1e4)));
        formulation
                .model()
                .add("busy", weighted.ge(Runs.SOLVER.solve(formulation.model()).value(weighted) * 0.99));
        SharedFlow plan = assertSolutionIsAPlan(formulation, random).orElseThrow();
        assertHolds(MulticommodityFormulation.of(instance, horizon), plan);
    }

    @Property(tries = 20, seed = "3")
    void closingAnArcIsLikeTakingItsCapacity(@ForAll long seed) {
        SharedNetwork instance = tiny(seed);
        int closed = new Random(seed).nextInt(instance.arcs().size());
        List<SharedNetwork.Arc> arcs = new ArrayList<>(instance.arcs());
        SharedNetwork.Arc arc = arcs.get(closed);
        arcs.set(closed, new SharedNetwork.Arc(arc.from(), arc.to(), 0, arc.time(), arc.cost()));
        OptionalDouble optimum = optimum(new SharedNetwork(
                instance.time(), instance.storage(), instance.budget(), arcs, instance.commodities()));

        MulticommodityFormulation changed = MulticommodityFormulation.of(instance, (int) optimum.orElse(10) + 2);
        instance.commodities()
                .forEach(own -> changed.model()
                        .add(
                                "closed",
                                changed.flow().sumOverThird(own.name(), closed).le(0)));
        assertProves(changed, Runs.SOLVER, optimum);
    }

    @Property(tries = 10, seed = "4")
    void oneCommodityWithStorageIsAQuickestTransshipment(@ForAll long seed) {
        SharedNetwork instance = Runs.under(
                TimeModel.DISCRETE, true, new SharedNetworkRecipe(6, 14, 1, 2, 2, 3, 12, false, false).draw(seed));
        Function<List<Commodity.Terminal>, List<NodeAmount>> amounts = ends -> ends.stream()
                .map(end -> new NodeAmount(end.node(), end.amount()))
                .toList();
        Commodity only = instance.commodities().get(0);
        var same = new TransshipmentInstance(
                TimeModel.DISCRETE,
                amounts.apply(only.sources()),
                amounts.apply(only.sinks()),
                instance.arcs().stream()
                        .map(arc -> new TimedArc(arc.from(), arc.to(), arc.capacity(), arc.time()))
                        .toList());
        var problem = new QuickestTransshipmentProblem();
        OptionalDouble optimum = problem.solve(same, problem.method("newton"), Runs.SOLVER, SolveOptions.DEFAULTS)
                .summary()
                .objective();
        assertProves(MulticommodityFormulation.of(instance, (int) optimum.orElseThrow() + 3), Runs.SOLVER, optimum);
    }

    @Test
    void aLoosenedRowIsNotRepairedAndContinuousTimeIsRefused() {
        var road = new SharedNetwork(
                TimeModel.DISCRETE,
                true,
                3L,
                List.of(new SharedNetwork.Arc("a", "b", 9, 1, 1L)),
                List.of(Commodity.between("water", "a", "b", 4)));
        MulticommodityFormulation spendthrift = MulticommodityFormulation.of(road, 3);
        spendthrift.model().remove(spendthrift.overallBudget().orElseThrow());
        assertThatThrownBy(() -> spendthrift.solve(Runs.SOLVER)).hasMessageContaining("its budget is 3");
        assertThatThrownBy(() -> MulticommodityFormulation.of(Runs.under(TimeModel.CONTINUOUS, true, road), 3))
                .hasMessageContaining("continuous time");
    }

    @Test
    void roundOffInLargeAmountsIsTakenOut() {
        long amount = 400_000_000;
        var road = new SharedNetwork.Arc("a", "b", 2 * amount, 0, null);
        var roads = new SharedNetwork(
                TimeModel.DISCRETE,
                true,
                null,
                List.of(road, road),
                List.of(Commodity.between("water", "a", "b", amount)));
        MulticommodityFormulation formulation = MulticommodityFormulation.of(roads, 0);
        Variable main = formulation.flow().get("water", 0, 0);
        SharedFlow plan = formulation.planOf(sum -> sum.terms().stream()
                .mapToDouble(term -> term.coefficient() * (term.variable().equals(main) ? amount + 3e-6 : 2e-7))
                .sum());
        assertThat(plan.commodities().get(0).rates()).containsExactly(new TimedFlow.Rate(0, "0", "1", "400000000"));
    }
}
