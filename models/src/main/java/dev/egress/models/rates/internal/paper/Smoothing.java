package dev.egress.models.rates.internal.paper;

import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Sequencing;
import dev.egress.models.rates.internal.core.Workload;
import java.util.List;
import java.util.function.Function;

/** The heuristics of Section 4.2, which make a schedule from a preemptive one. */
public final class Smoothing {
    private Smoothing() {}

    /** RIH1 or RIH2, by the way to flatten a profile. The schedule is only a trial, and often overloads a resource. */
    public static void flatten(
            SearchState state, List<RateProfile> profiles, Function<RateProfile, RateProfile.Piece> flattening) {
        List<RateProfile.Piece> runs = profiles.stream().map(flattening).toList();
        Workload workload = state.workload();
        double[] starts = workload.each(j -> runs.get(j).from());
        Schedule trial =
                new Schedule(workload, starts, workload.each(j -> runs.get(j).rate()));
        if (trial.isFeasible()) {
            state.offerIfOnTime(trial);
        }
    }

    /** Takes only the sequencing of RIH1's intervals, and finds the best rates for it. */
    public static void sequence(SearchState state, List<RateProfile> profiles, RateProgram program) {
        Sequencing sequencing = Sequencing.of(
                state.workload(),
                j -> profiles.get(j).first().from(),
                j -> profiles.get(j).last().to());
        program.best(sequencing, state.target()).ifPresent(state::offerIfOnTime);
    }
}
