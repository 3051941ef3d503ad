package dev.egress.cli;

import dev.egress.experiments.internal.Advance;
import java.util.function.Consumer;

/** The state of a campaign as one line: a bar, the counts and the time left. */
final class CampaignProgress implements Consumer<Advance> {
    private static final int WIDTH = 24;

    private Advance latest = new Advance(0, 0, 0, 0);
    private long heardAt = System.nanoTime();

    @Override
    public synchronized void accept(Advance advance) {
        latest = advance;
        heardAt = System.nanoTime();
    }

    synchronized String line() {
        int filled = (int) ((long) WIDTH * latest.done() / Math.max(1, latest.total()));
        // A run that takes longer than the mean must not count the others' time down.
        double mostCounted = latest.secondsLeft() / Math.max(1, latest.total() - latest.done());
        double left = latest.secondsLeft() - Math.min(mostCounted, (System.nanoTime() - heardAt) / 1e9);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + latest.done() + " of " + latest.total()
                + " runs"
                + (latest.failed() == 0 ? "" : ", " + latest.failed() + " failed")
                + (latest.done() == 0 ? ", up to " : ", about ") + duration(left) + " left";
    }

    private static String duration(double seconds) {
        long minutes = Math.round(seconds / 60);
        if (seconds < 90) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
