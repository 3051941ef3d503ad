/** Places, loads and frames for the map of a plan. */
@NullMarked
package dev.egress.models.maps;

import org.jspecify.annotations.NullMarked;
