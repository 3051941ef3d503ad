package dev.egress.decomposition.sddp;

import dev.egress.modeling.Summary;
import java.util.List;

/**
 * What a training found.
 *
 * @param summary has the deterministic bound. It has an objective, and can be optimal, only if the policy was followed on every path
 * @param solution those paths, for the policy that reached the summary's objective; otherwise empty
 */
public record Training<S, D>(Summary summary, List<Iteration> history, List<Trajectory<S, D>> solution) {
    public Training {
        history = List.copyOf(history);
        solution = List.copyOf(solution);
    }
}
