package dev.egress.decomposition.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TreeSearchTest {
    private static final int JOBS = 7;

    /** Orders jobs on one machine for the least total tardiness. A node is the order so far. */
    private static final class Tardiness implements TreeSearch.Explorer<List<Integer>, List<Integer>> {
        final int[] lengths;
        final int[] due;

        Tardiness(Random random) {
            lengths = random.ints(JOBS, 1, 10).toArray();
            due = random.ints(JOBS, 1, 20).toArray();
        }

        int cost(List<Integer> order) {
            int time = 0;
            int total = 0;
            for (int job : order) {
                time += lengths[job];
                total += Math.max(0, time - due[job]);
            }
            return total;
        }

        Stream<List<Integer>> extensions(List<Integer> order) {
            return IntStream.range(0, JOBS)
                    .filter(job -> !order.contains(job))
                    .mapToObj(
                            job -> Stream.concat(order.stream(), Stream.of(job)).toList());
        }

        int optimum(List<Integer> order) {
            return extensions(order).mapToInt(this::optimum).min().orElse(cost(order));
        }

        @Override
        public void explore(List<Integer> order, TreeSearch.Search<List<Integer>, List<Integer>> search) {
            if (order.size() == JOBS) {
                search.offer(order, cost(order));
            }
            extensions(order)
                    .filter(next -> !search.prunes(cost(next)))
                    .forEach(next -> search.branch(next, cost(next)));
        }
    }

    @Property(tries = 40, seed = "1")
    void matchesEnumerationAndKeepsAValidBoundAtAnyStop(@ForAll long seed, @ForAll boolean littleMemory) {
        Random random = new Random(seed);
        Tardiness problem = new Tardiness(random);
        int optimum = problem.optimum(List.of());
        var search = TreeSearch.of(problem).withWholeObjective().withOpenNodes(littleMemory ? 3 : 100_000);

        var complete = search.solve(List.of(), SolveOptions.DEFAULTS);
        Summary stopped = search.solve(
                        List.of(),
                        SolveOptions.builder()
                                .nodeLimit(1 + random.nextInt(200))
                                .build())
                .summary();
        Summary rough =
                search.solve(List.of(), SolveOptions.builder().gap(0.3).build()).summary();

        assertThat(complete.summary().status()).isEqualTo(Status.OPTIMAL);
        assertThat(complete.summary().objective()).hasValue(optimum);
        assertThat(problem.cost(complete.solution().orElseThrow())).isEqualTo(optimum);
        for (Summary early : List.of(stopped, rough)) {
            assertThat((double) optimum)
                    .isBetween(early.bound().orElseThrow(), early.objective().orElse(Double.MAX_VALUE));
        }
        assertThat(rough.gap().orElseThrow()).isLessThanOrEqualTo(0.3);
    }

    @Test
    void theOpenNodesStayFewAndATreeWithoutSolutionsIsInfeasible() {
        AtomicInteger open = new AtomicInteger(1);
        AtomicInteger most = new AtomicInteger();
        TreeSearch.Explorer<Integer, Integer> wholeTree = (depth, search) -> {
            open.decrementAndGet();
            for (int child = 0; child < 2 && depth < 14; child++) {
                search.branch(depth + 1, depth);
                most.accumulateAndGet(open.incrementAndGet(), Math::max);
            }
        };

        Summary summary = TreeSearch.of(wholeTree)
                .withOpenNodes(50)
                .solve(0, SolveOptions.DEFAULTS)
                .summary();

        assertThat(summary.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(summary.nodes()).isEqualTo((1 << 15) - 1);
        assertThat(most.get()).isLessThanOrEqualTo(50 + 2 * 14);
    }
}
