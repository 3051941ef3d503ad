/** Shared among our own packages, and not API. */
@NullMarked
package dev.egress.instances.internal.hurricane;

import org.jspecify.annotations.NullMarked;
