/** What all decompositions share. The methods are in the packages below. */
@NullMarked
package dev.egress.decomposition;

import org.jspecify.annotations.NullMarked;
