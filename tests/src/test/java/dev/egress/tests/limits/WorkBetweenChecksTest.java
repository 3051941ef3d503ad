package dev.egress.tests.limits;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.networks.Digraph;
import dev.egress.networks.flows.MaximumFlow;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Job;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Setting;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * No method may go far without looking whether it should stop. The work between two looks is counted as the bytes that it
 * allocates, which do not depend on the speed or the load of the machine.
 */
class WorkBetweenChecksTest {
    private static final long MEGABYTE = 1 << 20;
    private static final long WORK_IN_ALL = 200 * MEGABYTE;
    private static final int LOOKS_IN_ALL = 5_000;

    /** Some tenths of a second. The longest stretches are the copying of a model and the check of a first plan. */
    private static final long MOST_BETWEEN_LOOKS = 160 * MEGABYTE;

    @TempDir
    Path folder;

    /** Notes the longest stretch between two looks, and stops the method once it has seen enough. */
    private static final class Meter implements BooleanSupplier {
        private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private final long start = threads.getCurrentThreadAllocatedBytes();
        private long last = start;
        private long longest;
        private int looks;

        @Override
        public boolean getAsBoolean() {
            long now = threads.getCurrentThreadAllocatedBytes();
            longest = Math.max(longest, now - last);
            last = now;
            return now - start > WORK_IN_ALL || ++looks > LOOKS_IN_ALL;
        }
    }

    static List<Setting> settings(String words) {
        return words == null
                ? List.of()
                : Arrays.stream(words.split(" ", -1)).map(Setting::parse).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zepp                    | mip           | rows=12 columns=12 zones=20 safe=3 horizon=80 convergent=false flood=0 |
            zepp                    | bn            | rows=40 columns=40 zones=200 safe=5 horizon=200 convergent=false flood=0 |
            quickest-flow           | interpolation | nodes=2000 arcs=20000 | amount=null horizon=1000000
            endpptc                 | mip           | height=6 width=8 |
            relief                  | mip           | centres=120 newShelters=120 areas=200 periods=3 |
            hurricane               | extensive     | demandPoints=16 shelters=16 | model=two-stage
            quickest-transshipment  | time-expanded | side=60 sources=20 sinks=10 largestSupply=20000 |
            """)
    void aMethodLooksOftenWhileItBuilds(String problem, String method, String size, String changes) throws IOException {
        Path file = Files.writeString(
                folder.resolve("large.json"), Problems.generate(Problems.named(problem), 1, settings(size)));
        Job<?, ?> job = Job.open(file, null, method, settings(changes));
        Meter meter = new Meter();
        assertThat(Checkpoint.stoppable(
                        meter,
                        () -> job.solve(
                                Solvers.named("highs"),
                                SolveOptions.builder().timeLimit(20).build())))
                .as("the answer of a run that should have been stopped")
                .isEmpty();
        assertThat(meter.longest).isLessThan(MOST_BETWEEN_LOOKS);
    }

    @Test
    void aShortestPathSearchLooksAfterSoManyArcs() {
        int arcs = 20 * Checkpoint.INTERVAL;
        Digraph line = new Digraph(
                arcs + 1,
                IntStream.range(0, arcs).toArray(),
                IntStream.rangeClosed(1, arcs).toArray());
        AtomicInteger scanned = new AtomicInteger();
        assertThat(Checkpoint.stoppable(
                        () -> true,
                        () -> ShortestPaths.from(line, new int[] {0}, (arc, length) -> scanned.incrementAndGet())))
                .isEmpty();
        assertThat(scanned.get()).isLessThanOrEqualTo(Checkpoint.INTERVAL);
    }

    @Test
    void aMaximumFlowLooksAtLeastOnceForEachIntervalOfItsArcs() {
        int arcs = 20 * Checkpoint.INTERVAL;
        MaximumFlow line = new MaximumFlow();
        line.addNodes(arcs + 1);
        IntStream.range(0, arcs).forEach(node -> line.addArc(node, node + 1, 7));
        AtomicInteger looks = new AtomicInteger();
        assertThat(Checkpoint.stoppable(() -> looks.incrementAndGet() < 0, () -> line.solve(0, arcs)))
                .contains(7L);
        assertThat(looks.get()).isGreaterThanOrEqualTo(20);
    }
}
