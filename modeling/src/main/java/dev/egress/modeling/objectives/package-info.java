/**
 * Several objectives, and several solutions, on any solver. Each method edits the model while it runs, because a decomposition may
 * be tied to the model's own variables, and leaves it as it was. No other thread may use the model meanwhile.
 */
@NullMarked
package dev.egress.modeling.objectives;

import org.jspecify.annotations.NullMarked;
