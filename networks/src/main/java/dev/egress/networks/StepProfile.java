package dev.egress.networks;

import java.util.Arrays;
import java.util.stream.LongStream;

/** A whole number that may change from step to step, and keeps its last value for ever. */
public final class StepProfile {
    private final long[] values;

    private StepProfile(long[] values) {
        this.values = values;
    }

    /** The values for steps 0, 1 and so on. None is negative. */
    public static StepProfile of(long... values) {
        if (values.length == 0 || LongStream.of(values).anyMatch(value -> value < 0)) {
            throw new IllegalArgumentException("a profile needs at least one value, and none may be negative");
        }
        int length = values.length;
        while (length > 1 && values[length - 1] == values[length - 2]) {
            length--;
        }
        return new StepProfile(Arrays.copyOf(values, length));
    }

    public long at(long step) {
        return values[(int) Math.min(step, values.length - 1)];
    }

    /** The step from which it no longer changes. */
    public int settlesAt() {
        return values.length - 1;
    }
}
