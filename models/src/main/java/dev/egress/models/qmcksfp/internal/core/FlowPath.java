package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A commodity's way from its origin to its destination. Only for the free flow and in pricing may it repeat a node. */
public final class FlowPath {
    private final int commodity;
    private final int[] arcs;
    private final int[] offsets;
    private final double bottleneck;
    private final double demand;
    private final int hash;

    public FlowPath(Network network, int commodity, int[] arcs) {
        this.commodity = commodity;
        this.arcs = arcs.clone();
        this.offsets = new int[arcs.length + 1];
        double narrowest = Double.POSITIVE_INFINITY;
        for (int leg = 0; leg < arcs.length; leg++) {
            // Anything beyond the longest horizon is equally useless, and must not overflow.
            offsets[leg + 1] = Math.min(Shipping.LONGEST_HORIZON + 1, offsets[leg] + network.time(arcs[leg]));
            narrowest = Math.min(narrowest, network.capacity(arcs[leg]));
        }
        this.bottleneck = narrowest;
        this.demand = network.demand(commodity);
        this.hash = 31 * Arrays.hashCode(arcs) + commodity;
    }

    /** A path that the user has named at this place. */
    public static FlowPath given(Network network, String place, int commodity, List<Integer> arcs) {
        ShippingChecker.faultOfPath(network.shipping(), commodity, arcs).ifPresent(fault -> {
            throw new InputException(place + ": " + fault);
        });
        return new FlowPath(
                network, commodity, arcs.stream().mapToInt(Integer::intValue).toArray());
    }

    /** What it adds to a model with this horizon. */
    long coefficients(int horizon) {
        return (long) departureCount(horizon) * (2 + legs());
    }

    public int commodity() {
        return commodity;
    }

    public int legs() {
        return arcs.length;
    }

    int arc(int leg) {
        return arcs[leg];
    }

    public List<Integer> arcs() {
        return IntStream.of(arcs).boxed().toList();
    }

    /** The steps from the departure to entering this leg. */
    int offset(int leg) {
        return offsets[leg];
    }

    public int length() {
        return offsets[arcs.length];
    }

    public double bottleneck() {
        return bottleneck;
    }

    public double transmissionTime() {
        return length() + demand / bottleneck;
    }

    /** At how many steps something can leave, and still arrive by the horizon. */
    public int departureCount(int horizon) {
        return Math.max(0, horizon - length() + 1);
    }

    public List<Integer> departures(int horizon) {
        return IntStream.range(0, departureCount(horizon)).boxed().toList();
    }

    /** The most that it can carry by the horizon. */
    public double most(int horizon) {
        return Math.min(demand, bottleneck * departureCount(horizon));
    }

    public FlowPath withoutCycles(Network network) {
        List<Integer> kept = new ArrayList<>();
        for (int arc : arcs) {
            kept.add(arc);
            IntStream.range(0, kept.size())
                    .filter(leg -> network.graph().tail(kept.get(leg))
                            == network.graph().head(arc))
                    .findFirst()
                    .ifPresent(leg -> kept.subList(leg, kept.size()).clear());
        }
        return new FlowPath(
                network, commodity, kept.stream().mapToInt(Integer::intValue).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FlowPath path && commodity == path.commodity && Arrays.equals(arcs, path.arcs);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return commodity + ":" + arcs().stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
