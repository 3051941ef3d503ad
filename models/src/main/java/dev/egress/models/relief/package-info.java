/** Formulations and algorithms for the distributionally robust relief network. */
@NullMarked
package dev.egress.models.relief;

import org.jspecify.annotations.NullMarked;
