package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.RowBuilder;

/** One value of a binary makes a factor of a cone zero, and so this operand of its approximation too. */
public record Switch(int coneId, int binary, boolean onOne, int operand) {
    public Structure asIndicator() {
        return new Structure.Indicator(
                coneId, binary, onOne, new RowBuilder().plus(1, operand).equalTo(0));
    }
}
