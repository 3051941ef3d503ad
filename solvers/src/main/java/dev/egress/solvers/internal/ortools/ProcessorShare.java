package dev.egress.solvers.internal.ortools;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** How much of a processor a busy thread gets on this machine at present. Its user must hold the lock of CBC. */
final class ProcessorShare {
    /** Several of the scheduler's slices. */
    private static final long WINDOW_NANOSECONDS = 25_000_000;

    private static final long VALID_NANOSECONDS = 5_000_000_000L;
    private static final double UNDISTURBED = 0.9;

    private double share = 1;
    private long validUntil = System.nanoTime();

    /** One undisturbed window shows that the machine is not busy. A longer solve looks for one for longer. */
    double forSolveOf(double seconds) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        if (System.nanoTime() - validUntil >= 0 && threads.isCurrentThreadCpuTimeSupported()) {
            int windows = (int) Math.min(40, 2 + seconds);
            double total = 0;
            double last = 0;
            for (int window = 0; window < windows && last < UNDISTURBED; window++) {
                last = spin(threads);
                total += last;
            }
            share = last >= UNDISTURBED || total == 0 ? 1 : total / windows;
            validUntil = System.nanoTime() + VALID_NANOSECONDS;
        }
        return share;
    }

    private static double spin(ThreadMXBean threads) {
        long startedAt = System.nanoTime();
        long used = threads.getCurrentThreadCpuTime();
        while (System.nanoTime() - startedAt < WINDOW_NANOSECONDS) {
            Thread.onSpinWait();
        }
        return (threads.getCurrentThreadCpuTime() - used) / (double) (System.nanoTime() - startedAt);
    }
}
