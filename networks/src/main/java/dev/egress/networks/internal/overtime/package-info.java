/**
 * Quickest flows, earliest arrivals and quickest transshipments in exact arithmetic. A {@link dev.egress.limits.Checkpoint}
 * stops any of them. Sums beyond 64 bits throw an {@link ArithmeticException}.
 */
@NullMarked
package dev.egress.networks.internal.overtime;

import org.jspecify.annotations.NullMarked;
