/** Fleischer and Skutella's methods for quickest multicommodity flows over time, and the plain time expansion that they approximate. */
@NullMarked
package dev.egress.models.multicommodity;

import org.jspecify.annotations.NullMarked;
