/** Multi-stage programs over a Markov chain, and stochastic dual dynamic programming. */
@NullMarked
package dev.egress.decomposition.sddp;

import org.jspecify.annotations.NullMarked;
