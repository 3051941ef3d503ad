package dev.egress.models.qmcksfp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.models.qmcksfp.internal.core.ArcPrices;
import dev.egress.models.qmcksfp.internal.core.ArcStep;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.paper.DepartureMaster;
import dev.egress.models.qmcksfp.internal.paper.Effort;
import dev.egress.models.qmcksfp.internal.paper.Labelling;
import dev.egress.models.qmcksfp.internal.paper.RandomisedRounding;
import dev.egress.models.qmcksfp.internal.study.Calibration;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Statistic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method against {@link PathEnumeration}, and against the others where that is too slow. */
@Abridged
class ShippingMethodsTest {
    private static final Setting UNAIDED = new Setting("greedyStart", "false");

    private static Method<Shipping, ShippingPlan> method(String name) {
        return new QmcksfpProblem().method(name);
    }

    private static Answer<ShippingPlan> solve(Shipping shipping, String name, Random random, Setting... settings) {
        Answer<ShippingPlan> answer = method(name)
                .with(List.of(settings))
                .solve(
                        shipping,
                        Solvers.named(random.nextBoolean() ? "highs" : "scip"),
                        SolveOptions.builder()
                                .seed(random.nextInt(100))
                                .timeLimit(name.equals("rr") ? 0.1 : 120)
                                .build());
        assertThat(answer.summary().warnings()).as(name).isEmpty();
        answer.plan()
                .ifPresent(plan -> assertThat(ShippingChecker.check(shipping, plan))
                        .as(name)
                        .isEqualTo(new Audit(answer.summary().objective().orElseThrow(), List.of())));
        return answer;
    }

    private static void assertProves(Answer<ShippingPlan> answer, double optimum) {
        assertThat(answer.summary().objective()).hasValue(optimum);
        assertThat(answer.summary().status()).isEqualTo(Status.OPTIMAL);
    }

    @Property(tries = 60, seed = "1")
    void exactMethodsProveTheOptimumAndRespectAHorizon(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        int optimum = PathEnumeration.optimum(shipping);
        assertProves(solve(shipping, "bp", random, new Setting("pricer", "default")), optimum);
        for (String method : List.of("horizons", "mip", "bp")) {
            assertProves(
                    solve(random.nextBoolean() ? shipping : shipping.withHorizon(optimum), method, random), optimum);
            if (optimum > 0) {
                assertThat(solve(shipping.withHorizon(optimum - 1), method, random)
                                .summary()
                                .status())
                        .as(method)
                        .isEqualTo(Status.INFEASIBLE);
            }
        }
    }

    @Property(tries = 6, seed = "7")
    void thePapersMethodsNeedNoGreedyStartAndSayWhenTheyHadOne(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        int optimum = PathEnumeration.optimum(shipping);
        for (String method : List.of("mip", "bp")) {
            Answer<ShippingPlan> unaided = solve(shipping, method, random, UNAIDED);
            assertProves(unaided, optimum);
            assertThat(unaided.notes()).isEmpty();
            assertThat(solve(shipping, method, random).notes()).anyMatch(note -> note.contains("greedy plan"));
        }
        assertThat(solve(shipping, "vlns", random, UNAIDED, new Setting("repeats", "2"))
                        .summary()
                        .objective())
                .hasValue(optimum);
        assertProves(solve(shipping, "bp", random, UNAIDED, new Setting("matheuristicShare", "0.0005")), optimum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mip", "bp", "vlns", "rr"})
    void withoutAStartTheHorizonGrowsBeyondThePapers(String name) {
        Shipping shipping = new Shipping(
                1, List.of(new Shipping.Arc("a", "b", 6, 10)), List.of(new Shipping.Commodity("a", "b", 1500)));
        Answer<ShippingPlan> answer =
                method(name).with(List.of(UNAIDED)).solve(shipping, Solvers.named("highs"), SolveOptions.DEFAULTS);
        assertProves(answer, 6 + 150 - 1);
    }

    /** Both commodities would take the quick road, and end at step 10. On a road each they end at step 6. */
    @Test
    void theTreeStartsFromTheMatheuristicsPlan() {
        Shipping shipping = new Shipping(
                1,
                List.of(new Shipping.Arc("a", "b", 1, 2), new Shipping.Arc("a", "b", 2, 2)),
                List.of(new Shipping.Commodity("a", "b", 10), new Shipping.Commodity("a", "b", 10)));
        assertThat(solve(shipping, "bp", new Random(1), UNAIDED).statistics())
                .contains(new Statistic(DepartureMaster.GIVEN_PLAN, 10));
        assertThat(solve(shipping, "bp", new Random(1), UNAIDED, new Setting("matheuristicShare", "0.5"))
                        .statistics())
                .contains(new Statistic(DepartureMaster.GIVEN_PLAN, 6), new Statistic(DepartureMaster.GIVEN_BOUND, 6));
        assertThatThrownBy(() -> method("bp").with(List.of(new Setting("matheuristicShare", "1"))))
                .hasMessageContaining("matheuristicShare must be at least 0 and below 1");
    }

    @Property(tries = 25, seed = "2")
    void theDefaultAgreesWithTheFormulationWhereItMustBranch(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping drawn = new NetworkRecipe(NetworkRecipe.Family.CARBIN, 1 + random.nextInt(3), 4, 2, 5, 7, 20, 24)
                .draw(seed)
                .withDemandsTimes(0.5);
        assertProves(
                solve(drawn, "horizons", random),
                solve(drawn, "mip", random).summary().objective().orElseThrow());
    }

    @Property(tries = 40, seed = "3")
    void theFreeFlowBoundIsThatOfTheTimeExpandedNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        assertThat(solve(shipping, "free-flow", random).summary().bound()).hasValue(PathEnumeration.freeFlow(shipping));
    }

    /** The lists hold every path here, so the largest neighbourhood holds the optimum. */
    @Property(tries = 30, seed = "4")
    void vlnsFindsTheOptimumAndRoundingBracketsIt(@ForAll long seed) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        double optimum = PathEnumeration.optimum(shipping);
        Summary vlns =
                solve(shipping, "vlns", random, new Setting("repeats", "2")).summary();
        assertThat(vlns.objective()).hasValue(optimum);
        assertThat(vlns.bound().orElseThrow()).isLessThanOrEqualTo(optimum);
        Summary rr = solve(shipping, "rr", random).summary();
        assertThat(optimum).isBetween(rr.bound().orElseThrow(), rr.objective().orElse(Double.POSITIVE_INFINITY));
    }

    @Property(tries = 20, seed = "5")
    void theUnitOfFlowDoesNotMatter(@ForAll long seed, @ForAll boolean large) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        double unit = large ? 3e9 : 7e-9;
        Shipping scaled = new Shipping(
                shipping.k(),
                shipping.arcs().stream()
                        .map(arc -> new Shipping.Arc(arc.from(), arc.to(), arc.time(), arc.capacity() * unit))
                        .toList(),
                shipping.withDemandsTimes(unit).commodities());
        assertProves(solve(scaled, "horizons", random), PathEnumeration.optimum(shipping));
    }

    @Property(tries = 200, seed = "6")
    void bothPricersFindTheCheapestPathThatIsAllowed(@ForAll long seed, @ForAll PricerOptions.Pricer pricer) {
        Random random = new Random(seed);
        Shipping shipping = PathEnumeration.tiny(random);
        Network network = new Network(shipping);
        int horizon = 8;
        ArcPrices prices = new ArcPrices(network, horizon);
        IntStream.range(0, shipping.arcs().size() * (horizon + 1))
                .forEach(at -> prices.setSigned(
                        new ArcStep(at / (horizon + 1), at % (horizon + 1)),
                        random.nextBoolean() ? 0 : random.nextInt(30) - (seed % 2 == 0 ? 0 : 12)));
        ToDoubleFunction<FlowPath> cost = path -> path.departures(horizon).stream()
                .mapToDouble(step -> prices.along(path)[step])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        Map<Boolean, List<FlowPath>> forbidden = PathEnumeration.paths(shipping, 0, List.of())
                .map(arcs -> new FlowPath(
                        network, 0, arcs.stream().mapToInt(Integer::intValue).toArray()))
                .collect(Collectors.partitioningBy(path -> random.nextInt(3) == 0));

        Optional<FlowPath> found = new Labelling(network, 0, prices, new Countdown(SolveOptions.DEFAULTS), new Effort())
                .cheapest(pricer, forbidden.get(true), Double.POSITIVE_INFINITY);
        assertThat(found.stream().mapToDouble(cost).findAny().orElse(Double.POSITIVE_INFINITY))
                .isEqualTo(forbidden.get(false).stream().mapToDouble(cost).min().orElse(Double.POSITIVE_INFINITY));
        assertThat(found.stream()).isSubsetOf(forbidden.get(false));
    }

    /** A wide road that is long, and a narrow one that is short. */
    private static Shipping twoRoads() {
        return new Shipping(
                1,
                List.of(new Shipping.Arc("a", "b", 6, 10), new Shipping.Arc("a", "b", 1, 3)),
                List.of(new Shipping.Commodity("a", "b", 35)));
    }

    @Test
    void aPoolsBoundIsNotPassedOffAsTheProblems() {
        assertProves(solve(twoRoads(), "mip", new Random(1)), 6 + 4 - 1);
        Answer<ShippingPlan> pooled =
                solve(twoRoads(), "mip", new Random(1), new Setting("pool", "[{\"commodity\": 0, \"arcs\": [1]}]"));
        assertThat(pooled.summary().objective()).hasValue(1 + 12 - 1);
        assertThat(pooled.summary().status()).isEqualTo(Status.FEASIBLE);
        assertThat(pooled.notes()).last().asString().contains("before step 12", "the pool only");
        assertThatThrownBy(() -> solve(
                        twoRoads(), "mip", new Random(1), new Setting("pool", "[{\"commodity\": 0, \"arcs\": [2]}]")))
                .hasMessageContaining("pool[0]: there is no arc 2");
    }

    @Test
    void roundingDrawsInProportionToTheFlow() {
        Network network = new Network(twoRoads());
        FlowPath wide = new FlowPath(network, 0, new int[] {0});
        Map<FlowPath, Double> amounts = new LinkedHashMap<>(Map.of(wide, 3.0));
        amounts.put(new FlowPath(network, 0, new int[] {1}), 1.0);
        Random random = new Random(1);
        assertThat(IntStream.range(0, 4000)
                        .filter(draw ->
                                RandomisedRounding.draw(amounts, 1, random).contains(wide))
                        .count())
                .isBetween(2900L, 3100L);
    }

    @Test
    void aGridIsScaledToItsFreeFlowOptimum() {
        Shipping grid = Calibration.generate(new NetworkRecipe(NetworkRecipe.Family.GRID, 3, 4, 3, 3, 32, 0, 24), 1);
        assertThat(PathEnumeration.freeFlow(grid)).isEqualTo(24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"horizons", "mip", "bp", "vlns"})
    void oneUnitInMillionsStillTakesAnotherStep(String method) {
        Shipping shipping = new Shipping(
                1, List.of(new Shipping.Arc("a", "b", 1, 1e6)), List.of(new Shipping.Commodity("a", "b", 2_000_001)));
        Shipping shared = new Shipping(
                1,
                shipping.arcs(),
                List.of(new Shipping.Commodity("a", "b", 1_000_000), new Shipping.Commodity("a", "b", 1_000_001)));
        assertProves(solve(shipping, method, new Random(1)), 3);
        assertThat(solve(shared, method, new Random(1)).summary().objective()).hasValue(3);
    }

    @Test
    void theLargestKMeansNoLimit() {
        Shipping shipping = NetworkRecipe.carbin(Integer.MAX_VALUE, 4).draw(1);
        assertProves(
                solve(shipping, "horizons", new Random(1)),
                solve(shipping.withK(50), "horizons", new Random(1))
                        .summary()
                        .objective()
                        .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"horizons", "bp"})
    void aSearchThatIsCutShortBracketsTheOptimum(String name) {
        Shipping shipping = NetworkRecipe.carbin(1, 6).draw(2).withDemandsTimes(0.4);
        double optimum =
                solve(shipping, "horizons", new Random(1)).summary().objective().orElseThrow();
        Cancellation cancelled = new Cancellation();
        cancelled.cancel();
        for (SolveOptions.Builder limit : List.of(
                SolveOptions.builder().nodeLimit(1),
                SolveOptions.builder().nodeLimit(4),
                SolveOptions.builder().timeLimit(0.05),
                SolveOptions.builder().cancellation(cancelled))) {
            Summary summary = method(name)
                    .solve(shipping, Solvers.named("highs"), limit.build())
                    .summary();
            assertThat(optimum)
                    .isBetween(
                            summary.bound().orElseThrow(), summary.objective().orElseThrow());
        }
    }

    @Test
    void aMakespanBeyondAllLimitsIsRefused() {
        assertThatThrownBy(() -> solve(twoRoads().withDemandsTimes(1e6), "horizons", new Random(1)))
                .hasMessageContaining("use longer steps");
    }
}
