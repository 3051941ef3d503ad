package dev.egress.conformance;

import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.INTEGER_VARIABLES;
import static dev.egress.modeling.Capability.INTERRUPTION;
import static dev.egress.modeling.Capability.PROGRESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Limits, interruption, progress events and native options. */
final class ControlCases {
    private ControlCases() {}

    static void addTo(Suite suite) {
        suite.add("a time limit leaves a valid bound", ControlCases::timeLimit, INTEGER_VARIABLES);
        suite.add("a time limit stops a linear program", ControlCases::linearTimeLimit, CONTINUOUS_VARIABLES);
        suite.add("a loose gap is feasible, not optimal", ControlCases::gapLimit, INTEGER_VARIABLES);
        suite.add(
                "no event claims a bound that a stopped search has not proved",
                ControlCases::boundsOfAStoppedSearch,
                INTEGER_VARIABLES,
                PROGRESS,
                INTERRUPTION);
        suite.add("a node limit is kept or refused", ControlCases::nodeLimit, INTEGER_VARIABLES);
        suite.add(
                "cancelling from a listener keeps the best solution",
                ControlCases::cancelFromListener,
                INTEGER_VARIABLES,
                PROGRESS,
                INTERRUPTION);
        suite.add("another thread can cancel, or interrupt the caller", ControlCases::cancelFromAnotherThread);
        suite.add("progress closes in on the result", ControlCases::progress, INTEGER_VARIABLES);
        suite.add("an exception in a listener reaches the caller", ControlCases::throwingListener);
        suite.add("a listener may solve another model", ControlCases::nested, INTEGER_VARIABLES, PROGRESS);
        suite.add(
                "an unknown native option is refused by name",
                solver -> assertThatThrownBy(() -> solver.solve(
                                small(solver),
                                SolveOptions.builder()
                                        .nativeOption("no_such_option", "1")
                                        .build()))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("no_such_option"));
    }

    static Model small(Solver solver) {
        Model model = Samples.Knapsack.of(new Random(1), 12).model();
        if (solver.capabilities().contains(INTEGER_VARIABLES)) {
            return model;
        }
        Model linear = new Model("small");
        Variable x = linear.nonNegative("x");
        linear.add("cap", x.le(3));
        linear.maximize(x);
        return linear;
    }

    private static void assertStopped(Result result, StopReason reason) {
        assertThat(result.stopReason()).isEqualTo(reason);
        assertThat(result.status()).isEqualTo(result.hasSolution() ? Status.FEASIBLE : Status.UNKNOWN);
    }

    private static void assertBracketsHardOptimum(Result result) {
        assertThat(result.bound()).isGreaterThanOrEqualTo(Samples.HARD_OPTIMUM);
        assertThat(result.summary().objective().orElse(0)).isLessThan(Samples.HARD_OPTIMUM);
    }

    private static void boundsOfAStoppedSearch(Solver solver) {
        Cancellation stop = new Cancellation();
        List<Progress> events = new ArrayList<>();
        solver.solve(
                Samples.hard(),
                SolveOptions.builder()
                        .cancellation(stop)
                        .onProgress(event -> {
                            events.add(event);
                            if (event.best().isPresent() && event.bound().isPresent() && event.nodes() > 0) {
                                stop.cancel();
                                // Events come at most ten times a second, and those after the stop must not be held
                                // back.
                                LockSupport.parkNanos(110_000_000);
                            }
                        })
                        .timeLimit(5)
                        .build());
        assertThat(events)
                .isNotEmpty()
                .allMatch(event -> event.bound().orElse(Double.POSITIVE_INFINITY) >= Samples.HARD_OPTIMUM);
    }

    private static void timeLimit(Solver solver) {
        try (Session session = solver.open(Samples.hard())) {
            // The second solve must get its own time, not what the first one left.
            for (int round = 0; round < 2; round++) {
                Result result =
                        session.solve(SolveOptions.builder().timeLimit(0.5).build());
                assertStopped(result, StopReason.TIME_LIMIT);
                assertBracketsHardOptimum(result);
                assertThat(result.summary().seconds()).isGreaterThan(0.1);
            }
        }
    }

    private static void linearTimeLimit(Solver solver) {
        assertStopped(
                solver.solve(
                        Samples.slowLinear(),
                        SolveOptions.builder().timeLimit(0.2).build()),
                StopReason.TIME_LIMIT);
    }

    private static void gapLimit(Solver solver) {
        Result result =
                solver.solve(Samples.hard(), SolveOptions.builder().gap(0.5).build());
        assertStopped(result, StopReason.GAP_LIMIT);
        assertBracketsHardOptimum(result);
        assertThat(result.gap())
                .isEqualTo((result.bound() - result.objective()) / result.objective())
                .isBetween(1e-6, 0.5);
    }

    private static void nodeLimit(Solver solver) {
        SolveOptions options = SolveOptions.builder().nodeLimit(20).build();
        if (!solver.capabilities().contains(Capability.NODE_LIMIT)) {
            assertThatThrownBy(() -> solver.solve(Samples.hard(), options))
                    .isInstanceOf(UnsupportedFeatureException.class)
                    .hasMessageContaining("node limit");
            return;
        }
        Result result = solver.solve(Samples.hard(), options);
        assertStopped(result, StopReason.NODE_LIMIT);
        assertBracketsHardOptimum(result);
        assertThat(result.summary().nodes()).isBetween(1L, 21L);
    }

    private static void cancelFromListener(Solver solver) {
        Cancellation cancellation = new Cancellation();
        SolveOptions options = SolveOptions.builder()
                .cancellation(cancellation)
                .onProgress(event -> event.best().ifPresent(best -> cancellation.cancel()))
                .build();
        Result result = solver.solve(Samples.hard(), options);
        assertThat(result.hasSolution()).isTrue();
        assertStopped(result, StopReason.INTERRUPTED);
        assertBracketsHardOptimum(result);
    }

    private static void cancelFromAnotherThread(Solver solver) {
        Model model = solver.capabilities().contains(INTEGER_VARIABLES) ? Samples.hard() : Samples.slowLinear();
        // A backend that cannot be interrupted goes on in the background, so its run needs an end.
        double limit = solver.capabilities().contains(INTERRUPTION) ? Double.POSITIVE_INFINITY : 2;
        var soon = CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS);

        Cancellation cancellation = new Cancellation();
        soon.execute(cancellation::cancel);
        assertStopped(
                solver.solve(
                        model,
                        SolveOptions.builder()
                                .timeLimit(limit)
                                .cancellation(cancellation)
                                .build()),
                StopReason.INTERRUPTED);

        soon.execute(Thread.currentThread()::interrupt);
        Result result =
                solver.solve(model, SolveOptions.builder().timeLimit(limit).build());
        assertThat(Thread.interrupted()).as("the interrupt flag stays set").isTrue();
        assertStopped(result, StopReason.INTERRUPTED);
        assertThat(solver.solve(small(solver)).status()).isEqualTo(Status.OPTIMAL);
    }

    private static void progress(Solver solver) {
        var knapsack = Samples.Knapsack.of(new Random(4), 40);
        List<Progress> events = new CopyOnWriteArrayList<>();
        Result result = solver.solve(
                knapsack.model(), SolveOptions.builder().onProgress(events::add).build());

        assertThat(events.stream().map(Progress::seconds)).isSorted();
        assertThat(events.stream().map(event -> Math.round(event.best().orElse(0))))
                .isSorted();
        assertThat(events).allMatch(event -> event.bound().orElse(Double.MAX_VALUE) >= knapsack.optimum() - 1e-4);
        assertThat(events.get(events.size() - 1).best()).hasValue(result.objective());
        assertThat(events.get(events.size() - 1).gap()).hasValue(0);
    }

    private static void throwingListener(Solver solver) {
        var failure = new ArithmeticException("thrown in a callback");
        // With progress during the search, the failure must also end a search that would not end.
        Model model = solver.capabilities().containsAll(List.of(PROGRESS, INTEGER_VARIABLES))
                ? Samples.hard()
                : small(solver);
        SolveOptions options = SolveOptions.builder()
                .onProgress(event -> {
                    throw failure;
                })
                .build();
        assertThatThrownBy(() -> solver.solve(model, options)).isSameAs(failure);
    }

    private static void nested(Solver solver) {
        var inner = Samples.Knapsack.of(new Random(1), 12);
        AtomicInteger solves = new AtomicInteger();
        SolveOptions options = SolveOptions.builder()
                .threads(2)
                .timeLimit(0.5)
                .onProgress(event -> {
                    Suite.assertOptimum(solver.solve(inner.model()), inner.optimum());
                    solves.incrementAndGet();
                })
                .build();
        assertBracketsHardOptimum(solver.solve(Samples.hard(), options));
        assertThat(solves.get()).isPositive();
    }
}
