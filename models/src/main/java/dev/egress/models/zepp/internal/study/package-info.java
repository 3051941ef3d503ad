/** The paper's experiments. */
@NullMarked
package dev.egress.models.zepp.internal.study;

import org.jspecify.annotations.NullMarked;
