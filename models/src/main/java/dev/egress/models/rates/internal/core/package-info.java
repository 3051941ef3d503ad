/** What the formulation and all methods share: tasks, schedules, the convex program and the search state. */
@NullMarked
package dev.egress.models.rates.internal.core;

import org.jspecify.annotations.NullMarked;
