/** Formulations and algorithms for recoverable-robust bus evacuation. */
@NullMarked
package dev.egress.models.robustbep;

import org.jspecify.annotations.NullMarked;
