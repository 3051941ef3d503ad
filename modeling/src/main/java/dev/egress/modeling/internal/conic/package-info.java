/** Convex quadratics and cones, and their outer approximation. Not part of the API. */
@NullMarked
package dev.egress.modeling.internal.conic;

import org.jspecify.annotations.NullMarked;
