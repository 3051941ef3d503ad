package dev.egress.instances.qmcksfp;

import dev.egress.instances.Place;
import dev.egress.networks.Digraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Commodities to be sent through a network as quickly as possible, each on at most {@code k} paths.
 *
 * @param horizon the last step at which anything may arrive, or null for no limit
 * @param places where the nodes are, for maps
 */
public record Shipping(
        int k,
        @Nullable Integer horizon,
        List<Arc> arcs,
        List<Commodity> commodities,
        @Nullable List<Place> places) {
    public static final int LONGEST_HORIZON = 100_000;

    /** Refuses an instance that makes no sense, with a message that names the field. */
    public Shipping {
        arcs = List.copyOf(arcs);
        commodities = List.copyOf(commodities);
        places = places == null ? null : List.copyOf(places);
        if (k < 1) {
            throw new IllegalArgumentException("k must be at least 1, not " + k + ": every commodity needs a path");
        } else if (horizon != null && (horizon < 0 || horizon > LONGEST_HORIZON)) {
            throw new IllegalArgumentException("horizon must be from 0 to " + LONGEST_HORIZON + ", not " + horizon);
        }
        ShippingRules.check(arcs, commodities, places);
    }

    public Shipping(int k, List<Arc> arcs, List<Commodity> commodities) {
        this(k, null, arcs, commodities, null);
    }

    public Shipping withK(int paths) {
        return new Shipping(paths, horizon, arcs, commodities, places);
    }

    public Shipping withHorizon(int last) {
        return new Shipping(k, last, arcs, commodities, places);
    }

    public Shipping withDemandsTimes(double factor) {
        return new Shipping(
                k,
                horizon,
                arcs,
                commodities.stream()
                        .map(commodity -> new Commodity(commodity.from(), commodity.to(), commodity.demand() * factor))
                        .toList(),
                places);
    }

    /** In the order in which the arcs name them. */
    public List<String> nodes() {
        return ShippingRules.nodes(arcs);
    }

    /** Its nodes are numbered as in {@link #nodes}, and its arcs as in {@link #arcs}. */
    public Digraph graph() {
        return ShippingRules.graph(arcs);
    }

    /**
     * An arc. Others may join the same nodes.
     *
     * @param time the steps that it takes to pass
     * @param capacity what all commodities together may send into it in one step
     */
    public record Arc(String from, String to, int time, double capacity) {
        public Arc {
            String name = "arc " + from + "->" + to;
            if (from.equals(to)) {
                throw new IllegalArgumentException(name + " starts and ends at the same node");
            } else if (time < 0 || time > LONGEST_HORIZON) {
                throw new IllegalArgumentException(
                        name + ": time must be from 0 to " + LONGEST_HORIZON + ", not " + time);
            } else if (!(capacity > 0 && Double.isFinite(capacity))) {
                throw new IllegalArgumentException(name + ": capacity must be above zero, not " + capacity);
            }
        }

        @Override
        public String toString() {
            return from + "->" + to;
        }
    }

    /** An amount to send from one node to another. */
    public record Commodity(String from, String to, double demand) {
        public Commodity {
            String name = "commodity " + from + "->" + to;
            if (from.equals(to)) {
                throw new IllegalArgumentException(name + " starts at its destination");
            } else if (!(demand > 0 && Double.isFinite(demand))) {
                throw new IllegalArgumentException(name + ": demand must be above zero, not " + demand);
            }
        }

        @Override
        public String toString() {
            return from + "->" + to;
        }
    }
}
