package dev.egress.instances.overtime;

import dev.egress.instances.internal.Slips;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.StepProfile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * As much as possible is to have reached the sink at every moment. It comes either from one source without a limit, up to a horizon, or
 * from supplies. Only the first kind, in discrete time, may have arcs that change and limits on storage.
 *
 * @param horizon as the time model states it
 * @param storage any amount may wait at the nodes that it leaves out
 */
public record EarliestArrivalInstance(
        TimeModel time,
        String sink,
        @Nullable String source,
        @Nullable Long horizon,
        @Nullable List<NodeAmount> supplies,
        List<Arc> arcs,
        @Nullable List<Storage> storage) {
    /** Capacity and time are by the step of entry, and keep their last values. */
    public record Arc(String from, String to, List<Long> capacity, List<Long> time) {
        public Arc {
            capacity = bySteps("capacity", capacity);
            time = bySteps("time", time);
            if (from.equals(to)) {
                throw new IllegalArgumentException("the arc starts and ends at node '" + from + "'");
            }
        }

        public static Arc of(TimedArc arc) {
            return new Arc(arc.from(), arc.to(), List.of(arc.capacity()), List.of(arc.time()));
        }

        boolean changes() {
            return profile(capacity).settlesAt() > 0 || profile(time).settlesAt() > 0;
        }
    }

    /** What may wait from each step to the next. */
    public record Storage(String node, List<Long> most) {
        public Storage {
            most = bySteps("most", most);
        }
    }

    public EarliestArrivalInstance {
        arcs = List.copyOf(arcs);
        supplies = supplies == null ? null : List.copyOf(supplies);
        storage = storage == null || storage.isEmpty() ? null : List.copyOf(storage);
        NamedNetwork network = network(arcs, storage);
        network.node("sink", sink);
        for (Storage limit : Objects.requireNonNullElse(storage, List.<Storage>of())) {
            if (limit.node().equals(sink) || limit.node().equals(source)) {
                throw new IllegalArgumentException(
                        "storage: node '" + limit.node() + "' is the source or the sink, which have no limit");
            }
        }
        if (supplies != null && source == null && horizon == null) {
            NodeAmount.requireNodes("supplies", supplies, network, new HashSet<>(Set.of(sink)));
        } else if (supplies != null || source == null || horizon == null) {
            throw new IllegalArgumentException("give either a source and a horizon, or supplies");
        } else if (network.node("source", source) == network.node("sink", sink)) {
            throw new IllegalArgumentException("sink: node '" + sink + "' is the source");
        } else {
            TimedArc.requireAmount("horizon", horizon);
        }
        if ((supplies != null || time == TimeModel.CONTINUOUS)
                && (storage != null || arcs.stream().anyMatch(Arc::changes))) {
            throw new IllegalArgumentException(
                    "arcs that change and limits on storage need discrete time, a source and a horizon");
        }
    }

    public NamedNetwork toNetwork() {
        return network(arcs, storage);
    }

    private static NamedNetwork network(List<Arc> arcs, @Nullable List<Storage> storage) {
        Map<String, Integer> numbers =
                NamedNetwork.numbers(arcs.stream().flatMap(arc -> Stream.of(arc.from(), arc.to())));
        DynamicNetwork.Builder builder = DynamicNetwork.builder(numbers.size());
        arcs.forEach(arc -> builder.addArc(
                Objects.requireNonNull(numbers.get(arc.from())),
                Objects.requireNonNull(numbers.get(arc.to())),
                profile(arc.capacity()),
                profile(arc.time())));
        List<Storage> limits = Objects.requireNonNullElse(storage, List.of());
        Set<String> limited = new HashSet<>();
        for (int at = 0; at < limits.size(); at++) {
            String name = limits.get(at).node();
            Integer node = numbers.get(name);
            if (node == null || !limited.add(name)) {
                throw new IllegalArgumentException("storage[" + at + "]: node '" + name
                        + (node == null
                                ? "' is touched by no arc" + Slips.suggestion(name, numbers.keySet())
                                : "' has a limit already"));
            }
            builder.limitStorage(node, profile(limits.get(at).most()));
        }
        return new NamedNetwork(builder.build(), List.copyOf(numbers.keySet()));
    }

    private static List<Long> bySteps(String field, List<Long> values) {
        if (values.isEmpty()) {
            throw new IllegalArgumentException(field + " needs a value for step 0");
        }
        values.forEach(value -> TimedArc.requireAmount(field, value));
        return List.copyOf(values);
    }

    private static StepProfile profile(List<Long> values) {
        return StepProfile.of(values.stream().mapToLong(Long::longValue).toArray());
    }
}
