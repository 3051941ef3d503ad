package dev.egress.models.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.continuous.ContinuousChecker;
import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.ContinuousRecipe;
import dev.egress.instances.continuous.Exact;
import dev.egress.instances.continuous.Line;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.continuous.internal.core.ExactFlow;
import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.FlowProfiles;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.models.continuous.internal.paper.Adaptive;
import dev.egress.models.continuous.internal.paper.Cluster;
import dev.egress.models.continuous.internal.paper.Descent;
import dev.egress.models.continuous.internal.paper.Purification;
import dev.egress.models.continuous.internal.study.HashemiExamples;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.plugin.Answer;
import java.util.List;
import java.util.stream.LongStream;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContinuousMethodsTest {
    private static final double CLOSE = 1e-6;
    private static final ContinuousMethods.GridOptions GRID = ContinuousMethods.GridOptions.DEFAULTS;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 6);
    }

    private static ContinuousNetwork drawn(long seed, TimeModel time) {
        return new ContinuousRecipe(4, 7, time, seed % 2 == 0).draw(seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void timeExpansionAgreesWithThePlainProgram(long seed) {
        ContinuousNetwork continuous = drawn(seed, TimeModel.CONTINUOUS);
        assertThat(Runs.of(continuous, ContinuousMethods::timeExpanded, new ContinuousMethods.GridOptions(3, Runs.MOST))
                        .bestCost()
                        .orElseThrow()
                        .doubleValue())
                .isCloseTo(PlainExpansion.optimum(continuous, 3).orElseThrow(), within(CLOSE));
        ContinuousNetwork discrete = drawn(seed, TimeModel.DISCRETE);
        Summary summary = Runs.of(discrete, ContinuousMethods::polished, Runs.rounds(1))
                .answer()
                .summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow())
                .isCloseTo(PlainExpansion.optimum(discrete, 1).orElseThrow(), within(CLOSE));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRefinementEnclosesTheOptimum(long seed) {
        ContinuousNetwork network = drawn(seed, TimeModel.CONTINUOUS);
        double fine = PlainExpansion.optimum(network, 6).orElseThrow();
        SearchState polished = Runs.of(network, ContinuousMethods::polished, Runs.rounds(100));
        assertThat(polished.answer().summary().status()).isEqualTo(Status.OPTIMAL);
        assertThat(polished.bestCost().orElseThrow().doubleValue()).isLessThanOrEqualTo(fine * (1 + CLOSE));
        SearchState uniform = Runs.of(network, ContinuousMethods::uniform, Runs.rounds(2));
        assertThat(uniform.bestCost().orElseThrow().doubleValue())
                .isLessThanOrEqualTo(PlainExpansion.optimum(network, 2).orElseThrow() + CLOSE);
        List<SearchState> all = List.of(
                polished,
                uniform,
                Runs.of(network, ContinuousMethods::adaptive, Runs.adaptive(4, 0.5, false)),
                Runs.of(network, ContinuousMethods::descent, Runs.rounds(2)),
                Runs.of(network, ContinuousMethods::purification, GRID));
        BigFraction cheapest = all.stream()
                .map(state -> state.bestCost().orElseThrow())
                .reduce(Fractions::min)
                .orElseThrow();
        for (SearchState state : all) {
            assertThat(state.bound().orElseThrow()).isLessThanOrEqualTo(cheapest);
            assertThat(state.bound().orElseThrow().doubleValue()).isLessThanOrEqualTo(fine + CLOSE);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void alphaAddsUpAndDescentGainsWhatItsPatchPromises(long seed) {
        ContinuousNetwork network = drawn(seed, TimeModel.CONTINUOUS);
        SearchState state = Runs.state(network);
        Partition partition = Runs.coarsest(network);
        Expansion.Optimum upper = state.solveUpper(partition).orElseThrow();
        Expansion.Optimum lower = state.solveLower(partition).orElseThrow();
        BigFraction alpha = state.replay(lower.flow()).cost().subtract(lower.value());
        FlowProfiles profiles = new FlowProfiles(network, lower.flow());
        List<BigFraction> byClass = Cluster.allOf(partition).stream()
                .map(cluster -> Adaptive.alpha(partition, cluster, profiles))
                .toList();
        assertThat(byClass).allMatch(share -> share.signum() >= 0);
        assertThat(byClass.stream().reduce(BigFraction::add)).contains(alpha);

        BigFraction delta = lower.value().subtract(upper.value());
        Partition next =
                new Descent(state, Runs.MOST).next(partition, upper, lower).orElseThrow();
        BigFraction epsilon = next.length(0).multiply(2).divide(partition.length(0));
        assertThat(state.solveUpper(next).orElseThrow().value().subtract(upper.value()))
                .isLessThanOrEqualTo(epsilon.multiply(delta.add(epsilon.multiply(alpha))));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void purificationStaysFeasibleAndNeverCostsMore(long seed) {
        ContinuousNetwork network = drawn(seed, TimeModel.CONTINUOUS);
        Partition partition = Runs.coarsest(network);
        SearchState state = Runs.state(network);
        // A blend with the optimum for other costs is far from an extreme point, and has cycles.
        ContinuousNetwork other = new ContinuousNetwork(
                network.time(),
                network.horizon(),
                network.nodes(),
                network.arcs().stream()
                        .map(arc -> new ContinuousNetwork.Arc(
                                arc.from(),
                                arc.to(),
                                arc.transit(),
                                arc.capacity(),
                                Profile.constant(BigFraction.MINUS_ONE)))
                        .toList());
        FlowOverTime blend = FlowOverTime.sumOf(List.of(
                new FlowOverTime.Part(
                        BigFraction.ONE_HALF,
                        state.solveUpper(partition).orElseThrow().flow()),
                new FlowOverTime.Part(
                        BigFraction.ONE_HALF,
                        Runs.state(other)
                                .solveUpper(Runs.coarsest(other))
                                .orElseThrow()
                                .flow())));

        Purification.Outcome outcome = Purification.of(partition, blend, 100, () -> false);
        ContinuousChecker.Verdict verdict = state.replay(outcome.flow());
        assertThat(verdict.violations()).isEmpty();
        assertThat(outcome.changes()).isNotEmpty().allMatch(change -> change.signum() <= 0);
        assertThat(verdict.cost())
                .isEqualTo(outcome.changes().stream().reduce(state.replay(blend).cost(), BigFraction::add));
        // It need not end, but it must say whether it did.
        assertThat(outcome.isExtreme())
                .isEqualTo(Purification.of(partition, outcome.flow(), 1, () -> false)
                        .changes()
                        .isEmpty());
        assertThat(outcome.isExtreme() || outcome.changes().size() == 100).isTrue();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExactSolveNeedsNoGoodStart(long seed) {
        ContinuousNetwork network = drawn(seed, TimeModel.CONTINUOUS);
        Expansion expansion = Expansion.upper(Runs.coarsest(network).split(2));
        expansion.model().minimize(expansion.model().objective().times(-1));
        ExactFlow exact = expansion.exactFrom(Runs.HIGHS.solve(expansion.model()));
        assertThat(exact.solve(() -> false)).isEqualTo(ExactFlow.Outcome.OPTIMAL);
        assertThat(expansion.optimumOf(exact).value().doubleValue())
                .isCloseTo(PlainExpansion.optimum(network, 2).orElseThrow(), within(CLOSE));
    }

    /** An arc of capacity one and transit two leads from a to b, where everything must be in the end. */
    private static ContinuousNetwork pipe(TimeModel time, String horizon, String amount, String isolated) {
        Exact all = Exact.of(Fractions.parse(amount).add(Fractions.parse(isolated)));
        Profile one = Profile.constant(BigFraction.ONE);
        return new ContinuousNetwork(
                time,
                Exact.of(horizon),
                List.of(
                        new ContinuousNetwork.Node("a", Exact.of(amount), null, null, null, null),
                        new ContinuousNetwork.Node("b", null, all, null, null, null),
                        new ContinuousNetwork.Node("island", Exact.of(isolated), null, null, null, null)),
                List.of(new ContinuousNetwork.Arc("a", "b", Profile.constant(BigFraction.TWO), one, one)));
    }

    private static Answer<ContinuousPlan> solved(ContinuousNetwork network) {
        return ContinuousMethods.all().get(0).solve(network, Runs.HIGHS, SolveOptions.DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource({
        "CONTINUOUS, 5, 3, OPTIMAL",
        "CONTINUOUS, 4, 3, INFEASIBLE",
        "DISCRETE, 4, 3, OPTIMAL",
        "DISCRETE, 3, 3, INFEASIBLE",
        "CONTINUOUS, 13/3, 7/3, OPTIMAL",
        "CONTINUOUS, 5, 3.000000000001, INFEASIBLE"
    })
    void theHorizonIsExactInBothModels(TimeModel time, String horizon, String amount, Status status) {
        assertThat(solved(pipe(time, horizon, amount, "0")).summary().status()).isEqualTo(status);
    }

    @Test
    void namesASourceThatCannotReachASink() {
        Answer<ContinuousPlan> answer = solved(pipe(TimeModel.CONTINUOUS, "9", "3", "1"));
        assertThat(answer.summary().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(answer.notes())
                .filteredOn(note -> note.startsWith("Source"))
                .singleElement()
                .asString()
                .contains("'island'");
        assertThat(solved(pipe(TimeModel.CONTINUOUS, "2", "3", "0")).notes())
                .anyMatch(note -> note.startsWith("Source 'a'"));
    }

    @Test
    void aDemandIsServedAsEarlyAsTheRoomAllows() {
        // The sink takes 1 during [2, 4), and from time 1 can hold only 1/2. Sending at t costs t, so early is cheap.
        BigFraction two = BigFraction.TWO;
        Profile demand = Profile.ZERO.plus(two, new BigFraction(4), Line.constant(BigFraction.MINUS_ONE));
        Profile room =
                Profile.constant(BigFraction.ONE_HALF).plus(BigFraction.ZERO, BigFraction.ONE, Line.constant(two));
        ContinuousNetwork network = new ContinuousNetwork(
                TimeModel.CONTINUOUS,
                Exact.of("4"),
                List.of(
                        new ContinuousNetwork.Node("a", Exact.of(two), null, null, null, null),
                        new ContinuousNetwork.Node("b", null, null, demand, null, room)),
                List.of(new ContinuousNetwork.Arc(
                        "a",
                        "b",
                        Profile.ZERO,
                        Profile.constant(two),
                        Profile.of(new Line(BigFraction.ZERO, BigFraction.ONE)))));
        SearchState state = Runs.of(network, ContinuousMethods::polished, Runs.rounds(100));
        // 1/2 goes during [0, 1/4), and 3/2 during [2, 7/2).
        BigFraction optimum = new BigFraction(1, 16).add(new BigFraction(33, 8));
        assertThat(state.bestCost()).contains(optimum);
        assertThat(state.bound()).contains(optimum);
    }

    @Test
    void limitsLeaveAnOpenGapOrAClearRefusal() {
        Answer<ContinuousPlan> capped = Runs.of(
                        HashemiExamples.FIRST,
                        ContinuousMethods::uniform,
                        new ContinuousMethods.SearchOptions(1, 15, 100, false))
                .answer();
        assertThat(capped.summary().status()).isEqualTo(Status.FEASIBLE);
        assertThat(capped.notes()).anyMatch(note -> note.contains("maxIntervals"));
        assertThat(ContinuousMethods.all()
                        .get(0)
                        .solve(
                                HashemiExamples.FIRST,
                                Runs.HIGHS,
                                SolveOptions.builder().timeLimit(0).build())
                        .summary()
                        .status())
                .isEqualTo(Status.UNKNOWN);
        assertThatThrownBy(() -> Runs.of(
                        HashemiExamples.FIRST, ContinuousMethods::bounds, new ContinuousMethods.GridOptions(1, 4)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than 4 intervals");
        assertThatThrownBy(() -> Runs.of(drawn(1, TimeModel.DISCRETE), ContinuousMethods::descent, Runs.rounds(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("discrete time");
    }
}
