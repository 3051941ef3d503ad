/** The paper's models as its methods solve them, its oracle, and its two algorithms. */
@NullMarked
package dev.egress.models.robustbep.internal.paper;

import org.jspecify.annotations.NullMarked;
