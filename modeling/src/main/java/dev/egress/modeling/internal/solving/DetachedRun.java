package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Runs an engine so that a stop is honoured even if the backend does not react. Some cannot be interrupted at all, and
 * others not during a long first relaxation. Such a run goes on in the background until it ends, and then frees itself.
 */
final class DetachedRun {
    private static final long POLL_MILLISECONDS = 20;
    private static final double GRACE_SECONDS = 3;

    /** Native solvers recurse deeply. */
    private static final long STACK_BYTES = 64L << 20;

    private DetachedRun() {}

    /** Empty if the run was abandoned, in which case the caller must not touch the engine again. */
    static Optional<Outcome> solve(Backend backend, Engine engine, Program program, Task task) {
        boolean interruptible = backend.capabilities().contains(Capability.INTERRUPTION);
        boolean mayStall = !interruptible
                || (!program.isLinear()
                        && task.control().options().cancellation().isPresent());
        // A run that calls the user's separators must not outlive the solve.
        if (!mayStall || task.lazyConstraints() != null || task.userCuts() != null) {
            return Optional.of(engine.solve(task));
        }
        task.control().salvage().set(Outcome.of(Verdict.INTERRUPTED));
        var answer = new CompletableFuture<Outcome>();
        Thread worker = new Thread(null, () -> work(engine, task, answer), "egress-" + backend.name(), STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        return await(worker, answer, task, interruptible ? GRACE_SECONDS : 0);
    }

    private static void work(Engine engine, Task task, CompletableFuture<Outcome> answer) {
        try {
            answer.complete(engine.solve(task));
        } catch (RuntimeException thrown) {
            answer.completeExceptionally(thrown);
        } catch (Throwable thrown) {
            task.fail(thrown);
            answer.complete(Outcome.of(Verdict.NUMERICAL_TROUBLE));
        }
        if (answer.isCancelled()) {
            engine.close();
        }
    }

    private static Optional<Outcome> await(Thread worker, CompletableFuture<Outcome> answer, Task task, double grace) {
        double giveUpAt = Double.POSITIVE_INFINITY;
        boolean interrupted = false;
        while (!answer.isDone()) {
            if (task.control().shouldStop()) {
                giveUpAt = Math.min(giveUpAt, task.control().seconds() + grace);
            }
            if (task.control().seconds() >= giveUpAt && answer.cancel(false)) {
                break;
            }
            try {
                worker.join(POLL_MILLISECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
                task.control().interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        try {
            return answer.isCancelled() ? Optional.empty() : Optional.of(answer.join());
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
        }
    }
}
