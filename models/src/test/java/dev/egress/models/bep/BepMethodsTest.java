package dev.egress.models.bep;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusRecipe;
import dev.egress.instances.internal.Shapes;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.models.Abridged;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.flow.BusFlow;
import dev.egress.models.bep.internal.flow.Duals;
import dev.egress.models.bep.internal.flow.FleetProgram;
import dev.egress.models.bep.internal.flow.TimeNetwork;
import dev.egress.models.bep.internal.paper.LowerBound;
import dev.egress.models.bep.internal.paper.SearchOptions;
import dev.egress.models.bep.internal.paper.TotalTimeFlow;
import dev.egress.models.bep.internal.paper.TourSearch;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Method;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Statistic;
import dev.egress.plugin.study.Grid;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Abridged
class BepMethodsTest {
    private static final BepProblem PROBLEM = new BepProblem();
    private static final Solver HIGHS = Solvers.named("highs");
    private static final BusEvacuation EXAMPLE = BusEvacuation.of(
            List.of(new BusEvacuation.Depot(3, List.of(7.0, 4.0, 9.0))),
            List.of(1, 3, 3),
            List.of(4, 4, 1),
            List.of(List.of(6.0, 7.0, 8.0), List.of(10.0, 9.0, 2.0), List.of(6.0, 3.0, 7.0)));

    private static Method<BusEvacuation, BusPlan> method(String name) {
        return PROBLEM.method(name);
    }

    private static Method<BusEvacuation, BusPlan> method(String name, String option, String value) {
        return method(name).with(List.of(new Setting(option, value)));
    }

    private static void assertFinds(
            Method<BusEvacuation, BusPlan> method, Solver solver, BusEvacuation town, double optimum) {
        Answer<BusPlan> answer = method.solve(town, solver, SolveOptions.DEFAULTS);
        String what = method.name() + " " + method.options() + " on " + town;
        if (Double.isInfinite(optimum)) {
            assertThat(answer.summary().status()).as(what).isEqualTo(Status.INFEASIBLE);
            return;
        }
        Check check = PROBLEM.check(town, answer.plan().orElseThrow());
        assertThat(answer.summary().status()).as(what).isEqualTo(Status.OPTIMAL);
        assertThat(check.violations()).as(what).isEmpty();
        assertThat(check.objective())
                .as(what)
                .isEqualTo(answer.summary().objective().orElseThrow())
                .isCloseTo(optimum, within(1e-6 * optimum));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "bb", "rounds"})
    void thePapersExampleTakes23(String name) {
        assertFinds(method(name), HIGHS, EXAMPLE, 23);
    }

    @Test
    void theExamplesFlowGivesThePapersBound() {
        BusSchedule empty = new BusSchedule(new Region(EXAMPLE));
        // The paper's 62 sends all three buses out. With one idle, a start of 4 gives way to a return of 3.
        assertThat(TotalTimeFlow.least(empty, new int[] {0, 1, 2})).isEqualTo(61);
        assertThat(LowerBound.LB2.of(empty, new int[] {0, 1, 2})).isEqualTo(21);
    }

    @Property(tries = 120, seed = "1")
    void theModelsEqualEnumeration(@ForAll long seed, @ForAll boolean onScip) {
        BusEvacuation town = TinyTowns.draw(seed);
        double optimum = TinyTowns.optimum(town);
        for (String name : List.of("flow", "rounds")) {
            assertFinds(method(name), onScip ? Solvers.named("scip") : HIGHS, town, optimum);
        }
    }

    @Property(tries = 20, seed = "5")
    void theUnaidedModelAndTheComparingSearchesEqualEnumeration(@ForAll long seed) {
        BusEvacuation town = TinyTowns.draw(seed);
        double optimum = TinyTowns.optimum(town);
        assertFinds(method("rounds", "aided", "false"), HIGHS, town, optimum);
        assertFinds(method("bb", "compare", "lower"), HIGHS, town, optimum);
        assertFinds(method("bb", "compare", "upper"), HIGHS, town, optimum);
    }

    @Test
    void onlyTheAidedModelHasAPlanWithoutItsBackendAndItSaysSo() {
        SolveOptions noTime = SolveOptions.builder().timeLimit(0).build();
        BusEvacuation town = BusRecipe.set(5).draw(1);
        assertThat(method("rounds", "aided", "false").solve(town, HIGHS, noTime).plan())
                .isEmpty();
        Answer<BusPlan> aided = method("rounds").solve(town, HIGHS, noTime);
        assertThat(aided.plan()).isPresent();
        assertThat(aided.notes()).anyMatch(note -> note.matches(".*(is the annealed one|is the starting plan)\\."));
        assertThat(method("rounds").solve(EXAMPLE, HIGHS, SolveOptions.DEFAULTS).notes())
                .singleElement()
                .asString()
                .startsWith("The model had our help");
    }

    @Test
    void aComparisonDividesEachBoundByTheLargest() {
        BusEvacuation town = BusEvacuation.of(
                List.of(new BusEvacuation.Depot(1, List.of(1.0, 1.0))),
                List.of(1, 1),
                List.of(2),
                List.of(List.of(2.0), List.of(5.0)));
        SolveOptions root = SolveOptions.builder().nodeLimit(1).build();
        // The far load first takes 1 + 5 + 2 + 2 = 10, as UB2 has it. UB3 and UB4 take the near one first: 1 + 2 + 5 +
        // 5 = 13.
        assertThat(method("bb", "compare", "upper").solve(town, HIGHS, root).statistics())
                .contains(
                        new Statistic("ub2 over the largest", 10.0 / 13),
                        new Statistic("ub3 over the largest", 1),
                        new Statistic("ub4 over the largest", 1));
        // LB2 is exact at the root and at both of its children: 10, 13 and 10. LB3 has 1 + 2 + 2 + 2 = 7 at the root.
        List<Statistic> lower =
                method("bb", "compare", "lower").solve(town, HIGHS, root).statistics();
        assertThat(lower).contains(new Statistic("lb2 over the largest", 1));
        assertThat(lower).anyMatch(quality -> quality.name().startsWith("lb3") && quality.value() < 1);
    }

    @Property(tries = 40, seed = "2")
    void everySearchEqualsEnumeration(@ForAll long seed) {
        BusEvacuation town = TinyTowns.draw(seed);
        double optimum = TinyTowns.optimum(town);
        Grid.NONE
                .with("upper", "ub1", "ub2", "ub3", "ub4")
                .with("lower", "lb1", "lb2", "lb3")
                .with("branching", "b1", "b2", "b3")
                .with("lexicographic", "true", "false")
                .with("subtours", "true", "false")
                .with("skipRepeats", "true", "false")
                .combinations()
                .forEach(options -> assertFinds(method("bb").with(options), HIGHS, town, optimum));
    }

    /** Annealing solves tiny towns by itself, so this holds the flow's own proofs to the optimum. */
    @Property(tries = 150, seed = "3")
    void everyGridHasTheOptimumAndTheFinestNothingQuicker(@ForAll long seed) {
        BusEvacuation town = TinyTowns.draw(seed);
        Region region = new Region(town);
        double optimum = TinyTowns.optimum(town);
        if (Double.isInfinite(optimum) || optimum == 0) {
            return;
        }
        SearchState state = new SearchState(region, HIGHS, SolveOptions.DEFAULTS);
        TourSearch.search(state, SearchOptions.DEFAULTS, Long.MAX_VALUE);
        long least = state.best();
        Random random = new Random(seed);
        SearchState open = new SearchState(region, HIGHS, SolveOptions.DEFAULTS);
        try (FleetProgram program = new FleetProgram(open)) {
            Duals any = Duals.of(
                            region,
                            random.doubles(region.lots(), -1, 2).toArray(),
                            random.doubles(region.sinks(), 0, 0.1).toArray(),
                            least,
                            () -> false)
                    .orElseThrow();
            for (Duals duals : List.of(any, program.price(least).orElseThrow())) {
                assertThat(duals.slack(least)).isNotNegative();
                for (long grid : new long[] {1, 1 + least / 5, least + 1}) {
                    assertThat(hasFlow(region, duals, least, grid)).isTrue();
                }
                assertThat(hasFlow(region, duals, (long) ((double) least * (1 - 2e-6)), 1))
                        .isFalse();
            }
        }
    }

    private static boolean hasFlow(Region region, Duals duals, long horizon, long grid) {
        TimeNetwork network =
                TimeNetwork.of(region, duals, horizon, grid, Integer.MAX_VALUE).orElseThrow();
        BusFlow flow = new BusFlow(region, network, horizon);
        Result result = HIGHS.solve(flow.model(), SolveOptions.builder().gap(1).build());
        return result.hasSolution() && flow.schedule(result).isFeasible();
    }

    @Property(tries = 30, seed = "4")
    void theThirdBoundIsItsLinearProgram(@ForAll long seed) {
        BusEvacuation town = new BusRecipe(5, 4, 3, 1, 10).draw(seed);
        List<Integer> buses = Indices.upTo(3);
        List<Integer> sinks = Indices.upTo(4);
        IntToDoubleFunction time = sink -> town.distances().stream()
                .mapToDouble(row -> row.get(sink))
                .min()
                .orElseThrow();
        Model model = new Model("one source");
        Variable end = model.nonNegative("t");
        var out = model.nonNegatives("x", buses, sinks);
        var back = model.nonNegatives("y", buses, sinks);
        model.forAll(
                "time",
                buses,
                bus -> sum(
                                sinks,
                                sink -> out.get(bus, sink)
                                        .plus(back.get(bus, sink))
                                        .times(time.applyAsDouble(sink)))
                        .le(end));
        model.add("all", out.sum().ge((double) Shapes.total(town.waiting())));
        model.forAll(
                "room",
                sinks,
                sink -> out.sumOverFirst(sink).le(town.capacities().get(sink)));
        model.forAll(
                "back",
                buses,
                bus -> back.sumOverSecond(bus).eq(out.sumOverSecond(bus).minus(1)));
        model.minimize(end.plus(Collections.min(town.fleet().get(0).start())));
        Region region = new Region(town);
        assertThat(region.time(LowerBound.LB3.of(new BusSchedule(region), new int[] {0, 1, 2})))
                .isEqualTo(Math.ceil(HIGHS.solve(model).objective() - 1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "bb"})
    void aHugeTimeThatStandsForNoRoadChangesNothing(String name) {
        List<List<Double>> distances = List.of(List.of(2.0, 7.0), List.of(5.0, 3.0));
        DoubleFunction<BusEvacuation> town = never -> BusEvacuation.of(
                List.of(new BusEvacuation.Depot(1, List.of(4.0, never))), List.of(50, 1), List.of(60, 60), distances);
        // Fifty trips of 2 with 49 returns, and the last load by way of the first sink.
        assertFinds(method(name), HIGHS, town.apply(1e12), 4 + 50 * 2 + 49 * 2 + 5 + 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void timesInSecondsAgreeWithTheSearch(int seed) {
        BusEvacuation town = new BusRecipe(4, 4, 3, 2, 3600).draw(seed);
        Summary searched = method("bb")
                .with(List.of(new Setting("skipRepeats", "true")))
                .solve(town, HIGHS, SolveOptions.DEFAULTS)
                .summary();
        assertFinds(method("flow"), HIGHS, town, searched.objective().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "bb", "rounds"})
    void tooLittleRoomIsInfeasibleWithItsShortfall(String name) {
        BusEvacuation small =
                BusEvacuation.of(EXAMPLE.fleet(), EXAMPLE.waiting(), List.of(2, 2, 1), EXAMPLE.distances());
        assertThat(method(name).solve(small, HIGHS, SolveOptions.DEFAULTS).notes())
                .containsExactly("The sinks take 5 of the 7 loads: a shortfall of 2.");
        BusEvacuation split =
                BusEvacuation.ofPeople(EXAMPLE.fleet(), List.of(40, 0, 0), 20, List.of(30, 10, 0), EXAMPLE.distances());
        assertThat(method(name).solve(split, HIGHS, SolveOptions.DEFAULTS).notes())
                .singleElement()
                .asString()
                .endsWith("not in whole bus loads: a shortfall of 20.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "bb", "rounds"})
    void aRunWithoutTimeClaimsNothing(String name) {
        Answer<BusPlan> answer = method(name)
                .solve(
                        BusRecipe.set(8).draw(1),
                        HIGHS,
                        SolveOptions.builder().timeLimit(0).build());
        assertThat(answer.summary().status()).isEqualTo(Status.FEASIBLE);
        assertThat(answer.summary().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }
}
