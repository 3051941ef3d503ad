package dev.egress.models.hurricane.internal.core;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A policy's plan on a chain with too many paths to list: a few runs, and the cost of many. */
public final class Sample {
    /** Each path is checked as it is simulated, and so many are kept for anyone to check again. */
    private static final int KEPT = 20;

    /** These are simulated even after a limit, since a plan is owed. */
    public static final int FEWEST = 2;

    private Sample() {}

    /** Goes on in batches, while there is time. Empty if a run fails its check. */
    public static Optional<HurricanePlan> of(
            SearchState search, Player player, int paths, int batch, BooleanSupplier inTime) {
        Random random = search.random(SearchState.Purpose.ESTIMATING);
        List<Played> kept = new ArrayList<>();
        List<Double> costs = new ArrayList<>();
        while (costs.size() < paths && (costs.size() < FEWEST || inTime.getAsBoolean())) {
            List<List<Sighting>> storms = new ArrayList<>();
            // Two batches may break a tie differently, and the kept runs must agree. So the second batch plays the
            // first again.
            boolean again = costs.size() == FEWEST;
            if (again) {
                kept.forEach(played -> storms.add(played.storm()));
            }
            Stream.generate(() -> search.weather().chain().complete(List.of(), random))
                    .limit(Math.min(costs.isEmpty() ? FEWEST : batch, paths - costs.size()))
                    .forEach(storms::add);
            List<Played> runs = costs.isEmpty()
                    ? player.play().apply(storms)
                    : search.unlessStopped(() -> player.play().apply(storms)).orElse(List.of());
            if (again && !runs.isEmpty()) {
                kept.clear();
                costs.clear();
            }
            for (Played played : runs) {
                Optional<Costs> checked = played.costs(search);
                if (checked.isEmpty()) {
                    return Optional.empty();
                }
                costs.add(checked.get().total());
                if (kept.size() < KEPT) {
                    kept.add(played);
                }
            }
        }
        if (costs.size() < paths) {
            search.note("There was time to simulate " + costs.size() + " of the " + paths + " paths.");
        }
        return Optional.of(new HurricanePlan(
                kept.get(0).open(), kept.stream().map(Played::run).toList(), costs, null, null));
    }
}
