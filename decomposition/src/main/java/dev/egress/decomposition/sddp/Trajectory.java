package dev.egress.decomposition.sddp;

import java.util.List;

/**
 * The decisions along one path.
 *
 * @param probability of the path, or its share of a sample
 */
public record Trajectory<S, D>(List<Visit<S, D>> visits, double probability) {
    public Trajectory {
        visits = List.copyOf(visits);
    }

    /** One stage, with its own part of the objective. */
    public record Visit<S, D>(S state, double objective, D decision) {}

    /** The sum over the stages. */
    public double objective() {
        return visits.stream().mapToDouble(Visit::objective).sum();
    }
}
