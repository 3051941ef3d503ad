package dev.egress.decomposition.sddp;

import dev.egress.modeling.Variables;

/** A family of {@link StateVariable}s with one key. */
public record StateVariables<K>(Variables<K> in, Variables<K> out) {}
