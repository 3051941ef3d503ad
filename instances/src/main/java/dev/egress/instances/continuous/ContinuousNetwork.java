package dev.egress.instances.continuous;

import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.Digraph;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A network whose costs, capacities, transit times and supplies change over time. Nodes and arcs are numbered from zero.
 *
 * @param horizon a duration in continuous time, and the last step in discrete time; compute with {@link #span()}
 */
public record ContinuousNetwork(TimeModel time, Exact horizon, List<Node> nodes, List<Arc> arcs) {
    private static final BigFraction LONGEST = new BigFraction(1_000_000);

    /**
     * A node. What is null is zero, except that a null {@code storageCapacity} is no limit.
     *
     * @param initial stored at the start
     * @param required the least that is stored at the end
     * @param supply a rate; a demand is negative
     * @param storageCost for a unit of flow and of time
     */
    public record Node(
            String name,
            @Nullable Exact initial,
            @Nullable Exact required,
            @Nullable Profile supply,
            @Nullable Profile storageCost,
            @Nullable Profile storageCapacity) {
        public BigFraction initialOrZero() {
            return initial == null ? BigFraction.ZERO : initial.value();
        }

        public BigFraction requiredOrZero() {
            return required == null ? BigFraction.ZERO : required.value();
        }

        public Profile supplyOrZero() {
            return Objects.requireNonNullElse(supply, Profile.ZERO);
        }

        public Profile storageCostOrZero() {
            return Objects.requireNonNullElse(storageCost, Profile.ZERO);
        }

        public Stream<Profile> profiles() {
            return Stream.of(
                    supplyOrZero(), storageCostOrZero(), Objects.requireNonNullElse(storageCapacity, Profile.ZERO));
        }
    }

    /** An arc. Its figures are those of the moment of entry, and its capacity limits the rate. */
    public record Arc(String from, String to, Profile transit, Profile capacity, Profile cost) {
        public Stream<Profile> profiles() {
            return Stream.of(transit, capacity, cost);
        }
    }

    /** Refuses an instance that makes no sense, with a message that names the field. */
    public ContinuousNetwork {
        nodes = List.copyOf(nodes);
        arcs = List.copyOf(arcs);
        if (time == TimeModel.DISCRETE && !Fractions.isWhole(horizon.value())) {
            throw new IllegalArgumentException(
                    "in discrete time the horizon is the last step, so it cannot be " + horizon);
        } else if (horizon.value().signum() < (time == TimeModel.DISCRETE ? 0 : 1)
                || horizon.value().compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("the horizon must last some time and be at most 1e6, not " + horizon);
        }
        new NetworkRules(time, span(time, horizon).duration()).enforce(nodes, arcs);
    }

    /** How long the flow may last, however time is counted. */
    public Horizon span() {
        return span(time, horizon);
    }

    private static Horizon span(TimeModel time, Exact stated) {
        return time == TimeModel.DISCRETE
                ? Horizon.throughStep(stated.value().longValue())
                : Horizon.lasting(stated.value());
    }

    /** The arcs with their ends as numbers. */
    public Digraph graph() {
        Map<String, Integer> numbers = new HashMap<>();
        nodes.forEach(node -> numbers.put(node.name(), numbers.size()));
        return new Digraph(
                nodes.size(),
                arcs.stream()
                        .mapToInt(arc -> Objects.requireNonNull(numbers.get(arc.from())))
                        .toArray(),
                arcs.stream()
                        .mapToInt(arc -> Objects.requireNonNull(numbers.get(arc.to())))
                        .toArray());
    }

    /** Whether the node must hold something at the end, or has a demand before then. */
    public boolean isSink(int node) {
        Profile supply = nodes.get(node).supplyOrZero();
        return nodes.get(node).requiredOrZero().signum() > 0
                || supply.starts().headSet(span().duration()).stream()
                        .anyMatch(start -> supply.at(start).signum() < 0);
    }

    public String arcName(int arc) {
        return "arc " + arc + " (" + arcs.get(arc).from() + "->" + arcs.get(arc).to() + ")";
    }
}
