/** Shortest paths under resource constraints, and branch-and-price whose columns are such paths. */
@NullMarked
package dev.egress.decomposition.paths;

import org.jspecify.annotations.NullMarked;
