/** A plan in words, pictures and indicators. */
@NullMarked
package dev.egress.models.endpptc.internal.report;

import org.jspecify.annotations.NullMarked;
