package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Estimate;
import java.util.Optional;

/**
 * A training as it stood after a solve of the first stage.
 *
 * @param number how many forward and backward passes this training had made
 * @param bound no policy is better than this
 * @param estimate of the policy's expected objective with 95% confidence, if it was simulated then; its width is zero if every path was
 *     followed, and it then includes the risk
 */
public record Iteration(long number, double seconds, double bound, Optional<Estimate> estimate, long cuts) {}
