package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Amounts;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Errors of which each is {@code rho} times the one before, plus normal noise with deviation {@code sigma}. */
public record Autoregression(double rho, double sigma) {
    public Autoregression {
        if (!(Math.abs(rho) <= 2)) {
            throw new IllegalArgumentException("rho must be from -2 to 2, not " + rho);
        }
        Amounts.require("sigma", sigma);
    }

    /** The most likely parameters, given each series' first value. */
    public static Autoregression fit(List<double[]> series) {
        double rho =
                total(series, (before, after) -> before * after) / total(series, (before, after) -> before * before);
        if (!Double.isFinite(rho)) {
            throw new IllegalArgumentException(
                    "the errors cannot be fitted, since none but the last of a row differs from zero");
        }
        double squares = total(series, (before, after) -> (after - rho * before) * (after - rho * before));
        return new Autoregression(rho, Math.sqrt(squares / total(series, (before, after) -> 1)));
    }

    private static double total(List<double[]> series, DoubleBinaryOperator ofStep) {
        return series.stream()
                .flatMapToDouble(errors -> IntStream.range(1, errors.length)
                        .mapToDouble(at -> ofStep.applyAsDouble(errors[at - 1], errors[at])))
                .sum();
    }

    public double after(double error, Random random) {
        return rho * error + sigma * random.nextGaussian();
    }
}
