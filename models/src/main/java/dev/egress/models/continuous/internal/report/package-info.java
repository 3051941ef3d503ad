/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.continuous.internal.report;

import org.jspecify.annotations.NullMarked;
