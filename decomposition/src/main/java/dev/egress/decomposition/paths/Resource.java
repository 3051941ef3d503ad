package dev.egress.decomposition.paths;

/**
 * A resource with rules of your own, whose level a path carries from arc to arc. A graph that has one is searched forwards only,
 * and gets no arc fixing. For a sum with a limit or with windows, {@link PathGraph.Builder} has quicker ones.
 */
@FunctionalInterface
public interface Resource<A> {
    /** The level at the arc's head, or infinity if the arc cannot be taken at this level. */
    double extend(double level, A arc);

    /** The level at the source. */
    default double start() {
        return 0;
    }

    /** Whether every way on that is open at the other level is also open at this one, and no worse in {@link #cost}. */
    default boolean dominates(double level, double other) {
        return level <= other;
    }

    /** What taking the arc at this level adds to the arc's own cost. */
    default double cost(double level, A arc) {
        return 0;
    }
}
