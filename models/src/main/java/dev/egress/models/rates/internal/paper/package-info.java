/** The paper's methods: bc, bb, insertion, the preemptive bound with its heuristics, and the baseline. */
@NullMarked
package dev.egress.models.rates.internal.paper;

import org.jspecify.annotations.NullMarked;
