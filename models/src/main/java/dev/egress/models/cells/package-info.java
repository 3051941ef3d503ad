/** The cell transmission model of traffic, as a piece for any model. */
@NullMarked
package dev.egress.models.cells;

import org.jspecify.annotations.NullMarked;
