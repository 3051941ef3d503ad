package dev.egress.models.zepp.internal.paper;

/**
 * The options of method {@code cpg}. The weights are those of (70), and only their proportions matter.
 *
 * @param rounds how often paths are added at most
 * @param noise how far a travel time may be distorted after a round without progress, as a share
 */
public record PathGenerationOptions(
        int rounds, double noise, double timeWeight, double conflictWeight, double loadWeight, boolean unaided)
        implements PaperOptions {
    public static final PathGenerationOptions DEFAULTS = new PathGenerationOptions(10, 0.5, 1, 1, 1, false);

    public PathGenerationOptions {
        if (rounds < 0) {
            throw new IllegalArgumentException("rounds must be zero or more, not " + rounds);
        } else if (!(noise >= 0 && noise <= 1)) {
            throw new IllegalArgumentException("noise must be from 0 to 1, not " + noise);
        } else if (!(timeWeight > 0 && conflictWeight >= 0 && loadWeight >= 0)) {
            throw new IllegalArgumentException("timeWeight must be above zero, and the other weights zero or more");
        }
    }

    @Override
    public String help() {
        return "the free-flow bound, a start and a share of the time for each master, and the quickest route for each zone left out";
    }
}
