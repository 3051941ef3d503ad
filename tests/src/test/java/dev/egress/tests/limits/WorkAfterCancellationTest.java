package dev.egress.tests.limits;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.plugin.Job;
import dev.egress.plugin.Method;
import dev.egress.plugin.Problems;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each method is cancelled in the middle of a large instance, and must look at its token or reach a checkpoint within a bounded
 * amount of work. Work is counted as allocated bytes. Without {@code tests.thorough}, only the default methods are tried.
 */
class WorkAfterCancellationTest {
    private static final long MEGABYTE = 1 << 20;
    private static final long WORK_BEFORE = 60 * MEGABYTE;
    private static final long MOST_AFTER = 160 * MEGABYTE;
    /** A method that works in the backend, or in arrays, allocates little. It is cancelled after so many polls. */
    private static final int MOST_POLLS = 300;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path folder;

    /** {@code unsuited} names the methods that refuse the instance. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zepp                    | rows=20 columns=20 zones=40 safe=4 horizon=80 convergent=false flood=0 | bc
            zepp                    | rows=20 columns=20 zones=40 safe=4 horizon=80          |
            qmcksfp                 | nodes=100 arcs=500 commodities=40                      |
            bep                     | sources=16 sinks=16                                    |
            robust-bep              | sources=6 sinks=6 buses=5 loads=40                     | extensive evaluate
            endpptc                 | height=6 width=8                                       | evaluate
            relief                  | centres=40 newShelters=40 areas=80 periods=3           |
            rate-scheduling         | activities=100 resources=10                            |
            hurricane               | demandPoints=16 shelters=16                            | benders extensive
            lossy-flow              | side=10 badNodes=4                                     | mip
            min-cost-flow           | nodes=20000                                            |
            quickest-flow           | nodes=5000 arcs=50000 amount=1000000000                |
            earliest-arrival        | nodes=2000 degree=8 horizon=100                        | pattern
            quickest-transshipment  | side=60 sources=20 sinks=10 largestSupply=20000        | single-sink
            quickest-multicommodity | nodes=100 arcs=500 commodities=6 amount=100 acyclic=true | earliest-arrival earliest-arrival-expansion
            continuous-flow         | nodes=50 arcs=150 varying=true                         |
            """)
    void onGeneratedInstances(String problem, String size, String unsuited) throws IOException {
        Path file = Files.writeString(
                folder.resolve("large.json"),
                Problems.generate(Problems.named(problem), 1, WorkBetweenChecksTest.settings(size)));
        tryMethods(problem, file, unsuited);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smps | data/awkward/watson/watc-10.cor |
            milp | data/blocks/p1650-2.txt.lp      |
            """)
    void onBenchmarkFiles(String problem, String file, String unsuited) {
        tryMethods(problem, SharedData.path(file), unsuited);
    }

    private static void tryMethods(String problem, Path file, String unsuited) {
        List<String> refusing = unsuited == null ? List.of() : List.of(unsuited.split(" ", -1));
        assertThat(Problems.named(problem).methods().stream()
                        .map(Method::name)
                        .filter(method -> !refusing.contains(method))
                        .limit(Boolean.getBoolean("tests.thorough") ? Long.MAX_VALUE : 1))
                .isNotEmpty()
                .allSatisfy(method -> assertThat(workAfterCancelling(Job.open(file, null, method, List.of())))
                        .as(method)
                        .isLessThan(MOST_AFTER));
    }

    /** The enclosing checkpoint takes away the method's moment of grace, which is a matter of the clock. */
    @SuppressWarnings("FutureReturnValueIgnored") // The watcher is shut down as a whole.
    private static long workAfterCancelling(Job<?, ?> job) {
        long solving = Thread.currentThread().getId();
        long start = THREADS.getThreadAllocatedBytes(solving);
        Cancellation token = new Cancellation();
        AtomicLong polls = new AtomicLong();
        AtomicLong cancelledAt = new AtomicLong(Long.MAX_VALUE);
        Runnable poll = () -> {
            boolean due = THREADS.getThreadAllocatedBytes(solving) - start > WORK_BEFORE
                    || polls.incrementAndGet() > MOST_POLLS;
            if (due && !token.isCancelled()) {
                token.cancel();
                cancelledAt.set(THREADS.getThreadAllocatedBytes(solving));
            }
        };
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        try {
            watcher.scheduleWithFixedDelay(poll, 1, 1, TimeUnit.MILLISECONDS);
            SolveOptions options = SolveOptions.builder().cancellation(token).build();
            Checkpoint.stoppable(token::isCancelled, () -> job.solve(Solvers.named("highs"), options));
            return THREADS.getThreadAllocatedBytes(solving) - cancelledAt.get();
        } finally {
            watcher.shutdownNow();
        }
    }
}
