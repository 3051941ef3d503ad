/** The paper's experiments. */
@NullMarked
package dev.egress.models.bep.internal.study;

import org.jspecify.annotations.NullMarked;
