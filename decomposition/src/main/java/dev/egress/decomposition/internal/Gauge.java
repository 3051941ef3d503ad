package dev.egress.decomposition.internal;

import java.util.Arrays;

/** A linear function of the columns that is not negative in any solution, such as the distance to a bound. */
record Gauge(int[] columns, double[] values, double constant) {
    double at(double[] point) {
        double value = constant;
        for (int k = 0; k < columns.length; k++) {
            value += values[k] * point[columns[k]];
        }
        return value;
    }

    Gauge negated() {
        return new Gauge(columns, Arrays.stream(values).map(value -> -value).toArray(), -constant);
    }
}
