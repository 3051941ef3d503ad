package dev.egress.models.qmcksfp;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class QmcksfpFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** A short road and a long one, each for 1,000 a step. */
    private static final Shipping TWO_ROADS = new Shipping(
            1,
            List.of(new Shipping.Arc("a", "b", 1, 1000), new Shipping.Arc("a", "b", 5, 1000)),
            List.of(new Shipping.Commodity("a", "b", 2000)));

    private static Shipping tiny(Random random) {
        return PathEnumeration.tiny(random).withDemandsTimes(0.25);
    }

    /** Each commodity sends on random paths, in random amounts and with random pauses, where there is room. */
    private static ShippingPlan poorPlan(Shipping shipping, Random random) {
        Map<List<Integer>, Double> loads = new HashMap<>();
        List<ShippingPlan.PathFlow> used = new ArrayList<>();
        for (int commodity = 0; commodity < shipping.commodities().size(); commodity++) {
            List<List<Integer>> paths = new ArrayList<>(
                    PathEnumeration.paths(shipping, commodity, List.of()).toList());
            Collections.shuffle(paths, random);
            double left = shipping.commodities().get(commodity).demand();
            for (int step = 0; left > 0; step += random.nextInt(3)) {
                List<Integer> path = paths.get(random.nextInt(Math.min(shipping.k(), paths.size())));
                List<List<Integer>> entries = new ArrayList<>();
                int clock = step;
                double amount = Math.min(left, 1 + random.nextInt(4));
                for (int arc : path) {
                    entries.add(List.of(arc, clock));
                    amount = Math.min(
                            amount, shipping.arcs().get(arc).capacity() - loads.getOrDefault(List.of(arc, clock), 0.0));
                    clock += shipping.arcs().get(arc).time();
                }
                for (List<Integer> entry : entries) {
                    loads.merge(entry, amount, Double::sum);
                }
                used.add(new ShippingPlan.PathFlow(commodity, path, List.of(new ShippingPlan.Departure(step, amount))));
                left -= amount;
            }
        }
        return new ShippingPlan(used);
    }

    @Property(tries = 80, seed = "1")
    void everyPlanWithinTheHorizonIsASolution(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = tiny(random);
        ShippingPlan plan = poorPlan(shipping, random);
        int makespan = (int) ShippingChecker.check(shipping, plan).objective();
        assertHolds(QmcksfpFormulation.of(shipping.withHorizon(makespan + random.nextInt(2))), plan);
    }

    @Property(tries = 50, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        assertSolutionIsAPlan(QmcksfpFormulation.of(tiny(random).withHorizon(14)), random);
    }

    @Property(tries = 40, seed = "3")
    void narrowingAnArcIsLikeEnumeratingAnEditedInstance(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = tiny(random).withHorizon(16);
        int narrowed = random.nextInt(shipping.arcs().size());
        List<Shipping.Arc> arcs = new ArrayList<>(shipping.arcs());
        Shipping.Arc arc = arcs.get(narrowed);
        arcs.set(narrowed, new Shipping.Arc(arc.from(), arc.to(), arc.time(), 0.5));
        OptionalDouble optimum = DoubleStream.of(
                        PathEnumeration.optimum(new Shipping(shipping.k(), arcs, shipping.commodities())))
                .filter(makespan -> makespan <= 16)
                .findFirst();
        UnaryOperator<QmcksfpFormulation> narrow = flows -> {
            flows.model()
                    .forAll(
                            "narrow",
                            Indices.rangeClosed(0, flows.horizon()),
                            step -> flows.entering(narrowed, step).le(0.5));
            return flows;
        };
        assertProves(narrow.apply(QmcksfpFormulation.of(shipping)), HIGHS, optimum);
        QmcksfpFormulation priced = narrow.apply(QmcksfpFormulation.forPricing(shipping));
        assertProves(priced, priced.branchAndPrice(HIGHS), optimum);
    }

    /** Rewards and least flows make prices negative, and the binary is branched on. */
    @Property(tries = 40, seed = "4")
    void branchAndPriceAgreesWithADirectSolveOnAnotherObjective(@ForAll long seed) {
        Shipping shipping = tiny(new Random(seed)).withHorizon(10);
        UnaryOperator<QmcksfpFormulation> change = flows -> {
            Random random = new Random(~seed);
            List<Integer> arcs = Indices.upTo(shipping.arcs().size());
            Variable toll = flows.model().binary("toll");
            flows.model().add("tolled", flows.entering(0).le(toll.times(30)));
            flows.model().add("busy", flows.entering(1).plus(flows.entering(2)).ge(random.nextInt(3)));
            Expression cost = sum(
                    flows.makespan().times(3),
                    toll.times(4),
                    sum(arcs, arc -> flows.entering(arc).times(random.nextInt(4) - 1)));
            Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
            flows.model().setObjective(sense, cost.times(sense.sign()));
            return flows;
        };
        OptionalDouble optimum = change.apply(QmcksfpFormulation.of(shipping))
                .solve(HIGHS)
                .summary()
                .objective();
        QmcksfpFormulation priced = change.apply(QmcksfpFormulation.forPricing(shipping));
        assertProves(priced, priced.branchAndPrice(HIGHS), optimum);
    }

    @Test
    void theExportedModelCountsInTheInstancesUnitsAndHoldsTheSlowPlan() {
        Model model =
                new QmcksfpProblem().method("mip").formulation().orElseThrow().apply(TWO_ROADS);
        model.variableNamed("picked(0:0)").fix(0);
        Result result = HIGHS.solve(model);
        assertThat(result.objective()).isEqualTo(6);
        assertThat(result.value(model.variableNamed("leave(0:1,0)"))).isCloseTo(1000, within(1e-6));
        assertThat(result.summary().warnings()).singleElement().asString().contains("end by step 7");
    }

    @Test
    void pricingAddsItsPathsAndCanRunAgain() {
        QmcksfpFormulation flows = QmcksfpFormulation.forPricing(TWO_ROADS.withHorizon(9));
        Solver pricing = flows.branchAndPrice(HIGHS);
        Result first = pricing.solve(flows.model());
        flows.flow()
                .index()
                .thirdsOf(0, 0)
                .forEach(step -> flows.flow().get(0, 0, step).fix(0));
        ShippingPlan slow =
                assertProves(flows, pricing, OptionalDouble.of(6)).plan().orElseThrow();
        assertThat(flows.answerOf(first).originalObjective()).hasValue(2);
        flows.makespan().setBounds(8, 9);
        assertThat(flows.solve(
                                pricing,
                                SolveOptions.builder()
                                        .start(flows.startOf(slow))
                                        .build())
                        .summary()
                        .objective())
                .hasValue(8);
        assertProves(flows, HIGHS, OptionalDouble.of(8));
    }

    @Test
    void whatPricingCannotHonourIsRefusedByName() {
        ShippingPath quick = new ShippingPath(0, List.of(0));
        assertRefused(
                flows -> flows.model()
                        .add("not the quick one", flows.picked().get(quick).eq(0)),
                "not the quick one");
        assertRefused(flows -> flows.picked().get(quick).fix(0), "picked(0:0)");
        assertRefused(flows -> flows.makespan().relax(), "makespan");
        assertRefused(flows -> flows.model().remove(flows.capacity().get(0, 0)), "capacity(0,0)");
        assertRefused(flows -> flows.pathLimit().get(0).setBounds(0, 2), "k(0)");
        assertRefused(flows -> flows.model().minimize(flows.arrives().sum()), "arrives(0,1)");
        assertRefused(flows -> flows.model().max("peak", List.of(flows.entering(0, 0), flows.entering(0, 1))), "peak");
        QmcksfpFormulation pool = QmcksfpFormulation.over(TWO_ROADS, List.of(quick));
        assertThatThrownBy(() -> pool.solve(pool.branchAndPrice(HIGHS))).hasMessageContaining("forPricing");
    }

    private static void assertRefused(Consumer<QmcksfpFormulation> change, String name) {
        QmcksfpFormulation flows = QmcksfpFormulation.of(TWO_ROADS);
        change.accept(flows);
        assertThatThrownBy(() -> flows.solve(flows.branchAndPrice(HIGHS)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name);
    }
}
