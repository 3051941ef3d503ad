package dev.egress.plugin.study;

/**
 * How the paper ran what one of a study's experiments stands for. The page sets our own count, limit and solver beside these.
 *
 * @param experiment the name of ours
 * @param ourSizes in the same terms as {@code theirSizes}
 */
public record Setup(
        String experiment,
        String ourSizes,
        String theirSizes,
        String theirInstances,
        String theirLimit,
        String theirSolver) {}
