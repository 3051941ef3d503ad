package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.modeling.Indices;
import java.util.List;
import java.util.stream.IntStream;

/** The instance's numbers as the model uses them. Capacities are cut to what can be of use, since they multiply binaries. */
record Coefficients(ReliefNetwork network) {
    List<Integer> newShelters() {
        return Indices.upTo(network.shelters().size()).stream()
                .filter(shelter -> !network.shelters().get(shelter).existing())
                .toList();
    }

    boolean isInReach(int shelter, int area) {
        return network.distance().get(shelter).get(area) <= network.maxDistance();
    }

    /** What the centre can store or send, up to all that it can have received. */
    double capacity(int centre, Batch batch) {
        ReliefNetwork.Centre own = network.centres().get(centre);
        double inflow = own.inflow().get(batch.supply()).stream()
                .limit(batch.period() + 1L)
                .mapToDouble(Double::doubleValue)
                .sum();
        return Math.min(own.capacity().get(batch.supply()), own.initialStock().get(batch.supply()) + inflow);
    }

    /** What all centres together can send. */
    double capacity(Batch batch) {
        return IntStream.range(0, network.centres().size())
                .mapToDouble(centre -> capacity(centre, batch))
                .sum();
    }

    /** What the shelter can receive. */
    double intake(int shelter, Batch batch) {
        return Math.min(network.shelters().get(shelter).supplyCapacity(), capacity(batch));
    }

    double beds(int shelter) {
        double arrivals = IntStream.range(0, network.areas().size())
                .filter(area -> isInReach(shelter, area))
                .mapToDouble(area -> IntStream.range(0, network.periods())
                        .mapToDouble(period -> mostMoved(shelter, area, period))
                        .sum())
                .sum();
        return Math.min(arrivals, network.shelters().get(shelter).peopleCapacity());
    }

    double injured(int area, int period) {
        return network.areas().get(area).injured().get(period);
    }

    double mostMoved(int shelter, int area, int period) {
        return Math.min(
                injured(area, period), network.arcCapacity().get(shelter).get(area));
    }

    /** The most people whom (15) can ask to be moved, over the interval (3). */
    double mostAsked(int area, int period) {
        return injured(area, period)
                * Math.min(1, network.areas().get(area).rate().get(period) * (1 + network.rateUncertainty()));
    }

    double shippingFare(int centre, int shelter, int period) {
        return network.transportCost().get(centre).get(shelter).get(period);
    }

    double leastShippingFare(int centre, int period) {
        return IntStream.range(0, network.shelters().size())
                .mapToDouble(shelter -> shippingFare(centre, shelter, period))
                .min()
                .orElse(0);
    }

    double movingFare(int shelter, int area, int period) {
        return network.distance().get(shelter).get(area)
                * network.evacuationCost().get(shelter).get(area).get(period);
    }
}
