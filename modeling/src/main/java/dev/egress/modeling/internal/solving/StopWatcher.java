package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Run;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Passes a stop on to a native solver. It keeps asking, since a solver that is just starting forgets a request. */
final class StopWatcher implements Run.Watch {
    private static final long PERIOD_MILLISECONDS = 20;
    private static final ScheduledThreadPoolExecutor TIMER = newTimer();

    /** One poll serves all runs, because waking the timer for each takes longer than a small linear program does. */
    private static final Set<StopWatcher> OPEN = ConcurrentHashMap.newKeySet();

    private static final AtomicBoolean POLL_IS_DUE = new AtomicBoolean();

    private final Run run;
    private final Runnable interrupt;
    private boolean closed;

    private StopWatcher(Run run, Runnable interrupt) {
        this.run = run;
        this.interrupt = interrupt;
    }

    static StopWatcher open(Run run, Runnable interrupt) {
        StopWatcher watcher = new StopWatcher(run, interrupt);
        OPEN.add(watcher);
        schedulePoll();
        return watcher;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A poll hands its failures to the runs.
    private static void schedulePoll() {
        if (POLL_IS_DUE.compareAndSet(false, true)) {
            TIMER.schedule(StopWatcher::pollAll, PERIOD_MILLISECONDS, TimeUnit.MILLISECONDS);
        }
    }

    private static void pollAll() {
        POLL_IS_DUE.set(false);
        OPEN.forEach(StopWatcher::poll);
        if (!OPEN.isEmpty()) {
            schedulePoll();
        }
    }

    private synchronized void poll() {
        try {
            if (!closed && run.shouldStop()) {
                interrupt.run();
            }
        } catch (Throwable thrown) {
            run.fail(thrown);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        OPEN.remove(this);
    }

    private static ScheduledThreadPoolExecutor newTimer() {
        var timer = new ScheduledThreadPoolExecutor(1, work -> {
            Thread thread = new Thread(work, "egress-stop-watcher");
            thread.setDaemon(true);
            return thread;
        });
        timer.setKeepAliveTime(5, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
