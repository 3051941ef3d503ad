/** Shared among our own packages, and not API. */
@NullMarked
package dev.egress.networks.internal;

import org.jspecify.annotations.NullMarked;
