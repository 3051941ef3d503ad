/** Formulations and algorithms for evacuation network design under congestion. */
@NullMarked
package dev.egress.models.endpptc;

import org.jspecify.annotations.NullMarked;
