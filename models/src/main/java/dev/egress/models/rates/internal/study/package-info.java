/** The paper's experiment, and its authors' answers. */
@NullMarked
package dev.egress.models.rates.internal.study;

import org.jspecify.annotations.NullMarked;
