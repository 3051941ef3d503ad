/** The paper's experiments. */
@NullMarked
package dev.egress.models.hurricane.internal.study;

import org.jspecify.annotations.NullMarked;
