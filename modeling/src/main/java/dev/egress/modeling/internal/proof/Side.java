package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;

/** A bound of a column or a side of a row, with the index of the certificate's constraint that states it. */
record Side(BigDecimal value, int index) {}
