package dev.egress.decomposition.internal;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The bounds of each column as gauges, with the column itself first and a factor of 1 or -1. A continuous column also has
 * its variable bounds: the inequalities that tie it to one integer column alone.
 */
final class ColumnBounds {
    final Columns columns;
    private final List<List<Gauge>> gauges = new ArrayList<>();
    private final BitSet variableBounds = new BitSet();

    ColumnBounds(Program program) {
        columns = program.columns();
        for (int column = 0; column < columns.size(); column++) {
            gauges.add(new ArrayList<>());
        }
        for (int row = 0; row < program.rows().size(); row++) {
            if (program.rows().matrix().end(row) - program.rows().matrix().start(row) == 2) {
                addIfVariableBound(row, program.rows().row(row));
            }
        }
        for (int column = 0; column < columns.size(); column++) {
            for (Row side : new Row(
                            new int[] {column}, new double[] {1}, columns.lower()[column], columns.upper()[column])
                    .upperSides()) {
                gauges.get(column).add(new Gauge(side.columns(), new double[] {-side.values()[0]}, side.upper()));
            }
        }
    }

    private void addIfVariableBound(int number, Row row) {
        int own = columns.integer()[row.columns()[0]] ? 1 : 0;
        if (columns.integer()[row.columns()[own]] || !columns.integer()[row.columns()[1 - own]]) {
            return;
        }
        variableBounds.set(number);
        for (Row side : row.upperSides()) {
            double scale = Math.abs(side.values()[own]);
            gauges.get(row.columns()[own])
                    .add(new Gauge(
                            new int[] {row.columns()[own], row.columns()[1 - own]},
                            new double[] {-side.values()[own] / scale, -side.values()[1 - own] / scale},
                            side.upper() / scale));
        }
    }

    boolean isVariableBound(int row) {
        return variableBounds.get(row);
    }

    List<Gauge> of(int column) {
        return gauges.get(column);
    }

    /** Infinite for a free column. */
    double distance(int column, double[] point) {
        double distance = Double.POSITIVE_INFINITY;
        for (Gauge gauge : gauges.get(column)) {
            distance = Math.min(distance, gauge.at(point));
        }
        return distance;
    }
}
