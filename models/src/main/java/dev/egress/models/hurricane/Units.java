package dev.egress.models.hurricane;

import dev.egress.instances.hurricane.Hurricane;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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
        return new Units(
                powerOfTwo(Math.sqrt(smallest * hurricane.population()) / 128), powerOfTwo(lowPrice(hurricane)));
    }

    /**
     * A price that is too small for its unit is lost in a solver's tolerance, and a huge one mostly means "never". So
     * this is a low one.
     */
    private static double lowPrice(Hurricane hurricane) {
        double item = hurricane.purchase() * hurricane.need();
        DoubleStream general = DoubleStream.of(
                hurricane.penalty(),
                item,
                item * hurricane.holdingFactor(),
                hurricane.purchase() * hurricane.hostingFactor());
        DoubleStream shipping =
                hurricane.shelters().stream().mapToDouble(shelter -> shelter.shipping() * hurricane.need());
        DoubleStream travel =
                hurricane.evacuationCost().stream().flatMap(List::stream).mapToDouble(Double::doubleValue);
        double[] prices = Stream.of(general, shipping, travel)
                .flatMapToDouble(some -> some)
                .filter(price -> price > 0)
                .sorted()
                .toArray();
        return prices.length == 0 ? 1 : Math.min(prices[prices.length / 4], 1024 * prices[0]);
    }

    private static double powerOfTwo(double value) {
        return value > 0 ? Math.scalb(1.0, Math.getExponent(value)) : 1;
    }

    double money() {
        return people * price;
    }
}
