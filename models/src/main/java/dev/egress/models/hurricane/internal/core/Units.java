package dev.egress.models.hurricane.internal.core;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.plugin.PowersOfTwo;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How many people, and how much money for each, are one unit in a model. They are powers of two, which bring any instance's numbers to
 * a size that suits the solvers' tolerances without changing a digit.
 *
 * @param items for each of those people, in a unit of items
 */
public record Units(double people, double items, double price) {
    static final Units PLAIN = new Units(1, 1, 1);

    /** Items are counted in what one person needs in a period. */
    static Units of(Hurricane hurricane) {
        double smallest = hurricane.demandPoints().stream()
                .mapToDouble(Hurricane.DemandPoint::population)
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        return new Units(
                PowersOfTwo.unitOf(Math.sqrt(smallest * hurricane.population()) / 128),
                hurricane.need(),
                PowersOfTwo.unitOf(lowPrice(hurricane)));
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

    public double money() {
        return people * price;
    }
}
