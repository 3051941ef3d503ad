package dev.egress.instances.overtime;

/**
 * An arc that never changes. Others may join the same nodes.
 *
 * @param capacity the rate at which flow may enter
 */
public record TimedArc(String from, String to, long capacity, long time) {
    /** With these limits, sums over any network that fits in memory stay within 64 bits. */
    public static final long LARGEST = 1_000_000_000;

    public TimedArc {
        if (from.equals(to)) {
            throw new IllegalArgumentException("the arc starts and ends at node '" + from + "'");
        }
        requireAmount("capacity", capacity);
        requireAmount("time", time);
    }

    static void requireAmount(String field, long value) {
        if (value < 0 || value > LARGEST) {
            throw new IllegalArgumentException(field + " must be from 0 to " + LARGEST + ", not " + value);
        }
    }
}
