package dev.egress.tests.backends;

import static dev.egress.modeling.Expressions.constant;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.Separator;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lazy constraints that take many weak cuts, held to enumeration. No second opinion may repair a wrong answer here. */
class LazySearchTest {
    private static SolveOptions.Builder alone() {
        return SolveOptions.builder().secondOpinions(SecondOpinions.NONE);
    }

    private static List<Integer> range(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    /** Jain and Grossmann's problem: jobs with time windows go to machines, and a set that has no schedule is cut off. */
    private static final class Shop {
        private static final int JOBS = 9;
        private static final int MACHINES = 3;
        private static final int NEVER = 1_000_000;

        final Model model = new Model("shop");
        private final Variables2<Integer, Integer> runs = model.binaries("runs", range(JOBS), range(MACHINES));
        private final int[][] cost = new int[MACHINES][];

        /** For each machine and set of jobs, the earliest end of a schedule. */
        private final int[][] end = new int[MACHINES][1 << JOBS];

        Shop(long seed) {
            Random random = new Random(seed);
            int[] release = random.ints(JOBS, 0, 15).toArray();
            int[] window = random.ints(JOBS, 10, 26).toArray();
            for (int machine = 0; machine < MACHINES; machine++) {
                int[] duration = random.ints(JOBS, 5, 15).toArray();
                cost[machine] = random.ints(JOBS, 4 * machine, 4 * machine + 10).toArray();
                for (int set = 1; set < 1 << JOBS; set++) {
                    end[machine][set] = NEVER;
                    for (int last : jobsIn(set)) {
                        int finish = Math.max(end[machine][set ^ (1 << last)], release[last]) + duration[last];
                        if (finish <= release[last] + window[last]) {
                            end[machine][set] = Math.min(end[machine][set], finish);
                        }
                    }
                }
            }
            model.forAll("assigned", range(JOBS), job -> runs.sumOverSecond(job).eq(1));
            model.minimize(
                    sum(runs.index(), (job, machine) -> runs.get(job, machine).times(cost[machine][job])));
        }

        private static List<Integer> jobsIn(int set) {
            return range(JOBS).stream().filter(job -> ((set >> job) & 1) == 1).toList();
        }

        List<Relation> noGoods(Point point) {
            List<Relation> cuts = new ArrayList<>();
            for (int machine : range(MACHINES)) {
                int set = IntStream.range(0, JOBS)
                        .map(job -> point.isOne(runs.get(job, machine)) ? 1 << job : 0)
                        .sum();
                if (end[machine][set] == NEVER) {
                    cuts.add(sum(jobsIn(set), job -> runs.get(job, machine)).le(Integer.bitCount(set) - 1));
                }
            }
            return cuts;
        }

        /** Moves one job to a machine, whether or not that helps. */
        Map<Variable, Double> randomMove(Random random) {
            int job = random.nextInt(JOBS);
            int to = random.nextInt(MACHINES);
            Map<Variable, Double> move = new HashMap<>();
            range(MACHINES).forEach(machine -> move.put(runs.get(job, machine), machine == to ? 1.0 : 0.0));
            return move;
        }

        OptionalInt optimum() {
            return cheapest(0, new int[MACHINES]);
        }

        private OptionalInt cheapest(int job, int[] sets) {
            if (job == JOBS) {
                return OptionalInt.of(0);
            }
            IntStream.Builder totals = IntStream.builder();
            for (int machine : range(MACHINES)) {
                int[] larger = sets.clone();
                larger[machine] |= 1 << job;
                if (end[machine][larger[machine]] < NEVER) {
                    cheapest(job + 1, larger).ifPresent(rest -> totals.add(rest + cost[machine][job]));
                }
            }
            return totals.build().min();
        }
    }

    private static void assertAnswer(Result result, OptionalInt optimum) {
        assertThat(result.status()).isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
        assertThat(result.summary().assurance().faults()).isEmpty();
        optimum.ifPresent(value -> assertThat(result.objective()).isCloseTo(value, within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void assignmentAndSchedulingEndsAtTheOptimumAndReportsOnlyTruths(long seed) {
        Shop shop = new Shop(seed);
        shop.model.lazyConstraints(shop::noGoods);
        List<Progress> events = new CopyOnWriteArrayList<>();

        Result result = Solvers.named("highs")
                .solve(shop.model, alone().onProgress(events::add).build());

        assertAnswer(result, shop.optimum());
        assertThat(result.summary().emulations()).anyMatch(note -> note.contains("branch-and-cut"));
        assertThat(events.stream().map(Progress::nodes)).isSorted();
        shop.optimum()
                .ifPresent(optimum -> assertThat(events)
                        .allMatch(event -> event.best().orElse(optimum) >= optimum
                                && event.bound().orElse(optimum) <= optimum + 1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void offersOfAnyQualityLeaveTheOptimumAlone(String backend) {
        for (long seed = 7; seed <= 9; seed++) {
            Shop shop = new Shop(seed);
            Random random = new Random(seed);
            shop.model.lazyConstraints(Separator.offering((point, offers) -> {
                offers.accept(shop.randomMove(random));
                return shop.noGoods(point);
            }));
            assertAnswer(Solvers.named(backend).solve(shop.model, alone().build()), shop.optimum());
        }
    }

    /** SCIP shows the separator its heuristics' points, and offers are shown to it too. A row given for those must not be lost. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aSeparatorMayGiveEachRowOnlyOnce(String backend) {
        Shop shop = new Shop(1);
        Random random = new Random(1);
        Set<String> given = new HashSet<>();
        shop.model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(shop.randomMove(random));
            return shop.noGoods(point).stream()
                    .filter(cut -> given.add(cut.toString()))
                    .toList();
        }));
        assertAnswer(Solvers.named(backend).solve(shop.model, alone().build()), shop.optimum());
    }

    /** An amount of 0.1 under a big M of 1e5 puts a binary exactly on the integrality tolerance. The optima are those with M = 1. */
    @ParameterizedTest
    @CsvSource({"23,71.6", "40,52.5", "187,69.1", "242,43.2"})
    void aLazyBigMRowLosesNoSolution(long seed, double optimum) {
        Random random = new Random(seed);
        random.nextInt(5);
        int[] fixedCost = random.ints(7, 1, 30).toArray();
        int[] unitCost = random.ints(7, 1, 9).toArray();
        int[] tenths = random.ints(7, 1, 9).toArray();
        Model model = new Model("fixed charges");
        List<Variable> amounts = new ArrayList<>();
        List<Relation> rows = new ArrayList<>();
        for (int site : range(7)) {
            Variable open = model.binary("open");
            Variable amount = model.continuous("amount", 0, 1e5);
            open.setCost(fixedCost[site]);
            amount.setCost(unitCost[site]);
            amounts.add(amount);
            rows.add(amount.le(open.times(1e5)));
        }
        for (int customer : range(12)) {
            rows.add(sum(random.ints(3, 0, 7).boxed().toList(), amounts::get).ge(tenths[customer % 7] * 0.1));
        }
        model.lazyConstraints(point -> rows.stream()
                .filter(row -> point.value(row.expression()) > row.upper() + 2e-6
                        || point.value(row.expression()) < row.lower() - 2e-6)
                .limit(1)
                .toList());

        Result result = Solvers.named("scip").solve(model, alone().build());

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-4));
    }

    @Test
    void aChainOfOffersThatOnlyCreepsComesToAnEnd() {
        Model model = new Model("creep");
        Variable whole = model.integer("whole", 0, 9);
        Variable amount = model.continuous("amount", 0, 9);
        model.minimize(whole.plus(amount));
        model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(Map.of(whole, 5.0, amount, point.value(amount) > 1 ? point.value(amount) - 1e-12 : 5));
            return List.of(whole.ge(2));
        }));
        assertAnswer(Solvers.named("highs").solve(model, alone().timeLimit(60).build()), OptionalInt.of(2));
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 20, 40})
    void theNodeLimitCountsTheNodesOfBothSearches(long limit) {
        Shop shop = new Shop(1);
        shop.model.lazyConstraints(shop::noGoods);

        Result result = Solvers.named("highs")
                .solve(shop.model, alone().nodeLimit(limit).build());

        assertThat(result.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
        assertThat(result.summary().nodes()).isEqualTo(limit);
        assertThat(result.bound()).isLessThanOrEqualTo(shop.optimum().orElseThrow());
    }

    @Test
    void nativeOptionsLeaveTheSearchToTheBackend() {
        Shop shop = new Shop(1);
        shop.model.lazyConstraints(shop::noGoods);
        Result result = Solvers.named("highs")
                .solve(
                        shop.model,
                        alone().nativeOption("presolve", "off").nodeLimit(10).build());
        assertThat(result.summary().emulations()).containsExactly("lazy constraints by re-solving");
    }

    /** Each cut excludes one point, so hundreds pile up, leave the linear program and return. The objective needs a reformulation. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theBestOfAFewAcceptedPointsIsFound(int count) {
        Random random = new Random(count);
        int bits = 8;
        int[] weight = random.ints(bits, -20, 20).map(half -> 2 * half).toArray();
        Set<Integer> accepted = random.ints(count, 0, 1 << bits).boxed().collect(Collectors.toSet());
        Model model = new Model("needle");
        Variables<Integer> bit = model.binaries("bit", range(bits));
        model.maximize(model.abs("size", sum(range(bits), at -> bit.get(at).times(weight[at])))
                .times(0.5));
        model.lazyConstraints(point -> accepted.contains(IntStream.range(0, bits)
                        .map(at -> point.isOne(bit.get(at)) ? 1 << at : 0)
                        .sum())
                ? List.of()
                : List.of(sum(
                                range(bits),
                                at -> point.isOne(bit.get(at)) ? constant(1).minus(bit.get(at)) : bit.get(at))
                        .ge(1)));

        assertAnswer(
                Solvers.named("highs").solve(model, alone().build()),
                accepted.stream()
                        .mapToInt(code -> IntStream.range(0, bits)
                                .map(at -> ((code >> at) & 1) * weight[at])
                                .sum())
                        .map(total -> Math.abs(total) / 2)
                        .max());
    }
}
