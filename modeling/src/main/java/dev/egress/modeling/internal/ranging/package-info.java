/** The ranges of costs, sides and bounds over which a simplex basis stays optimal, worked out without a backend. */
@NullMarked
package dev.egress.modeling.internal.ranging;

import org.jspecify.annotations.NullMarked;
