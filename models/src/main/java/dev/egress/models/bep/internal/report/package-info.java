/** A plan in words and pictures. */
@NullMarked
package dev.egress.models.bep.internal.report;

import org.jspecify.annotations.NullMarked;
