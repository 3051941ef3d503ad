/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.hurricane.internal.report;

import org.jspecify.annotations.NullMarked;
