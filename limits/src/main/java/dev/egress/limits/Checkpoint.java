package dev.egress.limits;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a caller stop the long loops below it, without a parameter on every method between them. The graph algorithms and the
 * building of models report their work here, and so may a loop of your own.
 *
 * <pre>{@code
 * Optional<Model> model = Checkpoint.stoppable(countdown::isUsedUp, () -> build(instance));
 * }</pre>
 *
 * <p>A condition holds only on the calling thread, and only until its work ends. Outside {@link #stoppable}, nothing is stopped.
 */
public final class Checkpoint {
    /** The most work between two looks at the condition. A unit is a few nanoseconds, such as the scan of an arc. */
    public static final int INTERVAL = 1 << 13;

    private static final ThreadLocal<@Nullable Checkpoint> INNERMOST = new ThreadLocal<>();

    private record Condition(BooleanSupplier stop, @Nullable Condition outer) {}

    private static final class Stopped extends CancellationException {
        private final transient Condition cause;

        Stopped(Condition cause) {
            super("the work was stopped at a checkpoint");
            this.cause = cause;
        }
    }

    private final Condition condition;
    private long work;

    private Checkpoint(Condition condition) {
        this.condition = condition;
    }

    /**
     * Does the work, unless the condition comes true at a checkpoint. The work is then left by a {@link CancellationException},
     * and what it was building must not be used. The conditions of enclosing calls still hold, and leave this one too.
     */
    @SuppressWarnings("ReferenceEquality") // Two calls may well have the same condition.
    public static <T> Optional<T> stoppable(BooleanSupplier stop, Supplier<T> work) {
        Checkpoint enclosing = INNERMOST.get();
        Condition own = new Condition(stop, enclosing == null ? null : enclosing.condition);
        try {
            return Optional.of(under(new Checkpoint(own), work));
        } catch (Stopped stopped) {
            if (stopped.cause != own) {
                throw stopped;
            }
            return Optional.empty();
        }
    }

    /** The same work for another thread, under the conditions that hold on this one. They must then be thread-safe. */
    public static Runnable shared(Runnable work) {
        Checkpoint here = INNERMOST.get();
        return here == null
                ? work
                : () -> under(new Checkpoint(here.condition), () -> {
                    work.run();
                    return work;
                });
    }

    private static <T> T under(Checkpoint checkpoint, Supplier<T> work) {
        Checkpoint enclosing = INNERMOST.get();
        INNERMOST.set(checkpoint);
        try {
            return work.get();
        } finally {
            INNERMOST.set(enclosing);
        }
    }

    /** Counts work, and looks at the conditions once an {@link #INTERVAL} of it has gathered. */
    public static void count(long units) {
        Checkpoint innermost = INNERMOST.get();
        if (innermost != null) {
            innermost.work += units;
            if (innermost.work >= INTERVAL) {
                innermost.look();
            }
        }
    }

    /** Looks at the conditions now, after a step that is long in itself. */
    public static void pass() {
        count(INTERVAL);
    }

    private void look() {
        work = 0;
        for (Condition each = condition; each != null; each = each.outer()) {
            if (each.stop().getAsBoolean()) {
                throw new Stopped(each);
            }
        }
    }
}
