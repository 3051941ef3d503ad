package dev.egress.plugin;

/** Units for a model's amounts. Solvers' tolerances are absolute, and a power of two rescales a number without changing a digit. */
public final class PowersOfTwo {
    private PowersOfTwo() {}

    /** The unit in which the value is at least 1 and below 2. For a value that is not above zero it is 1. */
    public static double unitOf(double value) {
        return unitOf(value, 0);
    }

    /** The unit in which the value is at least 2 to the power of {@code exponent}, and below twice that. */
    public static double unitOf(double value, int exponent) {
        return value > 0 ? Math.scalb(1.0, Math.getExponent(value) - exponent) : 1;
    }
}
