package dev.egress.decomposition.pricing;

import java.util.List;

/** Finds columns of one family. An exception fails the solve. Pricers of different families may run at once. */
@FunctionalInterface
public interface Pricer<P> {
    /**
     * Returns columns that the decisions admit. An exact pricer includes one of least reduced cost, and may return none
     * only if no column's is negative, unless it {@linkplain Prices#reportBound reports a bound}. A heuristic one may return anything.
     */
    List<Column<P>> price(Prices<P> prices);
}
