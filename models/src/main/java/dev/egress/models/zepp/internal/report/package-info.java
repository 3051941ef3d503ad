/** A plan in words, pictures and exported files. */
@NullMarked
package dev.egress.models.zepp.internal.report;

import org.jspecify.annotations.NullMarked;
