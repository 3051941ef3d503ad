/** What the formulation and all methods share: index sets, scenarios and schedules. */
@NullMarked
package dev.egress.models.robustbep.internal.core;

import org.jspecify.annotations.NullMarked;
