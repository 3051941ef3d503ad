package dev.egress.instances.internal;

import java.util.List;

/** Checks on the lists and matrices of an instance, with messages that name the row. */
public final class Shapes {
    private Shapes() {}

    public static void requireLength(String field, List<?> values, int length, String items) {
        if (values.size() != length) {
            throw new IllegalArgumentException(
                    field + " has " + values.size() + " entries, but there are " + length + " " + items);
        }
    }

    /** A row for each source and a column for each sink. */
    public static void requireMatrix(String field, List<? extends List<?>> rows, int sources, int sinks) {
        requireLength(field, rows, sources, "sources");
        for (int row = 0; row < sources; row++) {
            requireLength(field + "[" + row + "]: the row", rows.get(row), sinks, "sinks");
        }
    }

    /** Each value is from zero to {@code most}. */
    public static void requireCounts(String field, List<Integer> values, int most) {
        for (int at = 0; at < values.size(); at++) {
            Parameters.requireBetween(field + "[" + at + "]: the value", values.get(at), 0, most);
        }
    }

    public static long total(List<Integer> values) {
        return values.stream().mapToLong(Integer::longValue).sum();
    }
}
