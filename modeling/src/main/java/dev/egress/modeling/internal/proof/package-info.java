/**
 * Proves a bound, or infeasibility, in rational arithmetic, and writes the proof in the VIPR format. Floating-point
 * relaxations guide a branch-and-bound tree, and each leaf's duals are made exact.
 */
@NullMarked
package dev.egress.modeling.internal.proof;

import org.jspecify.annotations.NullMarked;
