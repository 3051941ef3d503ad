package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Runs an engine so that a stop or a time limit is honoured even if the backend does not react. Some cannot be interrupted at
 * all, and others not during presolve or a long first relaxation. Such a run is abandoned with what it has passed on. It goes
 * on in the background until it ends, and then frees itself.
 */
final class DetachedRun {
    private static final long POLL_MILLISECONDS = 20;

    // A run gets this long to react. The rest of a second, or of a tenth of the limit, is for checking its solution.
    private static final double LEAST_GRACE_SECONDS = 0.5;
    private static final double GRACE_SHARE = 0.04;

    /** On a smaller linear program every backend reacts at once, and a thread would cost more than the solve. */
    private static final int LARGE_LINEAR_PROGRAM = 50_000;

    /** Native solvers recurse deeply. */
    private static final long STACK_BYTES = 64L << 20;

    /** After an abandoned run, the caller must not touch the engine again. */
    record Ending(Outcome outcome, boolean abandoned) {}

    private final Task task;
    private final boolean interruptible;
    private final CompletableFuture<Outcome> answer = new CompletableFuture<>();

    private DetachedRun(Task task, boolean interruptible) {
        this.task = task.withAttempt(task.attempt().withNewLifeline());
        this.interruptible = interruptible;
    }

    static Ending solve(Backend backend, Engine engine, Program program, Task task) {
        boolean interruptible = backend.capabilities().contains(Capability.INTERRUPTION);
        boolean mayBeStopped = task.control().options().cancellation().isPresent()
                || Double.isFinite(task.secondsLeft())
                || task.attempt().stallWatch().isOn();
        boolean mayNotReact = !program.isLinear() || program.rows().matrix().entries() > LARGE_LINEAR_PROGRAM;
        // A run that calls the user's separators must not outlive the solve.
        if ((interruptible && !(mayBeStopped && mayNotReact))
                || task.lazyConstraints() != null
                || task.userCuts() != null) {
            return new Ending(engine.solve(task), false);
        }
        DetachedRun run = new DetachedRun(task, interruptible);
        Thread worker = new Thread(null, () -> run.work(engine), "egress-" + backend.name(), STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        run.await(worker);
        return run.ending();
    }

    private void work(Engine engine) {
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

    private void await(Thread worker) {
        Control control = task.control();
        double deadline = task.attempt().deadline();
        double giveUpAt = deadline + Math.max(LEAST_GRACE_SECONDS, GRACE_SHARE * deadline);
        boolean interrupted = false;
        while (!answer.isDone()) {
            if (task.shouldStop()) {
                giveUpAt = Math.min(giveUpAt, control.seconds() + (interruptible ? LEAST_GRACE_SECONDS : 0));
            }
            if (control.seconds() >= giveUpAt && answer.cancel(false)) {
                break;
            }
            try {
                worker.join(POLL_MILLISECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
                control.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Ending ending() {
        if (answer.isCancelled()) {
            Outcome salvage = task.attempt().lifeline().cut();
            task.control().emulated("the stop by abandoning the backend's run, which did not react in time");
            // A run that has stalled and does not even react is hanging, and must not be started again.
            Verdict verdict = task.control().shouldStop()
                    ? Verdict.INTERRUPTED
                    : task.secondsLeft() <= 0 ? Verdict.TIME_LIMIT : Verdict.NUMERICAL_TROUBLE;
            return new Ending(salvage.withVerdict(verdict), true);
        }
        try {
            return new Ending(answer.join(), false);
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
        }
    }
}
