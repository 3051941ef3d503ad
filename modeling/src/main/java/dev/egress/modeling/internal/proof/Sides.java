package dev.egress.modeling.internal.proof;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The present lower and upper sides of all columns, or of all rows. An infinite one is null. */
final class Sides {
    private final @Nullable Side[] lower;
    private final @Nullable Side[] upper;

    Sides(int count) {
        this.lower = new Side[count];
        this.upper = new Side[count];
    }

    /** The side that a multiplier of this sign applies to: the lower for a positive one. */
    @Nullable
    Side facing(int position, int sign) {
        return sign > 0 ? lower[position] : upper[position];
    }

    Side known(int position, int sign) {
        return requireNonNull(facing(position, sign));
    }

    void set(int position, int sign, @Nullable Side side) {
        if (sign > 0) {
            lower[position] = side;
        } else {
            upper[position] = side;
        }
    }

    double approximately(int position, int sign) {
        Side side = facing(position, sign);
        return side == null ? -sign * Double.POSITIVE_INFINITY : side.value().doubleValue();
    }

    double width(int position) {
        return approximately(position, -1) - approximately(position, 1);
    }

    boolean areCrossed(int position) {
        Side least = lower[position];
        Side most = upper[position];
        return least != null && most != null && least.value().compareTo(most.value()) > 0;
    }
}
