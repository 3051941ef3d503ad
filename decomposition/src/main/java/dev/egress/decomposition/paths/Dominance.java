package dev.egress.decomposition.paths;

/** What must be no worse for one label to dominate another, besides its cost. */
enum Dominance {
    /** Only the first resource, which is the quickest heuristic. */
    FIRST_RESOURCE,
    /** All resources, but neither the elements visited nor the cuts' bits. */
    RESOURCES,
    EXACT
}
