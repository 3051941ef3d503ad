/** Our method, and the evaluation and Pareto front that use it. */
@NullMarked
package dev.egress.models.robustbep.internal.widening;

import org.jspecify.annotations.NullMarked;
