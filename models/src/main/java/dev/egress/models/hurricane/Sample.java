package dev.egress.models.hurricane;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A policy's plan on a chain with too many paths to list: a few runs, and the cost of many. */
final class Sample {
    /** Each path is checked as it is simulated, and so many are kept for anyone to check again. */
    private static final int KEPT = 20;

    /** These are simulated even after a limit, since a plan is owed. */
    static final int FEWEST = 2;

    private Sample() {}

    /** Goes on in batches, while there is time. */
    static HurricanePlan of(Bench bench, Player player, int paths, int batch, BooleanSupplier inTime) {
        Random random = bench.random(Bench.Purpose.ESTIMATING);
        List<Played> kept = new ArrayList<>();
        List<Double> costs = new ArrayList<>();
        while (costs.size() < paths && (costs.size() < FEWEST || inTime.getAsBoolean())) {
            List<List<Sighting>> storms = Stream.generate(
                            () -> bench.weather().chain().complete(List.of(), random))
                    .limit(Math.min(costs.isEmpty() ? FEWEST : batch, paths - costs.size()))
                    .toList();
            for (Played played : costs.size() < FEWEST
                    ? player.play().apply(storms)
                    : bench.unlessStopped(() -> player.play().apply(storms)).orElse(List.of())) {
                costs.add(played.costs(bench.hurricane()).total());
                if (kept.size() < KEPT) {
                    kept.add(played);
                }
            }
        }
        if (costs.size() < paths) {
            bench.board().note("There was time to simulate " + costs.size() + " of the " + paths + " paths.");
        }
        return new HurricanePlan(
                kept.get(0).open(), kept.stream().map(Played::run).toList(), costs, null, null);
    }
}
