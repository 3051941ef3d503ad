/** The paper's experiment, and the generator of its towns. */
@NullMarked
package dev.egress.models.robustbep.internal.study;

import org.jspecify.annotations.NullMarked;
