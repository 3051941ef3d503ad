package dev.egress.models.continuous.internal.core;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Profile;
import dev.egress.networks.Digraph;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Names the sources from which nothing can reach a sink in time, even if it may wait anywhere. */
public final class StrandedSources {
    private StrandedSources() {}

    public static List<String> of(Partition partition) {
        ContinuousNetwork network = partition.network();
        if (IntStream.range(0, network.nodes().size()).noneMatch(network::isSink)) {
            return List.of();
        }
        int[] latest = latestDepartures(partition);
        List<String> notes = new ArrayList<>();
        for (int number = 0; number < latest.length; number++) {
            ContinuousNetwork.Node node = network.nodes().get(number);
            OptionalInt first = node.initialOrZero().signum() > 0
                    ? OptionalInt.of(0)
                    : intervalsWithSign(partition, node, 1).min();
            if (first.isPresent() && first.getAsInt() > latest[number]) {
                notes.add("Source '" + node.name() + "' cannot reach a sink within the horizon.");
            }
        }
        return notes;
    }

    /** By node, the last interval from which a sink can be reached, or -1. */
    private static int[] latestDepartures(Partition partition) {
        ContinuousNetwork network = partition.network();
        Digraph graph = network.graph();
        int[] latest = network.nodes().stream()
                .mapToInt(node -> node.requiredOrZero().signum() > 0
                        ? partition.size() - 1
                        : intervalsWithSign(partition, node, -1).max().orElse(-1))
                .toArray();
        List<Partition.Leg> open =
                partition.legs().stream().filter(leg -> isOpen(partition, leg)).toList();
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Partition.Leg leg : open) {
                if (leg.exit() <= latest[graph.head(leg.arc())] && leg.entry() > latest[graph.tail(leg.arc())]) {
                    latest[graph.tail(leg.arc())] = leg.entry();
                    changed = true;
                }
            }
        }
        return latest;
    }

    private static boolean isOpen(Partition partition, Partition.Leg leg) {
        Profile capacity = partition.network().arcs().get(leg.arc()).capacity();
        return capacity.at(partition.start(leg.entry())).signum() > 0;
    }

    private static IntStream intervalsWithSign(Partition partition, ContinuousNetwork.Node node, int sign) {
        return IntStream.range(0, partition.size())
                .filter(interval ->
                        node.supplyOrZero().at(partition.start(interval)).signum() == sign);
    }
}
