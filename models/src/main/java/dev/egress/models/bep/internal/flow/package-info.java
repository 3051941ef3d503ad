/** Our method: all buses as one integer flow over time, with simulated annealing for plans. */
@NullMarked
package dev.egress.models.bep.internal.flow;

import org.jspecify.annotations.NullMarked;
