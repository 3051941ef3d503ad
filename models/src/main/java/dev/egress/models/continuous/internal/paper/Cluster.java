package dev.egress.models.continuous.internal.paper;

import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.networks.Digraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Node-time pairs that arcs join in either direction, with those arcs (Definition 3.5). Its intervals are equally long. */
public record Cluster(List<Partition.Stay> stays, List<Cluster.Crossing> crossings) {
    /** A leg, with its ends as places in {@code stays}. */
    record Crossing(Partition.Leg leg, int tail, int head) {}

    public static List<Cluster> allOf(Partition partition) {
        Digraph graph = partition.network().graph();
        Function<Partition.Leg, Partition.Stay> tail = leg -> new Partition.Stay(graph.tail(leg.arc()), leg.entry());
        Function<Partition.Leg, Partition.Stay> head = leg -> new Partition.Stay(graph.head(leg.arc()), leg.exit());
        List<Partition.Stay> stays = partition.stays();
        List<Partition.Leg> legs = partition.legs();
        UnionFind joined = new UnionFind(stays.size());
        legs.forEach(leg -> joined.union(partition.indexOf(tail.apply(leg)), partition.indexOf(head.apply(leg))));

        Map<Integer, Cluster> byRoot = new LinkedHashMap<>();
        int[] place = new int[stays.size()];
        for (int at = 0; at < stays.size(); at++) {
            Cluster cluster =
                    byRoot.computeIfAbsent(joined.find(at), root -> new Cluster(new ArrayList<>(), new ArrayList<>()));
            place[at] = cluster.stays().size();
            cluster.stays().add(stays.get(at));
        }
        for (Partition.Leg leg : legs) {
            int from = partition.indexOf(tail.apply(leg));
            Objects.requireNonNull(byRoot.get(joined.find(from)))
                    .crossings()
                    .add(new Crossing(leg, place[from], place[partition.indexOf(head.apply(leg))]));
        }
        return List.copyOf(byRoot.values());
    }
}
