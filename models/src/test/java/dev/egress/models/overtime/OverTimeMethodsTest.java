package dev.egress.models.overtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.overtime.ArrivalPlan;
import dev.egress.instances.overtime.EarliestArrivalInstance;
import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.NodeAmount;
import dev.egress.instances.overtime.QuickestFlowInstance;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedArc;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.instances.overtime.TransshipmentInstance;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.StaticFlow;
import dev.egress.networks.internal.overtime.TimeExpansion;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Method;
import dev.egress.plugin.Problem;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every method against time expansion. Each plan is replayed. */
@Abridged
class OverTimeMethodsTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final QuickestFlowProblem QUICKEST = new QuickestFlowProblem();
    private static final QuickestTransshipmentProblem TRANSSHIPMENT = new QuickestTransshipmentProblem();
    private static final EarliestArrivalProblem EARLIEST = new EarliestArrivalProblem();
    private static final String EXPANDED = "time-expanded";

    private static <I, P> Answer<P> solve(Problem<I, P> problem, String name, I instance) {
        Answer<P> answer = problem.method(name).solve(instance, HIGHS, SolveOptions.DEFAULTS);
        answer.plan().map(plan -> problem.check(instance, plan)).ifPresent(check -> {
            assertThat(check.violations()).as(name).isEmpty();
            assertThat(answer.summary().objective()).as(name).hasValue(check.objective());
        });
        return answer;
    }

    /** With parallel and opposite arcs, times of zero and, unless all capacities are equal, closed arcs. Every node has an arc. */
    private static List<TimedArc> arcs(Random random, int nodes, boolean equalCapacities) {
        return IntStream.range(0, nodes * (2 + random.nextInt(2)))
                .mapToObj(arc -> new TimedArc(
                        name(arc % nodes),
                        name((arc + 1 + random.nextInt(nodes - 1)) % nodes),
                        equalCapacities ? 2 : random.nextInt(6),
                        random.nextInt(6)))
                .toList();
    }

    private static String name(int node) {
        return "n" + node;
    }

    private static List<NodeAmount> supplies(Random random, int count) {
        return IntStream.range(0, count)
                .mapToObj(node -> new NodeAmount(name(node), 3 + random.nextInt(20)))
                .toList();
    }

    private static <I, P> void assertAgrees(Problem<I, P> problem, List<String> methods, I instance) {
        Summary expected = solve(problem, EXPANDED, instance).summary();
        assertThat(expected.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        for (String method : methods) {
            Summary summary = solve(problem, method, instance).summary();
            assertThat(summary.status()).as(method).isEqualTo(expected.status());
            assertThat(summary.objective()).as(method).isEqualTo(expected.objective());
        }
    }

    /** With all times multiplied by the duration's denominator, it is the least number of whole steps, and none are to spare. */
    private static void assertLeast(Horizon horizon, TransshipmentInstance instance) {
        long factor = horizon.duration().getDenominator().longValueExact();
        Function<List<NodeAmount>, List<NodeAmount>> scaled = amounts -> amounts.stream()
                .map(each -> new NodeAmount(each.node(), each.amount() * factor))
                .toList();
        NamedNetwork network = NamedNetwork.of(instance.arcs().stream()
                .map(arc -> new TimedArc(arc.from(), arc.to(), arc.capacity(), arc.time() * factor))
                .toList());
        Transshipment fine =
                SearchState.transshipment(network, scaled.apply(instance.supplies()), scaled.apply(instance.demands()));
        long steps = horizon.duration().getNumerator().longValueExact();
        assertThat(new TimeExpansion(fine, Horizon.throughStep(steps - 2)).maximumValue())
                .isLessThan(fine.total());
    }

    @Property(tries = 60, seed = "1")
    void quickestFlows(@ForAll long seed) {
        Random random = new Random(seed);
        List<TimedArc> arcs = arcs(random, 2 + random.nextInt(7), false);
        long amount = 1L + random.nextInt(random.nextBoolean() ? 10 : 200);
        List<String> methods = QUICKEST.methods().stream()
                .map(Method::name)
                .filter(method -> !method.equals(EXPANDED))
                .toList();
        assertAgrees(QUICKEST, methods, new QuickestFlowInstance(TimeModel.DISCRETE, "n0", "n1", amount, null, arcs));
        for (TimeModel time : TimeModel.values()) {
            assertAgrees(
                    QUICKEST,
                    List.of("interpolation"),
                    new QuickestFlowInstance(time, "n0", "n1", null, amount % 15, arcs));
        }
        QuickestFlowInstance continuous =
                new QuickestFlowInstance(TimeModel.CONTINUOUS, "n0", "n1", amount, null, arcs);
        Set<Horizon> horizons = methods.stream()
                .flatMap(method -> solve(QUICKEST, method, continuous).plan().stream())
                .map(plan -> FlowChecker.check(continuous, plan).horizon())
                .collect(Collectors.toSet());
        assertThat(horizons).hasSizeLessThan(2);
        horizons.forEach(horizon -> assertLeast(
                horizon,
                new TransshipmentInstance(
                        TimeModel.CONTINUOUS,
                        List.of(new NodeAmount("n0", amount)),
                        List.of(new NodeAmount("n1", amount)),
                        arcs)));
    }

    @Property(tries = 120, seed = "2")
    void quickestTransshipments(@ForAll long seed, @ForAll boolean oneSink) {
        Random random = new Random(seed);
        List<NodeAmount> supplies = supplies(random, 1 + random.nextInt(4));
        long total = supplies.stream().mapToLong(NodeAmount::amount).sum();
        int sinks = oneSink ? 1 : 2 + random.nextInt(2);
        List<NodeAmount> demands = IntStream.range(0, sinks)
                .mapToObj(at -> new NodeAmount(name(4 + at), (total + at) / sinks))
                .toList();
        List<TimedArc> arcs = arcs(random, 7 + random.nextInt(2), oneSink);
        List<String> fractional =
                oneSink ? List.of("newton", "long-jumps", "single-sink") : List.of("newton", "long-jumps");
        TransshipmentInstance discrete = new TransshipmentInstance(TimeModel.DISCRETE, supplies, demands, arcs);
        assertAgrees(
                TRANSSHIPMENT,
                Stream.concat(fractional.stream(), Stream.of("integral", "integral-bisection"))
                        .toList(),
                discrete);
        solve(TRANSSHIPMENT, "integral", discrete)
                .plan()
                .ifPresent(plan -> assertThat(plan.parts())
                        .singleElement()
                        .satisfies(part -> assertThat(part.rates())
                                .noneMatch(rate -> rate.rate().contains("/"))));
        TransshipmentInstance continuous = new TransshipmentInstance(TimeModel.CONTINUOUS, supplies, demands, arcs);
        Set<Horizon> horizons = fractional.stream()
                .flatMap(method -> solve(TRANSSHIPMENT, method, continuous).plan().stream())
                .map(plan -> FlowChecker.check(continuous, plan).horizon())
                .collect(Collectors.toSet());
        assertThat(horizons).hasSizeLessThan(2);
        for (Horizon horizon : horizons) {
            assertLeast(horizon, continuous);
            assertThat(solve(TRANSSHIPMENT, EXPANDED, continuous)
                            .summary()
                            .bound()
                            .orElseThrow())
                    .isLessThanOrEqualTo(horizon.duration().doubleValue());
        }
    }

    @Property(tries = 120, seed = "3")
    void earliestArrivalsFromSupplies(@ForAll long seed) {
        Random random = new Random(seed);
        List<NodeAmount> supplies = supplies(random, 1 + random.nextInt(5));
        List<TimedArc> constant = arcs(random, 7, false);
        List<EarliestArrivalInstance.Arc> arcs =
                constant.stream().map(EarliestArrivalInstance.Arc::of).toList();
        assertAgrees(
                EARLIEST,
                List.of("pattern"),
                new EarliestArrivalInstance(TimeModel.DISCRETE, "n6", null, null, supplies, arcs, null));
        EarliestArrivalInstance continuous =
                new EarliestArrivalInstance(TimeModel.CONTINUOUS, "n6", null, null, supplies, arcs, null);
        solve(EARLIEST, "auto", continuous)
                .plan()
                .map(plan -> FlowChecker.check(continuous, plan))
                .ifPresent(audit -> {
                    List<NodeAmount> tripled = supplies.stream()
                            .map(each -> new NodeAmount(each.node(), 3 * each.amount()))
                            .toList();
                    Transshipment inThirds = SearchState.transshipment(
                            NamedNetwork.of(constant.stream()
                                    .map(arc -> new TimedArc(arc.from(), arc.to(), arc.capacity(), 3 * arc.time()))
                                    .toList()),
                            tripled,
                            List.of(new NodeAmount(
                                    "n6",
                                    tripled.stream()
                                            .mapToLong(NodeAmount::amount)
                                            .sum())));
                    for (long thirds = 1; thirds < 3 * audit.horizon().lastStep() + 4; thirds++) {
                        assertThat(audit.arrivals().at(new BigFraction(thirds, 3L)))
                                .isEqualTo(new BigFraction(
                                        new TimeExpansion(inThirds, Horizon.throughStep(thirds - 1)).maximumValue(),
                                        3L));
                    }
                });
    }

    @Property(tries = 80, seed = "4")
    void earliestArrivalsWithChangingArcs(@ForAll long seed, @ForAll boolean limitedStorage) {
        Random random = new Random(seed);
        Supplier<List<Long>> values =
                () -> random.longs(1 + random.nextInt(12), 0, 5).boxed().toList();
        List<EarliestArrivalInstance.Arc> arcs = arcs(random, 6, false).stream()
                .map(arc -> new EarliestArrivalInstance.Arc(arc.from(), arc.to(), values.get(), values.get()))
                .toList();
        List<EarliestArrivalInstance.Storage> storage = IntStream.range(2, limitedStorage ? 6 : 2)
                .mapToObj(node -> new EarliestArrivalInstance.Storage(name(node), values.get()))
                .toList();
        EarliestArrivalInstance instance =
                new EarliestArrivalInstance(TimeModel.DISCRETE, "n1", "n0", 11L, null, arcs, storage);
        assertAgrees(EARLIEST, List.of("auto", "eaap"), instance);
        NamedNetwork network = instance.toNetwork();
        ArrivalCurve arrivals = FlowChecker.check(
                        instance, solve(EARLIEST, "eaap", instance).plan().orElseThrow())
                .arrivals();
        for (int step = 0; step <= 11; step++) {
            Horizon horizon = Horizon.throughStep(step);
            Transshipment unlimited = TimeExpansion.unlimited(
                    network.network(), network.node("source", "n0"), network.node("sink", "n1"), horizon);
            assertThat(arrivals.at(horizon.duration()))
                    .isEqualTo(new BigFraction(new TimeExpansion(unlimited, horizon).maximumValue()));
        }
    }

    private static List<Long> steps(long... values) {
        return LongStream.of(values).boxed().toList();
    }

    @ParameterizedTest
    @CsvSource({"eaap,true,6", "eaap,false,7", "auto,true,6", "auto,false,7"})
    void hamacherAndTjandrasExample(String method, boolean limited, int total) {
        List<EarliestArrivalInstance.Arc> arcs = List.of(
                new EarliestArrivalInstance.Arc("0", "1", steps(6, 6, 2), steps(4, 4, 5)),
                new EarliestArrivalInstance.Arc("0", "2", steps(2, 2, 5), steps(2, 2, 4)),
                new EarliestArrivalInstance.Arc("1", "3", steps(5), steps(1)),
                new EarliestArrivalInstance.Arc("3", "2", steps(5), steps(0)),
                new EarliestArrivalInstance.Arc("4", "1", steps(5), steps(0)),
                new EarliestArrivalInstance.Arc("1", "5", steps(3, 3, 3, 3, 1), steps(1, 1, 1, 1, 3, 1)),
                new EarliestArrivalInstance.Arc("2", "4", steps(5), steps(1, 1, 1, 1, 1, 2)),
                new EarliestArrivalInstance.Arc("2", "5", steps(6), steps(5, 5, 3)));
        List<EarliestArrivalInstance.Storage> storage = List.of(
                new EarliestArrivalInstance.Storage("1", steps(4, 4, 4, 4, 4, 0)),
                new EarliestArrivalInstance.Storage("2", steps(5)),
                new EarliestArrivalInstance.Storage("3", steps(0)),
                new EarliestArrivalInstance.Storage("4", steps(0)));
        EarliestArrivalInstance instance =
                new EarliestArrivalInstance(TimeModel.DISCRETE, "5", "0", 7L, null, arcs, limited ? storage : null);
        ArrivalPlan plan = solve(EARLIEST, method, instance).plan().orElseThrow();
        ArrivalCurve arrivals = FlowChecker.check(instance, plan).arrivals();
        assertThat(IntStream.rangeClosed(3, 7)
                        .map(step -> arrivals.at(Horizon.throughStep(step).duration())
                                .intValue()))
                .containsExactly(0, 2, 2, 5, total);
        assertThat(EARLIEST.check(instance, new ArrivalPlan(plan.flow(), List.of()))
                        .violations())
                .singleElement()
                .asString()
                .contains("the cut's capacity");
    }

    @ParameterizedTest
    @CsvSource({"3,1", "4,2", "5,4", "6,6"})
    void maximumFlowsCountTheLastStep(long lastStep, double amount) {
        List<TimedArc> arcs = List.of(
                new TimedArc("s", "a", 1, 1),
                new TimedArc("a", "b", 1, 1),
                new TimedArc("b", "t", 1, 1),
                new TimedArc("s", "b", 1, 3),
                new TimedArc("a", "t", 1, 3));
        assertThat(solve(
                                QUICKEST,
                                "newton",
                                new QuickestFlowInstance(TimeModel.DISCRETE, "s", "t", null, lastStep, arcs))
                        .summary()
                        .objective())
                .hasValue(amount);
    }

    @Test
    void strandedSourcesAreNamed() {
        List<NodeAmount> supplies = List.of(new NodeAmount("a", 5), new NodeAmount("b", 1));
        List<NodeAmount> demands = List.of(new NodeAmount("c", 2), new NodeAmount("d", 4));
        Function<TimedArc, List<String>> notes = arc -> solve(
                        TRANSSHIPMENT,
                        "newton",
                        new TransshipmentInstance(
                                TimeModel.DISCRETE, supplies, demands, List.of(arc, new TimedArc("b", "d", 1, 1))))
                .notes();
        assertThat(notes.apply(new TimedArc("c", "a", 1, 1))).containsExactly("No sink can be reached from 'a'.");
        assertThat(notes.apply(new TimedArc("a", "c", 1, 1)))
                .containsExactly("The supply of 5 at 'a' reaches only a demand of 2, at 'c'.");
    }

    @Test
    void theFirstPathsOfALongFlowAreAPlanOfTheirOwn() {
        int lanes = 300;
        int length = 100;
        List<TimedArc> arcs = Stream.concat(
                        IntStream.range(0, length).mapToObj(node -> new TimedArc(name(node), name(node + 1), lanes, 1)),
                        IntStream.range(0, lanes).mapToObj(lane -> new TimedArc(name(length), "sink", 1, 0)))
                .toList();
        NamedNetwork network = NamedNetwork.of(arcs);
        var instance = new QuickestFlowInstance(TimeModel.CONTINUOUS, "n0", "sink", null, 110L, arcs);
        Horizon horizon = Horizon.lasting(new BigFraction(110));
        StaticFlow maximum = StaticFlow.maximumOverTime(
                network.network(), network.node("source", "n0"), network.node("sink", "sink"), horizon);
        Check part = QUICKEST.check(
                instance, TimedFlow.of(maximum.partlyRepeated(horizon).orElseThrow()));
        assertThat(part.violations()).isEmpty();
        // 199 paths of 101 arcs are the first to reach 20,000 arcs, and each delivers for 10 units of time.
        assertThat(part.objective()).isEqualTo(1990);
    }

    @Property(tries = 30, seed = "9")
    void aQuickestFlowThatIsStoppedAtOnceStillHasAPlan(
            @ForAll long seed, @ForAll TimeModel time, @ForAll boolean byHorizon) {
        List<TimedArc> arcs = arcs(new Random(seed), 6, true);
        var instance = new QuickestFlowInstance(
                time, "n0", "n1", byHorizon ? null : Long.valueOf(25), byHorizon ? Long.valueOf(40) : null, arcs);
        Answer<TimedFlow> whole = solve(QUICKEST, "newton", instance);
        Answer<TimedFlow> stopped = QUICKEST.solve(
                instance,
                QUICKEST.method("newton"),
                HIGHS,
                SolveOptions.builder().timeLimit(0).build());
        assertThat(stopped.plan().isPresent())
                .isEqualTo(whole.summary().objective().orElse(0) > 0
                        || stopped.summary().status() == Status.OPTIMAL);
        assertThat(stopped.summary().warnings()).isEmpty();
    }
}
