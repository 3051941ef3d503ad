/** Bhattarai and Song's SDDP, their rolling horizon, and their policies on unseen storms. */
@NullMarked
package dev.egress.models.hurricane.internal.paper;

import org.jspecify.annotations.NullMarked;
