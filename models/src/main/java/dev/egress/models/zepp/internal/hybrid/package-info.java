/** Our method: simulated annealing for plans, and a relaxation over path suffixes for bounds. */
@NullMarked
package dev.egress.models.zepp.internal.hybrid;

import org.jspecify.annotations.NullMarked;
