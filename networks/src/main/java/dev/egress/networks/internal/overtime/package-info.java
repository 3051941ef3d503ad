/**
 * Quickest flows, earliest arrivals and quickest transshipments in exact arithmetic. A {@code checkpoint} is run often,
 * and may throw to stop an algorithm. Sums beyond 64 bits throw an {@link ArithmeticException}.
 */
@NullMarked
package dev.egress.networks.internal.overtime;

import org.jspecify.annotations.NullMarked;
