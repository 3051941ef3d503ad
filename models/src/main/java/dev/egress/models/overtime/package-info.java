/** The problems of flows over time with one commodity, as plug-ins for the algorithms in {@code dev.egress.networks.overtime}. */
@NullMarked
package dev.egress.models.overtime;

import org.jspecify.annotations.NullMarked;
