/** Stops long loops at a time limit or on request. */
@NullMarked
package dev.egress.limits;

import org.jspecify.annotations.NullMarked;
