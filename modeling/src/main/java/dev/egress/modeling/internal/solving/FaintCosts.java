package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The unit costs that a backend may take for zero, though on their variables' amounts they add up to something. */
final class FaintCosts {
    /** Ten times the backends' dual tolerance. */
    private static final double INVISIBLE = 1e-6;

    /** From here on, the dual tolerance is a negligible share of a cost. */
    private static final double PLAIN = 1e-3;

    /** Between the two, a cost is faint if its variable's range is this many times larger. */
    private static final double LOPSIDED = 1e9;

    /** A variable without a cost of its own is looked at only if its range is this wide. */
    private static final double WIDE = 1e4;

    /** What may be overlooked in all. */
    private static final double NEGLIGIBLE = Tolerances.GAP / 10;

    /** @param stake the price times the variable's range */
    record Faint(int column, double price, double stake) {}

    /** By rising price. */
    private final List<Faint> faint = new ArrayList<>();

    FaintCosts(Program program) {
        Columns columns = program.columns();
        double[] cost = columns.cost();
        double[] prices = prices(program);
        int[] suspects = IntStream.range(0, cost.length)
                .filter(column ->
                        isFaint(cost[column], prices[column], columns.upper()[column] - columns.lower()[column]))
                .toArray();
        if (suspects.length == 0) {
            return;
        }
        Reach reach = new Reach(program, new double[0]);
        for (int column : suspects) {
            double price = prices[column];
            double width = reach.width(column);
            if (isFaint(cost[column], price, width)) {
                faint.add(new Faint(column, price, price * width));
            }
        }
        faint.sort(Comparator.comparingDouble(Faint::price));
        faint.subList(0, countNegligible(faint)).clear();
    }

    /** The factor that would make every faint cost plain; 1 if there is none. */
    double wantedScale() {
        return faint.isEmpty() ? 1 : 100 * PLAIN / faint.get(0).price();
    }

    /** Those that a backend still cannot see when the objective is multiplied by the scale, faintest first. */
    List<Faint> invisibleAt(double scale) {
        return faint.stream().filter(each -> each.price() * scale < INVISIBLE).toList();
    }

    private static boolean isFaint(double cost, double price, double width) {
        if (cost == 0) {
            return price < INVISIBLE && width >= WIDE;
        }
        return price < INVISIBLE || (price < PLAIN && width > LOPSIDED * price);
    }

    private static int countNegligible(List<Faint> byPrice) {
        double total = 0;
        for (int count = 0; count < byPrice.size(); count++) {
            total += byPrice.get(count).stake();
            if (total > NEGLIGIBLE) {
                return count;
            }
        }
        return byPrice.size();
    }

    /** Each column's cost, or if it has none, the least that a unit of it is worth in a row with a column that has. */
    private static double[] prices(Program program) {
        double[] cost = program.columns().cost();
        double[] prices = Arrays.stream(cost)
                .map(own -> own == 0 ? Double.POSITIVE_INFINITY : Math.abs(own))
                .toArray();
        SparseMatrix matrix = program.rows().matrix();
        for (int row = 0; row < matrix.lines(); row++) {
            double rowPrice = Double.POSITIVE_INFINITY;
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                double own = cost[matrix.indices()[at]];
                if (own != 0) {
                    rowPrice = Math.min(rowPrice, Math.abs(own / matrix.values()[at]));
                }
            }
            for (int at = matrix.start(row); at < matrix.end(row) && Double.isFinite(rowPrice); at++) {
                int column = matrix.indices()[at];
                if (cost[column] == 0 && matrix.values()[at] != 0) {
                    prices[column] = Math.min(prices[column], rowPrice * Math.abs(matrix.values()[at]));
                }
            }
        }
        return prices;
    }
}
