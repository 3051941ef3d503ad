/** The refinements and the purification of Hashemi, Nasrabadi and Skutella. */
@NullMarked
package dev.egress.models.continuous.internal.paper;

import org.jspecify.annotations.NullMarked;
