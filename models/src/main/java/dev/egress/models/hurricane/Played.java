package dev.egress.models.hurricane;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Replay;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.modeling.SolverException;
import java.util.List;

/** What a policy did in one storm. */
record Played(List<Sighting> storm, List<Integer> open, List<HurricanePlan.Period> periods) {
    /** As the checker counts them. A run that it faults must never reach a mean. */
    Costs costs(Hurricane hurricane) {
        Replay replay = new Replay(hurricane, open, Storms.demandsOf(storm), periods);
        if (!replay.violations().isEmpty()) {
            throw new SolverException("a simulated storm failed its check in "
                    + replay.violations().get(0));
        }
        return replay.costs();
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

    static HurricanePlan everyPath(List<Played> paths) {
        return new HurricanePlan(
                paths.get(0).open(), paths.stream().map(Played::run).toList(), null, null, null);
    }
}
