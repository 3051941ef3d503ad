/** The paper's examples and tables. */
@NullMarked
package dev.egress.models.continuous.internal.study;

import org.jspecify.annotations.NullMarked;
