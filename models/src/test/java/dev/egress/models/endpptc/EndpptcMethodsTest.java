package dev.egress.models.endpptc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.RoadRecipe;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.models.endpptc.internal.report.Indicators;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Abridged
class EndpptcMethodsTest {
    private static final EndpptcProblem PROBLEM = new EndpptcProblem();

    /** A ring with chords, on which jams, minimum flows, limits and the horizon all bind now and then. */
    static RoadNetwork tiny(long seed, int nodes, int chords) {
        Random random = Parameters.random(seed);
        List<RoadNetwork.Road> roads = new ArrayList<>();
        for (int at = 0; at < nodes + chords; at++) {
            int from = at % nodes;
            int to = (from + (at < nodes ? 1 : 1 + random.nextInt(nodes - 1))) % nodes;
            int lanes = 1 + random.nextInt(2);
            boolean oneWay = random.nextInt(8) == 0;
            roads.add(new RoadNetwork.Road(
                    "n" + from,
                    "n" + to,
                    0.5 * (1 + random.nextInt(3)),
                    30,
                    200 + 100 * random.nextInt(4),
                    lanes,
                    oneWay ? 0 : lanes - 1,
                    oneWay));
        }
        List<Integer> order = new ArrayList<>(Indices.upTo(nodes));
        Collections.shuffle(order, random);
        int sources = nodes < 4 ? 1 : 2;
        return new RoadNetwork(
                60,
                12 + random.nextInt(25),
                random.nextBoolean() ? 180 : 20 + random.nextInt(30),
                0.3,
                1 + random.nextInt(3),
                random.nextInt(3),
                random.nextInt(3) * 7.5,
                random.nextInt(3) * 8,
                order.stream()
                        .limit(sources)
                        .map(node -> new RoadNetwork.Source("n" + node, 10 + random.nextInt(30)))
                        .toList(),
                order.stream()
                        .skip(sources)
                        .limit(3)
                        .map(node -> new RoadNetwork.Shelter("n" + node, 25 + random.nextInt(50)))
                        .toList(),
                roads,
                null);
    }

    /** The command is a method's name and its settings. The plan is checked. */
    private static Answer<TrafficPlan> solve(String command, String solver, RoadNetwork network) {
        List<String> words = List.of(command.split(" ", -1));
        Answer<TrafficPlan> answer = PROBLEM.methods().stream()
                .filter(method -> method.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .with(words.stream().skip(1).map(Setting::parse).toList())
                .solve(network, Solvers.named(solver), SolveOptions.DEFAULTS);
        answer.plan()
                .ifPresent(plan -> assertThat(PROBLEM.check(network, plan))
                        .as(command)
                        .isEqualTo(new Check(answer.summary().objective().orElseThrow(), List.of())));
        return answer;
    }

    /** Zero if there is no plan. */
    private static double proved(String command, String solver, RoadNetwork network) {
        Summary summary = solve(command, solver, network).summary();
        assertThat(summary.status()).as(command + " on " + network).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        return summary.objective().orElse(0);
    }

    private static void assertAgree(RoadNetwork network, String solver, String... commands) {
        double optimum = proved("mip", "highs", network);
        for (String command : commands) {
            assertThat(proved(command, solver, network))
                    .as(command + " on " + network)
                    .isCloseTo(optimum, within(2e-6 * optimum));
        }
    }

    @Property(tries = 40, seed = "1")
    void theExactMethodsAgreeWithTheCellModel(@ForAll long seed, @ForAll boolean onScip) {
        assertAgree(tiny(seed, 5, 2), onScip ? "scip" : "highs", "screening", "bbc", "bbc reduced=false");
    }

    /** With over 64 binaries, two or more for each road, the automatic search is iterative on HiGHS. */
    @Test
    void oneTreeSolvesOnlyLinearProgramsAtAnyNumberOfBinaries() {
        RoadNetwork network = new RoadRecipe(RoadRecipe.Topology.GRID, 4, 6, RoadRecipe.Layout.ASIDE, 2, 600).draw(1);
        assertThat(network.roads()).hasSizeGreaterThan(32);
        Summary tree = solve("bbc search=one-tree", "highs", network).summary();
        Summary iterative = solve("bbc", "highs", network).summary();
        // HiGHS edits a linear program in place, but loads the model again for a mixed-integer search.
        assertThat(iterative.emulations()).anyMatch(emulation -> emulation.contains("loading the model again"));
        assertThat(tree.emulations()).isEmpty();
        assertThat(tree.status()).isEqualTo(Status.OPTIMAL);
        assertThat(tree.objective().orElseThrow())
                .isCloseTo(proved("screening", "highs", network), withinPercentage(2e-4));
    }

    @Property(tries = 12, seed = "2")
    void thePlainMasterAgreesOnTinyNetworks(@ForAll long seed, @ForAll boolean onScip) {
        assertAgree(tiny(seed, 3, 0), onScip ? "scip" : "highs", "bbc strengthened=false reduced=false");
    }

    @Property(tries = 15, seed = "3")
    void noHeuristicBeatsTheOptimumOrClaimsIt(@ForAll long seed) {
        RoadNetwork network = tiny(seed, 5, 1);
        double optimum = proved("screening", "highs", network);
        for (String command : List.of(
                "matheuristic firstWindow=2 window=4 designs=3",
                "matheuristic masterStep=90 designs=2",
                "congestion-free",
                "bpr")) {
            Summary summary = solve(command, "highs", network).summary();
            assertThat(summary.status()).as(command).isNotEqualTo(Status.OPTIMAL);
            summary.objective()
                    .ifPresent(objective ->
                            assertThat(optimum).as(command).isPositive().isLessThanOrEqualTo(objective * (1 + 2e-6)));
        }
    }

    @Property(tries = 15, seed = "4")
    void anOptimalDesignEvaluatesToItsOptimum(@ForAll long seed) {
        RoadNetwork network = tiny(seed, 5, 1);
        Answer<TrafficPlan> best = solve("screening", "highs", network);
        best.plan().ifPresent(plan -> {
            String links = plan.links().stream()
                    .map(link -> "{\"road\":" + link.road() + ",\"reversed\":" + link.reversed() + ",\"lanes\":"
                            + link.lanes() + "}")
                    .collect(Collectors.joining(",", "[", "]"));
            String open = plan.shelters().stream()
                    .map(shelter -> '"' + shelter.node() + '"')
                    .collect(Collectors.joining(",", "[", "]"));
            assertThat(solve("evaluate links=" + links + " open=" + open, "highs", network)
                            .summary()
                            .objective()
                            .orElseThrow())
                    .isCloseTo(best.summary().objective().orElseThrow(), withinPercentage(2e-4));
        });
    }

    private static RoadNetwork oneRoad(int periods, double capacity, double minLinkFlow) {
        return new RoadNetwork(
                60,
                periods,
                180,
                0.3,
                1,
                0,
                minLinkFlow,
                0,
                List.of(new RoadNetwork.Source("home", 300)),
                List.of(new RoadNetwork.Shelter("hall", capacity)),
                List.of(new RoadNetwork.Road("home", "hall", 1, 30, 600, 1, 0, false)),
                null);
    }

    @Test
    void theModelsWithoutPeriodsHaveTheirClosedForms() {
        ToDoubleFunction<String> estimate = method ->
                solve(method, "highs", oneRoad(40, 300, 0)).statistics().get(0).value();
        assertThat(estimate.applyAsDouble("congestion-free")).isCloseTo(60 * 300 * 3, within(1e-6));
        assertThat(estimate.applyAsDouble("bpr")).isCloseTo(60 * 300 * (1 + 2 * (1 + 0.15 / 16)), within(1e-3));
    }

    @Test
    void theIndicatorsAndTheMatheuristicFollowAQueue() {
        TrafficPlan plan = solve("matheuristic firstWindow=1 window=7", "highs", oneRoad(40, 300, 0))
                .plan()
                .orElseThrow();
        Indicators indicators = Indicators.of(oneRoad(40, 300, 0), plan);
        assertThat(indicators.hours()).isCloseTo(300 * 18.5 / 60, within(1e-5));
        assertThat(indicators.travel()).isCloseTo(4 / 18.5, within(1e-6));
        assertThat(indicators.duration()).isCloseTo(34 / 60.0, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"screening", "mip", "bbc"})
    void anInfeasibleInstanceSaysWhy(String method) {
        assertThat(solve(method, "highs", oneRoad(33, 300, 0)).notes())
                .singleElement()
                .asString()
                .startsWith("The horizon is too short");
        assertThat(solve(method, "highs", oneRoad(34, 300, 0)).summary().status())
                .isEqualTo(Status.OPTIMAL);
        assertThat(solve(method, "highs", oneRoad(40, 280, 0)).notes())
                .singleElement()
                .asString()
                .contains("too small", "a shortfall of 20");
        assertThat(solve(method, "highs", oneRoad(40, 300, 301)).notes())
                .singleElement()
                .asString()
                .startsWith("No horizon would help");
    }

    @Property(tries = 12, seed = "5")
    void aGenerousHorizonChangesNothingOnAnyBackend(@ForAll long seed, @ForAll boolean onCbc) {
        RoadNetwork network = tiny(seed, 5, 2).withPeriods(60);
        double optimum = proved("screening", "highs", network);
        if (optimum > 0) {
            assertThat(proved("screening", onCbc ? "cbc" : "highs", network.withPeriods(100_000)))
                    .isCloseTo(optimum, withinPercentage(2e-4));
        }
    }

    @Test
    void aWideLoopDoesNotOverflowTheProbing() {
        BiFunction<String, String, RoadNetwork.Road> wide =
                (from, to) -> new RoadNetwork.Road(from, to, 0.5, 30, 1800, 3, 0, false);
        Function<String, RoadNetwork.Road> exit = to -> new RoadNetwork.Road("a", to, 0.5, 30, 600, 1, 0, false);
        RoadNetwork network = new RoadNetwork(
                60,
                1000,
                180,
                0.3,
                1,
                0,
                10,
                0,
                List.of(new RoadNetwork.Source("a", 1000)),
                List.of(new RoadNetwork.Shelter("s", 1000), new RoadNetwork.Shelter("t", 1000)),
                List.of(
                        exit.apply("s"),
                        exit.apply("t"),
                        wide.apply("a", "b"),
                        wide.apply("b", "c"),
                        wide.apply("c", "a")),
                null);
        assertThat(proved("screening", "highs", network)).isCloseTo(60 * 1000 * 52.5, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mip", "bbc"})
    void aModelTooLargeIsRefusedBeforeItIsBuilt(String method) {
        RoadNetwork fine = new RoadRecipe(RoadRecipe.Topology.GRID, 10, 12, RoadRecipe.Layout.ASIDE, 3, 1)
                .draw(1)
                .withPeriods(1_000_000);
        assertThatThrownBy(() -> solve(method, "highs", fine))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("would have", "lengthen the step");
    }
}
