/** Our method, core: annealing, and an exact search over pairs. */
@NullMarked
package dev.egress.models.rates.internal.coresearch;

import org.jspecify.annotations.NullMarked;
