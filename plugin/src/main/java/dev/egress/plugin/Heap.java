package dev.egress.plugin;

import dev.egress.modeling.InputException;

/** Refuses work before it runs out of memory. */
public final class Heap {
    /** What writing an instance takes, with its JSON tree and text. */
    private static final long BYTES_PER_WRITTEN_ARC = 900;

    private static final long BYTES_PER_WRITTEN_NUMBER = 80;

    private Heap() {}

    /** The refusal, which {@link Scoreboard#search} turns into a note if there is a plan to keep. */
    public static final class Exceeded extends InputException {
        private Exceeded(String message) {
            super(message);
        }
    }

    public static long mostOf(long bytesEach) {
        return Runtime.getRuntime().maxMemory() / bytesEach;
    }

    public static boolean holds(long count, long bytesEach) {
        return count <= mostOf(bytesEach);
    }

    /** For a generator whose file has an object for each arc. */
    public static void requireRoomToWriteArcs(long arcs, String advice) {
        require(arcs, BYTES_PER_WRITTEN_ARC, "the instance would have " + arcs + " arcs", advice);
    }

    /** For a generator whose file is mostly lists of numbers. */
    public static void requireRoomToWriteNumbers(long numbers, String advice) {
        require(numbers, BYTES_PER_WRITTEN_NUMBER, "the instance would have about " + numbers + " numbers", advice);
    }

    public static void require(long count, long bytesEach, String size, String advice) {
        if (!holds(count, bytesEach)) {
            throw new Exceeded(size + ", too many for a Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; " + advice + ", or raise the heap");
        }
    }
}
