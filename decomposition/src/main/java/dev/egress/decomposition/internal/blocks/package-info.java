/** The blocks of a compact model: how they are found, told apart, priced and branched on. */
@NullMarked
package dev.egress.decomposition.internal.blocks;

import org.jspecify.annotations.NullMarked;
