/** Hurricane relief and evacuation, after Bhattarai and Song: the multi-stage and two-stage models, and their policies. */
@NullMarked
package dev.egress.models.hurricane;

import org.jspecify.annotations.NullMarked;
