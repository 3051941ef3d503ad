/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.qmcksfp.internal.report;

import org.jspecify.annotations.NullMarked;
