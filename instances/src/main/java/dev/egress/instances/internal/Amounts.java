package dev.egress.instances.internal;

import java.util.List;
import java.util.stream.IntStream;

/** Copies the lists and tables of an instance, and refuses a wrong length or amount with a message that names its place. */
public final class Amounts {
    public static final double LARGEST = 1e12;

    private Amounts() {}

    /** The size of a table, and what its rows and columns stand for. */
    public record Shape(int rows, String rowItems, int columns, String columnItems) {
        public List<List<Double>> table(String field, List<List<Double>> table) {
            Shapes.requireLength(field, table, rows, rowItems);
            return IntStream.range(0, rows)
                    .mapToObj(row -> list(field + "[" + row + "]", table.get(row), columns, columnItems))
                    .toList();
        }

        public List<List<List<Double>>> tables(String field, List<List<List<Double>>> tables, int count, String items) {
            Shapes.requireLength(field, tables, count, items);
            return IntStream.range(0, count)
                    .mapToObj(at -> table(field + "[" + at + "]", tables.get(at)))
                    .toList();
        }
    }

    public static List<Double> list(String field, List<Double> values, int length, String items) {
        Shapes.requireLength(field, values, length, items);
        for (int at = 0; at < length; at++) {
            if (!isAllowed(values.get(at))) {
                require(field + "[" + at + "]", values.get(at));
            }
        }
        return List.copyOf(values);
    }

    public static void require(String field, double value) {
        if (!isAllowed(value)) {
            throw new IllegalArgumentException(field + " must be from 0 to 1e12, not " + value);
        }
    }

    private static boolean isAllowed(double value) {
        return value >= 0 && value <= LARGEST;
    }
}
