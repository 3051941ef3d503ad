/** Writes tables and pages. Whatever text they hold stays text. */
@NullMarked
package dev.egress.experiments.internal.output;

import org.jspecify.annotations.NullMarked;
