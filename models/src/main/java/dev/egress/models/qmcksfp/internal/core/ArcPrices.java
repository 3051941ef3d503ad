package dev.egress.models.qmcksfp.internal.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Prices for entering arcs at steps up to a horizon. */
public final class ArcPrices {
    private static final double[] FREE = {};

    private final Network network;
    private final int horizon;
    private final double[][] prices;
    private boolean hasNegative;

    public ArcPrices(Network network, int horizon) {
        this.network = network;
        this.horizon = horizon;
        this.prices = new double[network.graph().arcCount()][];
        Arrays.fill(prices, FREE);
    }

    public int horizon() {
        return horizon;
    }

    /** A price that is negative, or round-off, counts as zero. */
    public void set(ArcStep entry, double price) {
        setSigned(entry, Math.max(0, price));
    }

    /** Of the searches, only labelling takes negative prices. */
    public void setSigned(ArcStep entry, double price) {
        if (Math.abs(price) > 1e-11) {
            hasNegative |= price < 0;
            if (!isPriced(entry.arc())) {
                prices[entry.arc()] = new double[horizon + 1];
            }
            prices[entry.arc()][entry.step()] = price;
        }
    }

    public boolean hasNegative() {
        return hasNegative;
    }

    boolean isPriced(int arc) {
        return prices[arc].length > 0;
    }

    public double at(int arc, int step) {
        return isPriced(arc) ? prices[arc][step] : 0;
    }

    /** What it costs to leave on the path at each step. */
    public double[] along(FlowPath path) {
        double[] costs = new double[path.departureCount(horizon)];
        for (int leg = 0; leg < path.legs(); leg++) {
            double[] own = prices[path.arc(leg)];
            for (int step = 0; own.length > 0 && step < costs.length; step++) {
                costs[step] += own[step + path.offset(leg)];
            }
        }
        return costs;
    }

    /** What all the capacity is worth. No plan pays more. */
    public double worth() {
        return IntStream.range(0, prices.length)
                .filter(this::isPriced)
                .mapToDouble(arc ->
                        network.capacity(arc) * Arrays.stream(prices[arc]).sum())
                .sum();
    }
}
