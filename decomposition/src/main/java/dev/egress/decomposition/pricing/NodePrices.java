package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** The prices of the restricted master's rows, as one call of a pricer sees them. It notes what the pricer has read. */
final class NodePrices<P> implements Prices<P> {
    final int family;
    final double[] byRow;
    /** 1, or 0 for a Farkas ray. */
    final double weight;

    volatile boolean readCostWeight;
    volatile boolean readFamilyPrice;
    volatile boolean readExtraRows;

    private final RestrictedMaster<P> master;
    private final int sign;
    private final SolveOptions left;
    private final Set<P> askedAbout = new HashSet<>();
    private volatile double reportedBound = Double.NaN;

    NodePrices(RestrictedMaster<P> master, int sign, int family, double[] byRow, double weight, SolveOptions left) {
        this.master = master;
        this.sign = sign;
        this.family = family;
        this.byRow = byRow;
        this.weight = weight;
        this.left = left;
    }

    @Override
    public double costWeight() {
        readCostWeight = true;
        return weight * sign;
    }

    @Override
    public double of(Constraint constraint) {
        return byRow[master.pool.rowNumber(constraint)];
    }

    @Override
    public double familyPrice() {
        readFamilyPrice = true;
        return byRow[master.pool.familyRow(family)];
    }

    @Override
    public Map<Decision.Row<P>, Double> extraRows() {
        readExtraRows = true;
        Map<Decision.Row<P>, Double> prices = new LinkedHashMap<>();
        for (int row = master.fixedRowCount(); row < byRow.length; row++) {
            prices.put(master.extra.rowAt(row), byRow[row]);
        }
        return prices;
    }

    @Override
    public List<Decision.Restriction<P>> restrictions() {
        return master.pool.restrictions();
    }

    @Override
    public SolveOptions.Builder limits() {
        return left.toBuilder();
    }

    /** It sets none of the marks: a pricer may well search by the wrong costs, and only then ask for the right one. */
    @Override
    public synchronized double reducedCost(Column<P> column) {
        askedAbout.add(column.content());
        return master.pool.convert(family, column).in(master.extra).reducedCost(byRow, weight);
    }

    /** The columns whose reduced cost the pricer has asked for. */
    synchronized Set<P> askedAbout() {
        return askedAbout;
    }

    @Override
    public void reportBound(double leastReducedCost) {
        if (Double.isNaN(leastReducedCost)) {
            throw new InputException("the pricer of family " + family + " reported a bound that is not a number");
        }
        reportedBound = leastReducedCost;
    }

    OptionalDouble reportedBound() {
        return Double.isNaN(reportedBound) ? OptionalDouble.empty() : OptionalDouble.of(reportedBound);
    }
}
