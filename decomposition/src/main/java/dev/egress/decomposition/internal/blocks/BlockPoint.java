package dev.egress.decomposition.internal.blocks;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A solution of one kind of block, as the values of its variables in order. */
public final class BlockPoint {
    final int kind;
    final double[] values;
    private final int hash;

    BlockPoint(int kind, double[] values) {
        this.kind = kind;
        // Adding zero turns -0.0 into 0.0, which would otherwise differ.
        this.values = values.clone();
        Arrays.setAll(this.values, place -> values[place] + 0.0);
        int mixed = kind;
        for (double value : this.values) {
            // The hashes of whole doubles have no low bits, so the usual sum of multiples would collide.
            mixed = Integer.rotateLeft(mixed, 5) * 31 + Double.hashCode(value);
        }
        this.hash = mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BlockPoint point && kind == point.kind && Arrays.equals(values, point.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "the point " + Arrays.toString(values) + " of the blocks of kind " + kind;
    }
}
