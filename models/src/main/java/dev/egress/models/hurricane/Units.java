package dev.egress.models.hurricane;

import dev.egress.instances.hurricane.Hurricane;
import java.util.Collections;
import java.util.stream.DoubleStream;

/**
 * How many people, or items, and how much money are one unit in a model. They are powers of two, which bring any instance's numbers to a
 * size that suits the solvers' tolerances without changing a digit.
 */
record Units(double people, double price) {
    static final Units PLAIN = new Units(1, 1);

    static Units of(Hurricane hurricane) {
        double smallest = hurricane.demandPoints().stream()
                .mapToDouble(Hurricane.DemandPoint::population)
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        double[] prices = DoubleStream.concat(
                        DoubleStream.of(hurricane.purchase() * hurricane.need(), hurricane.penalty()),
                        hurricane.evacuationCost().stream().mapToDouble(Collections::min))
                .filter(price -> price > 0)
                .sorted()
                .toArray();
        return new Units(
                powerOfTwo(Math.sqrt(smallest * hurricane.population()) / 128),
                prices.length == 0 ? 1 : powerOfTwo(prices[prices.length / 2] / 4));
    }

    private static double powerOfTwo(double value) {
        return value > 0 ? Math.scalb(1.0, Math.getExponent(value)) : 1;
    }

    double money() {
        return people * price;
    }
}
