/** Formulations and algorithms for the bus evacuation problem. */
@NullMarked
package dev.egress.models.bep;

import org.jspecify.annotations.NullMarked;
