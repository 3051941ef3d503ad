package dev.egress.networks.internal.overtime;

import dev.egress.limits.Checkpoint;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** A static flow that is being changed, with the time that it needs for the delivery. */
final class RatioFlow {
    private final Delivery delivery;
    private final long scale;
    private final Residual residual;
    private long value;
    private long cost;

    /** Flows and the amount count in parts of one over the scale. */
    RatioFlow(Delivery delivery, long scale) {
        this.delivery = delivery;
        this.scale = scale;
        this.residual = new Residual(
                Residual.staticArcs(delivery.network(), 0, scale, 1).build());
    }

    Residual residual() {
        return residual;
    }

    /** What the sink gains. */
    long value() {
        return value;
    }

    /** The amount plus the cost, which over the value is the time. */
    long load() {
        return Math.addExact(Math.multiplyExact(delivery.amount(), scale), cost);
    }

    void push(int edge, long amount) {
        residual.push(edge, amount);
        cost = Math.addExact(cost, Math.multiplyExact(amount, residual.cost(edge)));
        value += (residual.head(edge) == delivery.sink() ? amount : 0)
                - (residual.tail(edge) == delivery.sink() ? amount : 0);
    }

    /** Positive if the time is longer, as it is without any flow. */
    int compareTime(long length) {
        return value == 0 ? 1 : new BigFraction(load(), value).compareTo(new BigFraction(length));
    }

    /**
     * Takes back paths that are longer than the time, and fills shorter ones. The flow must be a cheapest of its value.
     * Returns the number of paths.
     */
    long settle() {
        long paths = 0;
        while (value > 0 && fill(delivery.sink(), delivery.source(), length -> compareTime(-length) < 0)) {
            paths++;
        }
        while (fill(delivery.source(), delivery.sink(), length -> compareTime(length) > 0)) {
            paths++;
        }
        return paths;
    }

    StaticFlow toFlow() {
        return delivery.flow(residual.flows(), scale);
    }

    private boolean fill(int from, int to, LongPredicate helps) {
        Checkpoint.pass();
        Distances distances = Distances.from(residual, from);
        if (!distances.reaches(to) || !helps.test(distances.of(to))) {
            return false;
        }
        int[] path = distances.path(to);
        long amount = residual.room(path);
        IntStream.of(path).forEach(edge -> push(edge, amount));
        return true;
    }
}
