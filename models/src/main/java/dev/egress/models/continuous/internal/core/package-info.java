/** What all methods share: partitions, their time expansions, and the search state. */
@NullMarked
package dev.egress.models.continuous.internal.core;

import org.jspecify.annotations.NullMarked;
