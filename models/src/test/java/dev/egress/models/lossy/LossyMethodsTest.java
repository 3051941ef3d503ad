package dev.egress.models.lossy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.instances.Audit;
import dev.egress.instances.lossy.GridRecipe;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.robust.Realisation;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossyMethodsTest {
    private static final LossyFlowProblem PROBLEM = new LossyFlowProblem();
    private static final List<String> EXACT = List.of("ex", "ex-l", "ex-l evaluator=timed", "mip");
    private static final List<String> OTHERS = List.of(
            "ex-l evaluator=swap",
            "one-shot",
            "one-shot weight=1",
            "rollout evaluator=exact",
            "rollout evaluator=swap",
            "local-search",
            "local-search evaluator=swap",
            "affine");

    private static Answer<UpgradePlan> solve(LossyNetwork network, String command, String solver, SolveOptions limits) {
        List<String> words = List.of(command.split(" ", -1));
        Answer<UpgradePlan> answer = PROBLEM.methods().stream()
                .filter(method -> method.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .with(words.stream().skip(1).map(Setting::parse).toList())
                .solve(network, Solvers.named(solver), limits);
        Check check = PROBLEM.check(network, answer.plan().orElseThrow());
        assertThat(check.violations()).as(command).isEmpty();
        assertThat(answer.summary().objective()).hasValue(check.objective());
        assertThat(answer.summary().estimated()).isEqualTo(check.estimated());
        return answer;
    }

    private static double value(LossyNetwork network, String command) {
        return solve(network, command, "scip", SolveOptions.DEFAULTS)
                .summary()
                .objective()
                .orElseThrow();
    }

    private static double optimum(LossyNetwork network, String command, String solver) {
        Summary summary = solve(network, command, solver, SolveOptions.DEFAULTS).summary();
        assertThat(summary.status()).as(command).isEqualTo(Status.OPTIMAL);
        return summary.objective().orElseThrow();
    }

    private static LossyNetwork diamond(
            Integer badNodes, double costOfA, double costOfB, double size, List<List<Double>> scenarios) {
        return new LossyNetwork(
                "s",
                "t",
                100 * size,
                1,
                badNodes,
                List.of(
                        new LossyNetwork.Node("a", 0.2, 0.8, 0.2, costOfA),
                        new LossyNetwork.Node("b", 0.5, 0.6, 0.25, costOfB)),
                List.of(
                        new LossyNetwork.Arc("s", "a", 60 * size),
                        new LossyNetwork.Arc("s", "b", 60 * size),
                        new LossyNetwork.Arc("a", "t", 1e12),
                        new LossyNetwork.Arc("b", "t", 100 * size),
                        new LossyNetwork.Arc("t", "a", 50)),
                scenarios,
                null);
    }

    @ParameterizedTest
    @CsvSource({"0, 72, 84, 83, 1", "1, 44, 52, 59, 1", "2, 38, 46, 53, 1", "1, 44, 52, 59, 1e8"})
    void theDiamondHasItsKnownValues(int badNodes, double none, double onlyA, double onlyB, double size) {
        for (String method : EXACT) {
            double[] found = Stream.of(List.of(2, 2), List.of(1, 2), List.of(2, 1), List.of(1, 1))
                    .mapToDouble(costs ->
                            optimum(diamond(badNodes, costs.get(0), costs.get(1), size, null), method, "highs") / size)
                    .toArray();
            assertThat(found).containsExactly(new double[] {none, onlyA, onlyB, Math.max(onlyA, onlyB)}, within(1e-6));
        }
    }

    /** Both upgrades together cost a hundred-millionth more than there is. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aBudgetThatIsBarelyExceededIsNeitherSpentNorCostsTheOptimum(String solver) {
        LossyNetwork tight = diamond(1, 0.5 + 1e-8, 0.5, 1, null);
        EXACT.forEach(method -> assertThat(optimum(tight, method, solver)).isCloseTo(59, within(1e-6)));
    }

    private static LossyNetwork grown(LossyNetwork grid, List<LossyNetwork.Node> nodes, List<LossyNetwork.Arc> arcs) {
        return new LossyNetwork(
                "s",
                "t",
                1e9,
                grid.budget(),
                grid.badNodes(),
                Stream.concat(
                                grid.nodes().stream(),
                                Stream.concat(
                                        Stream.of(grid.source(), grid.sink())
                                                .map(name -> new LossyNetwork.Node(name, 1, 1, 0, 9)),
                                        nodes.stream()))
                        .toList(),
                Stream.of(
                                grid.arcs(),
                                arcs,
                                List.of(
                                        new LossyNetwork.Arc("s", grid.source(), 1e9),
                                        new LossyNetwork.Arc(grid.sink(), "t", 1e9)))
                        .flatMap(List::stream)
                        .toList(),
                null,
                null);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void unlimitedEndsChangeNothingAndAnUntrustworthyRangeProvesNothing(long seed) {
        LossyNetwork grid = new GridRecipe(3, 1).draw(seed);
        LossyNetwork ample = new LossyNetwork(
                grid.source(), grid.sink(), 1000, grid.budget(), 1, grid.nodes(), grid.arcs(), null, null);
        assertThat(optimum(grown(grid, List.of(), List.of()), "ex", "highs"))
                .isCloseTo(Enumeration.optimum(ample), withinPercentage(2e-4));
        LossyNetwork bypassed = grown(
                grid,
                List.of(new LossyNetwork.Node("bridge", 0, 1, 0, 9)),
                List.of(new LossyNetwork.Arc("s", "bridge", 1e9), new LossyNetwork.Arc("bridge", "t", 1e9)));
        Summary summary = solve(bypassed, "ex", "highs", SolveOptions.DEFAULTS).summary();
        assertThat(summary.estimated()).isTrue();
        assertThat(summary.bound()).isEmpty();
    }

    @Test
    void listedScenariosAreTheBadSetsWrittenOut() {
        LossyNetwork listed = diamond(null, 1, 1, 1, List.of(List.of(0.8, 0.5), List.of(0.2, 0.6)));
        EXACT.forEach(method -> assertThat(optimum(listed, method, "scip")).isCloseTo(59, within(1e-6)));
        assertThat(value(listed, "local-search weight=0 evaluator=swap")).isCloseTo(59, within(1e-6));
    }

    /** Appendix A: all 26 arrive only if the items split into two sets of 13. It takes a budget of one for each item. */
    @ParameterizedTest
    @CsvSource({"445445, 6, 26", "444446, 6, 25", "445445, 2, 10"})
    void thePartitionNetworkHasItsKnownValues(String items, double budget, double expected) {
        List<LossyNetwork.Node> nodes = new ArrayList<>(
                List.of(new LossyNetwork.Node("set0", 1, 1, 0, 1), new LossyNetwork.Node("set1", 1, 1, 0, 1)));
        List<LossyNetwork.Arc> arcs =
                new ArrayList<>(List.of(new LossyNetwork.Arc("set0", "t", 13), new LossyNetwork.Arc("set1", "t", 13)));
        for (int item = 0; item < items.length(); item++) {
            int size = items.charAt(item) - '0';
            nodes.add(new LossyNetwork.Node("item" + item, 1, 1, 0, 1));
            arcs.add(new LossyNetwork.Arc("s", "item" + item, size));
            for (String set : List.of("set0", "set1")) {
                nodes.add(new LossyNetwork.Node(item + set, 0, 0, 1, 1));
                arcs.addAll(List.of(
                        new LossyNetwork.Arc("item" + item, item + set, size),
                        new LossyNetwork.Arc(item + set, set, size)));
            }
        }
        assertThat(optimum(new LossyNetwork("s", "t", 26, budget, 0, nodes, arcs, null, null), "ex", "highs"))
                .isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 1", "4, 3", "5, 0", "6, 6"})
    void exactMethodsEqualEnumerationAndEveryValueIsItsPlansWorstCase(long seed, int badNodes) {
        LossyNetwork grid = new GridRecipe(3, badNodes).draw(seed);
        double best = Enumeration.optimum(grid);
        String solver = seed % 3 == 0 ? "highs" : "scip";
        EXACT.forEach(
                method -> assertThat(optimum(grid, method, solver)).as(method).isCloseTo(best, withinPercentage(2e-4)));
        for (String method : OTHERS) {
            Answer<UpgradePlan> answer = solve(grid, method, solver, SolveOptions.DEFAULTS);
            assertThat(answer.summary().objective().orElseThrow())
                    .as(method)
                    .isCloseTo(
                            Enumeration.worstCase(
                                    grid, Set.copyOf(answer.plan().orElseThrow().upgraded())),
                            withinPercentage(2e-4));
            answer.summary().bound().ifPresent(bound -> assertThat(bound).isGreaterThan(best - 1e-5));
        }
    }

    @Test
    void theSearchesNeverFallBelowTheirStartAndSometimesBeatIt() {
        for (String method : List.of("rollout evaluator=exact weight=0", "local-search evaluator=exact weight=0")) {
            List<Double> gains = LongStream.rangeClosed(1, 8)
                    .mapToObj(new GridRecipe(3, 2)::draw)
                    .map(grid -> value(grid, method) - value(grid, "one-shot weight=0"))
                    .toList();
            assertThat(gains).allMatch(gain -> gain > -1e-6).anyMatch(gain -> gain > 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 0", "4, 7"})
    void theAffineRulesGiveAFlowInEveryScenario(long seed, int badNodes) {
        LossyNetwork grid = new GridRecipe(3, badNodes).draw(seed);
        Network network = new Network(grid, 1);
        AffineModel affine = new AffineModel(network);
        Result result = Solvers.named("highs").solve(affine.choice().model());
        List<String> upgraded = affine.choice().upgradedIn(result).stream()
                .map(node -> network.node(node).name())
                .toList();
        for (Set<String> bad : Enumeration.subsets(grid, some -> some.size() <= badNodes)) {
            Realisation shares = affine.shares()
                    .at(node -> bad.contains(network.node(node).name())
                            ? network.node(node).low()
                            : network.node(node).high());
            List<Double> flows = network.arcs().stream()
                    .map(arc ->
                            Math.max(0, result.value(affine.total(List.of(arc)).at(shares))))
                    .toList();
            Audit audit = UpgradeChecker.check(
                    grid, new UpgradePlan(upgraded, List.copyOf(bad), null, flows, Collections.nCopies(8, 0.0), false));
            assertThat(audit.violations()).allMatch(violation -> violation.startsWith("the prices"));
            assertThat(audit.objective()).isGreaterThan(result.objective() - 1e-5);
        }
        // With no bad node, or with all, one fixed flow is as good as any rule.
        assertThat(result.objective()).isGreaterThan(badNodes % 7 == 0 ? Enumeration.optimum(grid) - 1e-4 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex", "ex-l", "rollout", "affine"})
    void aPlanWhoseWorstCaseIsUnknownIsMarkedAsAnEstimate(String method) {
        Summary summary = solve(
                        GridRecipe.SMALL.draw(1),
                        method,
                        "highs",
                        SolveOptions.builder().timeLimit(0).build())
                .summary();
        assertThat(summary.estimated()).isTrue();
        assertThat(summary.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    }
}
