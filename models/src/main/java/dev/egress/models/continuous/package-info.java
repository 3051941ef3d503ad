/** Minimum-cost flows in continuous time, by the bounds, refinements and purification of Hashemi, Nasrabadi and Skutella. */
@NullMarked
package dev.egress.models.continuous;

import org.jspecify.annotations.NullMarked;
