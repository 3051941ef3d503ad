package dev.egress.models.hurricane.internal.core;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Replay;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import java.util.List;
import java.util.Optional;

/** What a policy did in one storm. */
public record Played(List<Sighting> storm, List<Integer> open, List<HurricanePlan.Period> periods) {
    /** As the checker counts them. Empty for a run that it faults, which is rejected, and with it any mean that it belongs to. */
    public Optional<Costs> costs(SearchState search) {
        Replay replay = new Replay(search.hurricane(), open, Storms.demandsOf(storm), periods);
        replay.violations().forEach(violation -> search.reject("a simulated storm, in " + violation));
        return replay.violations().isEmpty() ? Optional.of(replay.costs()) : Optional.empty();
    }

    /** For a path of the chain. */
    HurricanePlan.Run run() {
        return new HurricanePlan.Run(
                storm.stream()
                        .map(sighting -> ((Sighting.OnChain) sighting).state())
                        .toList(),
                null,
                periods);
    }

    public static HurricanePlan everyPath(List<Played> paths) {
        return new HurricanePlan(
                paths.get(0).open(), paths.stream().map(Played::run).toList(), null, null, null);
    }
}
