/** Fleischer and Skutella's approximation schemes, and the plain time expansion. */
@NullMarked
package dev.egress.models.multicommodity.internal.paper;

import org.jspecify.annotations.NullMarked;
