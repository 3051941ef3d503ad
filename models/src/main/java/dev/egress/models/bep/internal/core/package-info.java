/** What all methods share: the instance in ticks, bus schedules and the search state. */
@NullMarked
package dev.egress.models.bep.internal.core;

import org.jspecify.annotations.NullMarked;
