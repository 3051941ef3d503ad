package dev.egress.decomposition.sddp;

import dev.egress.modeling.Variable;

/**
 * A quantity that one stage hands to the next.
 *
 * @param in its value as the stage begins, which the stage cannot change
 * @param out its value as the stage ends
 */
public record StateVariable(Variable in, Variable out) {}
