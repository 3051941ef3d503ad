package dev.egress.models.zepp;

/**
 * The options of method {@code cg}.
 *
 * @param earlyArrivals whether the objective prefers early arrivals among plans that save as many, as in (71)
 * @param branching whether to branch after the root; the paper does not
 */
record DispatchOptions(boolean earlyArrivals, boolean branching) {
    static final DispatchOptions DEFAULTS = new DispatchOptions(true, true);
}
