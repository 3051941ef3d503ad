package dev.egress.cli;

import dev.egress.modeling.Progress;
import dev.egress.plugin.Figures;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The state of a solve as one line: time, best, bound, gap and nodes. */
final class SolveProgress implements Consumer<Progress> {
    private final long startedAt = System.nanoTime();
    private volatile Progress latest = new Progress(0, OptionalDouble.empty(), OptionalDouble.empty(), 0);

    @Override
    public void accept(Progress progress) {
        latest = progress;
    }

    String line() {
        Progress progress = latest;
        return String.format(
                Locale.ROOT,
                "%6.1f s  best %s  bound %s  gap %s  nodes %d",
                (System.nanoTime() - startedAt) / 1e9,
                figure(progress.best()),
                figure(progress.bound()),
                progress.gap().isPresent() ? gap(progress.gap().getAsDouble()) : "-",
                progress.nodes());
    }

    private static String figure(OptionalDouble value) {
        return value.isPresent() ? Figures.of(value.getAsDouble()) : "-";
    }

    /** Beside a first plan that is worth next to nothing, a gap is a huge number that tells nothing more. */
    static String gap(double gap) {
        return gap > 10 ? ">1000%" : Figures.percent(gap);
    }
}
