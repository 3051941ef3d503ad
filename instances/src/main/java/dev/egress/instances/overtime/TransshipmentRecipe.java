package dev.egress.instances.overtime;

import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A square grid with an arc each way between neighbours, and terminals at random nodes. Each number is drawn from 1 to its largest. */
public record TransshipmentRecipe(
        int side, int sources, int sinks, int largestCapacity, int largestTime, int largestSupply, TimeModel time) {
    public static final TransshipmentRecipe SMALL = new TransshipmentRecipe(5, 4, 2, 5, 10, 200, TimeModel.CONTINUOUS);

    public TransshipmentRecipe {
        Parameters.requireBetween("side", side, 2, 300);
        Parameters.requireBetween("sources", sources, 1, side * side - 1);
        Parameters.requireBetween("sinks", sinks, 1, side * side - sources);
        Parameters.requireBetween("largestCapacity", largestCapacity, 1, 1_000_000);
        Parameters.requireBetween("largestTime", largestTime, 1, 1_000_000);
        Parameters.requireBetween("largestSupply", largestSupply, sinks, Integer.MAX_VALUE);
    }

    public TransshipmentInstance draw(long seed) {
        Random random = Parameters.random(seed);
        List<String> nodes = new ArrayList<>(IntStream.range(0, side * side)
                .mapToObj(node -> node / side + "," + node % side)
                .toList());
        List<TimedArc> arcs = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            for (int next : List.of(node % side + 1 < side ? node + 1 : nodes.size(), node + side)) {
                if (next < nodes.size()) {
                    arcs.add(new TimedArc(
                            nodes.get(node),
                            nodes.get(next),
                            1 + random.nextInt(largestCapacity),
                            1 + random.nextInt(largestTime)));
                    arcs.add(new TimedArc(
                            nodes.get(next),
                            nodes.get(node),
                            1 + random.nextInt(largestCapacity),
                            1 + random.nextInt(largestTime)));
                }
            }
        }
        Collections.shuffle(nodes, random);
        List<NodeAmount> supplies = nodes.subList(0, sources).stream()
                .map(node -> new NodeAmount(node, Math.max(sinks, 1 + random.nextInt(largestSupply))))
                .toList();
        return new TransshipmentInstance(
                time, supplies, RoadImport.sharedEqually(supplies, nodes.subList(sources, sources + sinks)), arcs);
    }
}
