/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.rates.internal.report;

import org.jspecify.annotations.NullMarked;
