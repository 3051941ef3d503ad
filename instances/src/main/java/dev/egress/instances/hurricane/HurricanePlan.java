package dev.egress.instances.hurricane;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shelters, and what is done in each storm.
 *
 * @param runs one for each scenario, or for each path of the chain; with {@code sampledCosts}, only for the first paths of that sample
 * @param sampledCosts of a policy on paths drawn from a chain that is too large to list
 * @param convergence of the method that made the plan
 * @param trials of several policies on the same unseen storms
 */
public record HurricanePlan(
        List<Integer> open,
        List<Run> runs,
        @Nullable List<Double> sampledCosts,
        @Nullable List<Moment> convergence,
        @Nullable List<Trial> trials) {
    public HurricanePlan {
        open = List.copyOf(open);
        runs = List.copyOf(runs);
        sampledCosts = sampledCosts == null ? null : List.copyOf(sampledCosts);
        convergence = convergence == null ? null : List.copyOf(convergence);
        trials = trials == null ? null : List.copyOf(trials);
    }

    public HurricanePlan withEvidence(List<Moment> moments, List<Trial> compared) {
        return new HurricanePlan(open, runs, sampledCosts, moments, compared);
    }

    /** One storm: the {@code states} of a path in the multi-stage model, and in the two-stage one the {@code scenario}. */
    public record Run(
            @Nullable List<Integer> states, @Nullable Integer scenario, List<Period> periods) {
        public Run {
            states = states == null ? null : List.copyOf(states);
            periods = List.copyOf(periods);
        }
    }

    /** What is moved in one period. Items that are bought or transferred can be used from the next, and emergency ones at once. */
    public record Period(
            List<Move> evacuated,
            List<Move> transferred,
            List<Supply> bought,
            List<Supply> emergency,
            List<Supply> salvaged) {
        public Period {
            evacuated = List.copyOf(evacuated);
            transferred = List.copyOf(transferred);
            bought = List.copyOf(bought);
            emergency = List.copyOf(emergency);
            salvaged = List.copyOf(salvaged);
        }
    }

    /** People from a demand point, or items from a shelter, to a shelter. */
    public record Move(int from, int to, double amount) {}

    /** Items into or out of a shelter. */
    public record Supply(int shelter, double amount) {}

    /** The bound after so many iterations, and the 95% interval of the policy's cost if it was simulated then. */
    public record Moment(
            long iteration,
            double bound,
            @Nullable Double mean,
            @Nullable Double halfWidth) {}

    /** A policy's cost in each storm, and its mean by parts. */
    public record Trial(String policy, List<Double> costs, Costs mean) {
        public Trial {
            costs = List.copyOf(costs);
        }
    }
}
