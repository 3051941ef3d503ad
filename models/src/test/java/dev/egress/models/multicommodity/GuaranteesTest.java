package dev.egress.models.multicommodity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedFlowChecker;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.multicommodity.SharedNetworkRecipe;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Tolerances;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.models.multicommodity.internal.paper.CondensedScheme;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded instances, on which each method keeps its ratio to the plain expansion, and that agrees with another formulation. */
class GuaranteesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);
    private static final double ROUND_OFF = 1e-9;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    private static SharedNetwork small(int seed) {
        SharedNetwork made = new SharedNetworkRecipe(
                        5, 10, 1 + seed % 3, 1 + seed / 2 % 2, 1 + seed / 4 % 2, 3, 6, false, seed % 2 == 0)
                .draw(seed);
        List<Commodity> goods = new ArrayList<>(made.commodities());
        if (seed % 3 == 1) {
            // The first commodity can afford only two passes off the chain, which is the first four arcs.
            Commodity first = goods.get(0);
            List<Long> tolls = IntStream.range(0, made.arcs().size())
                    .mapToObj(arc -> arc < 4 ? 0L : 1L)
                    .toList();
            goods.set(0, new Commodity(first.name(), first.sources(), first.sinks(), tolls, 2L));
        }
        return new SharedNetwork(TimeModel.CONTINUOUS, seed % 4 < 2, made.budget(), made.arcs(), goods);
    }

    private static SharedNetwork fitFor(CondensedScheme scheme, int seed) {
        boolean storage = scheme != CondensedScheme.WITHOUT_STORAGE;
        SharedNetwork made = new SharedNetworkRecipe(
                        4,
                        7,
                        storage ? 2 : 1,
                        2,
                        1 + seed / 2 % 2,
                        9,
                        6,
                        scheme == CondensedScheme.ACYCLIC,
                        seed % 2 == 0)
                .draw(seed);
        return Runs.under(TimeModel.CONTINUOUS, storage, made);
    }

    private static void assertWithin(double ratio, Runs.Run run, BigFraction optimum) {
        assertThat(run.duration()).isGreaterThanOrEqualTo(optimum);
        assertThat(run.bound()).isLessThanOrEqualTo(optimum.doubleValue() * (1 + ROUND_OFF));
        assertThat(run.objective()).isLessThanOrEqualTo(ratio * run.bound() * (1 + Tolerances.GAP));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExpansionLiesBetweenTwoQuarterSteps(int seed) {
        SharedNetwork instance = small(seed);
        BigFraction optimum = Runs.optimum(instance);
        long quarters = Fractions.ceiling(optimum.multiply(4));
        assertThat(FineSteps.suffice(instance, 4, quarters)).isTrue();
        assertThat(FineSteps.suffice(instance, 4, quarters - 1)).isFalse();

        SharedNetwork discrete = Runs.under(TimeModel.DISCRETE, instance.storage(), instance);
        double lastStep = (double) (Fractions.ceiling(optimum) - 1);
        Runs.Run exact = Runs.solve(discrete, "expansion");
        assertThat(List.of(exact.objective(), exact.bound())).containsOnly(lastStep);
        assertThat(Runs.solve(discrete, "length-bounded").bound()).isLessThanOrEqualTo(lastStep);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lengthBoundedFlowsAreWithinTwoAndNeverWait(int seed) {
        SharedNetwork instance = small(seed);
        Runs.Run run = Runs.replayed(
                Runs.under(TimeModel.CONTINUOUS, false, instance), Runs.answer(instance, "length-bounded"));
        assertWithin(2, run, Runs.optimum(Runs.under(TimeModel.CONTINUOUS, true, instance)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repeatedFlowsAreWithinTwoAndExactForOneCommodity(int seed) {
        int commodities = 1 + seed % 3;
        SharedNetwork instance = new SharedNetworkRecipe(6, 16, commodities, 1, 1, 4, 30, false, false).draw(seed);
        BigFraction optimum = Runs.optimum(instance);
        Runs.Run run = Runs.solve(Runs.under(TimeModel.CONTINUOUS, false, instance), "repeated", 0.01);
        assertWithin(2.01, run, optimum);
        assertThat(run.objective()).isLessThanOrEqualTo((commodities == 1 ? 1.005 : 2.01) * optimum.doubleValue());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void largeAmountsOnWideArcsChangeNothing(int seed) {
        long factor = 10_000_000;
        SharedNetwork plain = new SharedNetworkRecipe(5, 10, 2, 1, 1, 3, 12, false, false).draw(seed);
        SharedNetwork large = new SharedNetwork(
                plain.time(),
                true,
                null,
                plain.arcs().stream()
                        .map(arc -> new SharedNetwork.Arc(
                                arc.from(), arc.to(), arc.capacity() * factor, arc.time(), arc.cost()))
                        .toList(),
                plain.commodities().stream()
                        .map(goods -> Commodity.between(
                                goods.name(),
                                goods.sources().get(0).node(),
                                goods.sinks().get(0).node(),
                                goods.amount() * factor))
                        .toList());
        BigFraction optimum = Runs.optimum(plain);
        assertThat(Runs.optimum(large)).isEqualTo(optimum);
        assertWithin(2, Runs.solve(large, "length-bounded"), optimum);
    }

    /** The core alone, since in a whole run the 2-approximation's flow could hide a bad one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aCondensedCoreAcceptsTheOptimumAndKeepsItsStretch(int seed) {
        for (CondensedScheme scheme : CondensedScheme.values()) {
            SharedNetwork plain = fitFor(scheme, seed);
            SharedNetwork instance = stretched(plain, 1009);
            double optimum = Runs.optimum(plain).multiply(1009).doubleValue();
            double inner = 0.5;
            assertThat(scheme.step(optimum, inner, 4)).isPositive();
            SearchState search = new SearchState(
                    new Network(instance), SearchState.Goal.QUICKEST, Runs.SOLVER, SolveOptions.DEFAULTS);
            SharedFlowChecker replay = SharedFlowChecker.replay(
                    instance,
                    scheme.attempt(search, optimum, inner).orElseThrow().toPlan());
            assertThat(replay.violations()).as("%s", scheme).isEmpty();
            assertThat(replay.horizon().duration().doubleValue())
                    .isLessThanOrEqualTo(scheme.stretch(inner, 4) * optimum);
        }
    }

    /** Stretching time by a factor, with the amounts, stretches the optimum alike. So the plain expansion need not see the long one. */
    @ParameterizedTest
    @EnumSource(CondensedScheme.class)
    void aCondensedSchemeKeepsItsRatioWhereThePlainExpansionIsTooLong(CondensedScheme scheme) {
        boolean storage = scheme != CondensedScheme.WITHOUT_STORAGE;
        boolean acyclic = scheme == CondensedScheme.ACYCLIC;
        double epsilon = acyclic ? 0.1 : 0.5;
        List<SharedNetwork> unsettled = IntStream.range(0, 100)
                .mapToObj(seed ->
                        new SharedNetworkRecipe(4, 6, storage ? 2 : 1, 2, 1, 8, 6, acyclic, seed % 2 == 0).draw(seed))
                .map(made -> Runs.under(TimeModel.CONTINUOUS, storage, made))
                .filter(plain -> {
                    Runs.Run rough = Runs.solve(plain, "length-bounded");
                    return rough.objective() > (1.01 + epsilon) * rough.bound();
                })
                .limit(SEEDS / 8)
                .toList();
        assertThat(unsettled).isNotEmpty();
        for (SharedNetwork plain : unsettled) {
            Runs.Run run = Runs.solve(stretched(plain, 100_003), acyclic ? "condensed-acyclic" : "condensed", epsilon);
            assertWithin(1 + epsilon, run, Runs.optimum(plain).multiply(100_003));
            assertThat(run.answer().notes()).anyMatch(note -> note.startsWith("Tried"));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyAmountArrivesNearlyAsEarlyAsItCan(int seed) {
        SharedNetwork instance = new SharedNetworkRecipe(4, 7, 1, 2, 1, 3, 9, false, false).draw(seed);
        ArrivalCurve whole = Runs.solve(instance, "earliest-arrival-expansion").arrivals();
        ArrivalCurve fine = Runs.solve(instance, "earliest-arrival", 1).arrivals();
        ArrivalCurve geometric =
                Runs.solve(stretched(instance, 7), "earliest-arrival", 1).arrivals();
        long end = Fractions.ceiling(Runs.optimum(instance));
        for (int thirds = 1; thirds <= 3 * end; thirds += thirds < 6 ? 1 : 3) {
            double most = FineSteps.mostArrivals(instance, 3, thirds);
            BigFraction moment = new BigFraction(thirds, 3);
            if (thirds % 3 == 0) {
                assertThat(whole.at(moment).doubleValue()).isCloseTo(most, within(1e-6));
            }
            assertThat(fine.at(moment.multiply(2)).doubleValue()).isGreaterThan(most - 1e-6);
            assertThat(geometric.at(moment.multiply(2 * 7)).doubleValue() / 7).isGreaterThan(most - 1e-6);
        }
    }

    private static SharedNetwork stretched(SharedNetwork instance, long factor) {
        UnaryOperator<List<Commodity.Terminal>> more = terminals -> terminals.stream()
                .map(end -> new Commodity.Terminal(end.node(), end.amount() * factor))
                .toList();
        Long budget = instance.budget();
        return new SharedNetwork(
                instance.time(),
                instance.storage(),
                budget == null ? null : Long.valueOf(budget * factor),
                instance.arcs().stream()
                        .map(arc -> new SharedNetwork.Arc(
                                arc.from(), arc.to(), arc.capacity(), arc.time() * factor, arc.cost()))
                        .toList(),
                instance.commodities().stream()
                        .map(goods -> new Commodity(
                                goods.name(), more.apply(goods.sources()), more.apply(goods.sinks()), null, null))
                        .toList());
    }
}
