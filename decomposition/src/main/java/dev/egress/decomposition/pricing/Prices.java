package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.SolveOptions;
import java.util.List;
import java.util.Map;

/**
 * A pricing problem. Whatever the master's sense, a column is better the lower its reduced cost, which is
 * {@code costWeight * cost - sum of price * entry - sum over extra rows of price * coefficient - familyPrice}.
 */
public interface Prices<P> {
    /** 1 if the master minimises, -1 if it maximises, and 0 while columns are sought to make it feasible. */
    double costWeight();

    double of(Constraint constraint);

    /** The price of the family's limits on its number of columns. */
    double familyPrice();

    /** The cuts and branching rows in force, with their prices. */
    Map<Decision.Row<P>, Double> extraRows();

    /** The restrictions in force, from the root down. */
    List<Decision.Restriction<P>> restrictions();

    /** The time that is left and the cancellation, for a pricer that solves a model. */
    SolveOptions.Builder limits();

    /** The column's reduced cost at these prices. */
    default double reducedCost(Column<P> column) {
        double reduced = costWeight() * column.cost() - familyPrice();
        for (Map.Entry<Constraint, Double> entry : column.entries().entrySet()) {
            reduced -= of(entry.getKey()) * entry.getValue();
        }
        for (Map.Entry<Decision.Row<P>, Double> row : extraRows().entrySet()) {
            reduced -= row.getValue() * row.getKey().coefficient(column.content());
        }
        return reduced;
    }

    /**
     * Says that no admitted column has a reduced cost below this. An exact pricer that says so need not return the best column,
     * and so may stop early: the Lagrangian bound then rests on this figure.
     */
    default void reportBound(double leastReducedCost) {}
}
