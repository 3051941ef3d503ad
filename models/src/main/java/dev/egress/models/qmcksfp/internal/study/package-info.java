/** The papers' instances and experiments. */
@NullMarked
package dev.egress.models.qmcksfp.internal.study;

import org.jspecify.annotations.NullMarked;
