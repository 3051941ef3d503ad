/** Flows over time, exactly and without a time-expanded network. */
@NullMarked
package dev.egress.networks.overtime;

import org.jspecify.annotations.NullMarked;
