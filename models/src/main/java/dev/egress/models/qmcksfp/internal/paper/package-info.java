/** The papers' methods: the path formulation, branch-and-price, the matheuristic and randomised rounding. */
@NullMarked
package dev.egress.models.qmcksfp.internal.paper;

import org.jspecify.annotations.NullMarked;
