package dev.egress.decomposition.pricing;

import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column as the master keeps it: with a cost to minimise, and its entries by the rows' positions. */
final class PooledColumn<P> {
    static final int NEVER = Integer.MAX_VALUE;

    final int family;
    final Column<P> column;
    final double cost;
    /** The position of the first restriction in force that forbids it. */
    int forbiddenAt = NEVER;
    /** For how many solves it has been of no use. */
    int age;
    /** How much of it a dive has fixed. */
    double required;
    /** Null while it is not in the linear program. */
    @Nullable
    Variable variable;

    private final int fixedEntries;
    private final List<ExtraRows.Entry<P>> extraEntries = new ArrayList<>();
    private int[] rows;
    private double[] values;
    private long extraRowsVersion;

    PooledColumn(int family, Column<P> column, double cost, int[] rows, double[] values) {
        this.family = family;
        this.column = column;
        this.cost = cost;
        this.rows = rows;
        this.values = values;
        this.fixedEntries = rows.length;
    }

    boolean isAdmitted() {
        return forbiddenAt == NEVER;
    }

    boolean isActive() {
        return variable != null;
    }

    /** Brings its entries in the extra rows up to date. Each coefficient is asked for once, since a cut's can be dear. */
    PooledColumn<P> in(ExtraRows<P> extra) {
        if (extraRowsVersion != extra.version()) {
            extra.update(extraEntries, column.content(), extraRowsVersion);
            extraRowsVersion = extra.version();
            rows = Arrays.copyOf(rows, fixedEntries + extraEntries.size());
            values = Arrays.copyOf(values, rows.length);
            for (int at = 0; at < extraEntries.size(); at++) {
                rows[fixedEntries + at] = extraEntries.get(at).position();
                values[fixedEntries + at] = extraEntries.get(at).value();
            }
        }
        return this;
    }

    int[] rows() {
        return rows;
    }

    double[] values() {
        return values;
    }

    double reducedCost(double[] prices, double costWeight) {
        double reduced = costWeight * cost;
        for (int at = 0; at < rows.length; at++) {
            reduced -= prices[rows[at]] * values[at];
        }
        return reduced;
    }

    /** The size of the terms of its reduced cost, to which round-off is proportional. */
    double magnitude(double[] prices) {
        double size = Math.abs(cost);
        for (int at = 0; at < rows.length; at++) {
            size += Math.abs(prices[rows[at]] * values[at]);
        }
        return size;
    }

    void addTo(double[] byRow, double times) {
        for (int at = 0; at < rows.length; at++) {
            byRow[rows[at]] += times * values[at];
        }
    }

    boolean fits(double[] room) {
        return IntStream.range(0, fixedEntries).allMatch(at -> values[at] <= room[rows[at]] + 1e-9);
    }
}
