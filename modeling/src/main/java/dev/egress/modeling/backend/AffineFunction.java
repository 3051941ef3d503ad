package dev.egress.modeling.backend;

import java.util.Arrays;

/** The sum of {@code values[k] * x[columns[k]]}, each column once, plus a constant. */
public record AffineFunction(int[] columns, double[] values, double constant) {
    public static AffineFunction of(double constant) {
        return new AffineFunction(new int[0], new double[0], constant);
    }

    public boolean isConstant() {
        return columns.length == 0;
    }

    public double valueAt(double[] point) {
        double total = constant;
        for (int k = 0; k < columns.length; k++) {
            total += values[k] * point[columns[k]];
        }
        return total;
    }

    public AffineFunction times(double factor) {
        return new AffineFunction(
                columns, Arrays.stream(values).map(value -> factor * value).toArray(), factor * constant);
    }

    /** The row that keeps it between these values. */
    public Row between(double lower, double upper) {
        return new Row(columns, values, lower - constant, upper - constant);
    }
}
