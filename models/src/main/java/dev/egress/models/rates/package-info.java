/** The problem {@code rate-scheduling}: its bounds, heuristics and exact methods, and its plug-in. */
@NullMarked
package dev.egress.models.rates;

import org.jspecify.annotations.NullMarked;
