package dev.egress.modeling.io;

import dev.egress.modeling.Condition;
import dev.egress.modeling.InputException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row of an MPS file, whose sides follow from its type, right-hand side and range. */
final class MpsRow {
    final Draft.Sum sum;
    final char type;

    @Nullable
    Double rightHandSide;

    @Nullable
    BigDecimal range;

    /** The columns seen, to refuse a second entry. Kept only once a column comes out of order. */
    private @Nullable Set<Draft.Column> seen;

    MpsRow(char type, Draft.Sum sum) {
        this.type = type;
        this.sum = sum;
    }

    static MpsRow declared(Map<String, MpsRow> rows, String name, Source source, int line) {
        MpsRow row = rows.get(name);
        if (row == null) {
            throw source.fault(
                    line,
                    "row " + Source.quote(name) + " is not declared in ROWS"
                            + InputException.suggestion(name, rows.keySet()));
        }
        return row;
    }

    /** Adds an entry, unless the column has one here. Zeros do not count: SCIP writes one for each product that a column is in. */
    boolean add(Draft.Column column, double value, boolean columnIsNewest) {
        if (value == 0) {
            return true;
        }
        List<Draft.Column> columns = sum.columns;
        if (seen == null && !columnIsNewest) {
            seen = new HashSet<>(columns);
        }
        boolean isNew = seen != null
                ? seen.add(column)
                : columns.isEmpty() || !columns.get(columns.size() - 1).equals(column);
        if (isNew) {
            sum.add(column, value);
        }
        return isNew;
    }

    Condition condition() {
        double side = rightHandSide == null ? 0 : rightHandSide;
        if (type == 'E' || type == 'G') {
            sum.lower = side;
        }
        if (type == 'E' || type == 'L') {
            sum.upper = side;
        }
        if (range != null && type != 'N' && Double.isFinite(side)) {
            // Decimal arithmetic gives back exactly the side from which the range was worked out.
            if (type == 'L' || (type == 'E' && range.signum() < 0)) {
                sum.lower = BigDecimal.valueOf(side).subtract(range.abs()).doubleValue();
            } else {
                sum.upper = BigDecimal.valueOf(side).add(range.abs()).doubleValue();
            }
        }
        return sum.condition();
    }
}
