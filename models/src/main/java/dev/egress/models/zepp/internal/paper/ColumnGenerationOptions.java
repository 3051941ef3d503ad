package dev.egress.models.zepp.internal.paper;

/**
 * The options of method {@code cg}.
 *
 * @param earlyArrivals whether the objective prefers early arrivals among plans that save as many, as in (71)
 * @param branching whether to branch after the root; the paper does not, and {@code unaided} rules it out
 */
public record ColumnGenerationOptions(boolean earlyArrivals, boolean branching, boolean unaided)
        implements PaperOptions {
    public static final ColumnGenerationOptions DEFAULTS = new ColumnGenerationOptions(true, true, false);

    @Override
    public String help() {
        return "the free-flow bound, dual smoothing" + (branching ? ", dives and branching" : " and a dive");
    }
}
