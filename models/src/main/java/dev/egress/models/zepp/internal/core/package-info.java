/** What all methods share: roads, routes, schedules and the search state. */
@NullMarked
package dev.egress.models.zepp.internal.core;

import org.jspecify.annotations.NullMarked;
