package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Assurance;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What all the engine runs of one solve share: the clock, the limits, the listener and the notes for the result. */
public final class Control {
    private static final double SECONDS_BETWEEN_EVENTS = 0.1;

    private final SolveOptions options;
    private final IntFunction<String> columnNames;
    private final Sense sense;
    private final boolean inSession;
    private final long startedAt = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Set<String> emulations = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<BackendFault> faults = new ArrayList<>();
    private volatile boolean interrupted;
    private boolean reportsBounds = true;
    private boolean confirmed;
    private double secondOpinionSeconds;
    private double objectiveUnit = 1;
    private long nodes;
    private long iterations;
    private boolean expectsLazyRows;

    private double bestReported = Double.POSITIVE_INFINITY;
    private double boundReported = Double.NEGATIVE_INFINITY;
    private long nodesReported;
    private double lastEventAt = Double.NEGATIVE_INFINITY;

    public Control(SolveOptions options, IntFunction<String> columnNames, Sense sense, boolean inSession) {
        this.inSession = inSession;
        this.options = options;
        this.columnNames = columnNames;
        this.sense = sense;
    }

    /** For a silent solve on the side, which gets at most these seconds of the time that is left. */
    public Control aside(double seconds) {
        SolveOptions.Builder limits = SolveOptions.builder()
                .timeLimit(Math.max(0, Math.min(seconds, options.timeLimit() - seconds())))
                .threads(options.threads())
                .seed(options.seed());
        options.cancellation().ifPresent(limits::cancellation);
        return new Control(limits.build(), columnNames, sense, true);
    }

    public Sense sense() {
        return sense;
    }

    public SolveOptions options() {
        return options;
    }

    boolean inSession() {
        return inSession;
    }

    String columnName(int column) {
        return columnNames.apply(column);
    }

    public double seconds() {
        return (System.nanoTime() - startedAt) / 1e9;
    }

    boolean shouldStop() {
        return interrupted
                || failure.get() != null
                || caller.isInterrupted()
                || options.cancellation().filter(Cancellation::isCancelled).isPresent();
    }

    /** Makes the stop last, whatever becomes of the calling thread's interrupt flag. */
    void interrupt() {
        interrupted = true;
    }

    void fail(Throwable thrown) {
        failure.compareAndSet(null, thrown);
    }

    public void rethrowFailure() {
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw new SolverException("a callback failed: " + thrown, thrown);
        }
    }

    public void count(long moreNodes, long moreIterations) {
        nodes += moreNodes;
        iterations += moreIterations;
    }

    public long nodes() {
        return nodes;
    }

    long iterations() {
        return iterations;
    }

    void setObjectiveUnit(double unit) {
        objectiveUnit = unit;
    }

    /** The gap that decides the status. It is relative down to the objective's unit. */
    double gap(double objective, double bound) {
        return Tolerances.gap(objective / objectiveUnit, bound / objectiveUnit);
    }

    void expectLazyRows() {
        expectsLazyRows = true;
    }

    /** Whether the model has constraints that its programs do not show. */
    boolean expectsLazyRows() {
        return expectsLazyRows;
    }

    public void emulated(String what) {
        emulations.add(what);
    }

    public void warn(String what) {
        warnings.add(what);
    }

    public List<String> emulations() {
        return List.copyOf(emulations);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Keeps the first fault of each kind for each backend, since a method may meet the same one a thousand times. */
    public synchronized void blame(BackendFault fault) {
        if (faults.stream().noneMatch(fault::repeats)) {
            faults.add(fault);
        }
    }

    public synchronized boolean hasOverruled(String backend) {
        return faults.stream()
                .anyMatch(fault -> fault.backend().equals(backend) && fault.kind() == BackendFault.Kind.OVERRULED);
    }

    public synchronized void bookSecondOpinion(double seconds) {
        secondOpinionSeconds += seconds;
    }

    public synchronized void setConfirmed(boolean bySecondSolve) {
        confirmed = bySecondSolve;
    }

    /** {@code unconfirmed} is the evidence unless a second solve has confirmed the verdict. */
    public synchronized Assurance assurance(Evidence unconfirmed) {
        return new Assurance(confirmed ? Evidence.CONFIRMED : unconfirmed, secondOpinionSeconds, 0, faults);
    }

    /** Lets later events have a lower bound than earlier ones, which were wrong. */
    public synchronized void withdrawBound() {
        boundReported = Double.NEGATIVE_INFINITY;
    }

    /** Leaves the bound out of all events but the last. */
    public synchronized void reportNoBounds() {
        reportsBounds = false;
    }

    /** A figure of the program in the model's sense, or empty if it is infinite. */
    OptionalDouble inModelSense(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(sense.sign() * value + 0.0) : OptionalDouble.empty();
    }

    public synchronized void report(double best, double bound, long nodesOfThisRun) {
        if (options.progress().isEmpty() || failure.get() != null) {
            return;
        }
        boolean improved = best < bestReported;
        bestReported = Math.min(bestReported, best);
        boundReported = reportsBounds && Double.isFinite(bound) ? Math.max(boundReported, bound) : boundReported;
        nodesReported = Math.max(nodesReported, nodes + nodesOfThisRun);
        double now = seconds();
        if (improved || now - lastEventAt >= SECONDS_BETWEEN_EVENTS) {
            lastEventAt = now;
            var event = new Progress(
                    now,
                    inModelSense(bestReported),
                    inModelSense(Math.min(boundReported, bestReported)),
                    nodesReported);
            try {
                options.progress().get().accept(event);
            } catch (Throwable thrown) {
                fail(thrown);
            }
        }
    }

    /** Rethrows what a listener threw, or sends the last event. */
    public void finish(Summary summary) {
        rethrowFailure();
        options.progress()
                .ifPresent(listener -> listener.accept(
                        new Progress(summary.seconds(), summary.objective(), summary.bound(), summary.nodes())));
    }
}
