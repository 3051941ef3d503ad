package dev.egress.instances.multicommodity;

import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedArc;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commodities that share the capacities of a network, and are all to arrive as soon as possible.
 *
 * @param storage whether a commodity may wait at nodes other than its own sources and sinks
 * @param budget the most that all commodities may cost together
 */
public record SharedNetwork(
        TimeModel time, Boolean storage, @Nullable Long budget, List<Arc> arcs, List<Commodity> commodities) {
    /** {@code capacity} is a rate, and {@code cost} is for each unit that enters. */
    public record Arc(
            String from,
            String to,
            long capacity,
            long time,
            @Nullable Long cost) {
        public Arc {
            if (from.equals(to)) {
                throw new IllegalArgumentException("the arc starts and ends at node '" + from + "'");
            }
            Ranges.require("capacity", capacity, 0, TimedArc.LARGEST);
            Ranges.require("time", time, 0, TimedArc.LARGEST);
            Ranges.requireCost(cost);
        }
    }

    public SharedNetwork {
        arcs = List.copyOf(arcs);
        commodities = List.copyOf(commodities);
        Ranges.requireBudget(budget);
        if (commodities.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one commodity");
        }
        NamedNetwork named = named(arcs);
        Set<String> names = new HashSet<>();
        for (int index = 0; index < commodities.size(); index++) {
            Commodity commodity = commodities.get(index);
            String place = "commodities[" + index + "]";
            if (!names.add(commodity.name())) {
                throw new IllegalArgumentException(place + ": the name '" + commodity.name() + "' is used twice");
            }
            List<Long> costs = commodity.costs();
            if (costs != null && costs.size() != arcs.size()) {
                throw new IllegalArgumentException(
                        place + ": there are " + costs.size() + " costs for " + arcs.size() + " arcs");
            }
            Stream.concat(commodity.sources().stream(), commodity.sinks().stream())
                    .forEach(terminal -> named.node(place, terminal.node()));
        }
    }

    public NamedNetwork named() {
        return named(arcs);
    }

    private static NamedNetwork named(List<Arc> arcs) {
        return NamedNetwork.of(arcs.stream()
                .map(arc -> new TimedArc(arc.from(), arc.to(), arc.capacity(), arc.time()))
                .toList());
    }

    public long cost(Commodity commodity, int arc) {
        List<Long> own = commodity.costs();
        return own != null
                ? own.get(arc)
                : Objects.requireNonNullElse(arcs.get(arc).cost(), 0L);
    }
}
