/** Our method: one horizon at a time, by a branch-and-price whose master keeps the limit on paths. */
@NullMarked
package dev.egress.models.qmcksfp.internal.horizons;

import org.jspecify.annotations.NullMarked;
