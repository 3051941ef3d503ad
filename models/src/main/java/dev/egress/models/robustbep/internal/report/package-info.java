/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.robustbep.internal.report;

import org.jspecify.annotations.NullMarked;
