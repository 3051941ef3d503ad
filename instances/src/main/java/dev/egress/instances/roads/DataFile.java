package dev.egress.instances.roads;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A file's content, and its name for messages. */
public record DataFile(String name, String text) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    /** Lines count from 1. */
    public IllegalArgumentException fault(long line, String cause) {
        return new IllegalArgumentException(name + ", line " + line + ": " + cause);
    }

    public IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }

    /** Blames the line if the item refuses its values. */
    public <T> T at(long line, Supplier<T> item) {
        try {
            return item.get();
        } catch (IllegalArgumentException refusal) {
            throw fault(line, String.valueOf(refusal.getMessage()));
        }
    }

    /** Refuses anything but one file of a kind. */
    public static <T> T theOne(List<T> found, String kind) {
        if (found.size() != 1) {
            throw new IllegalArgumentException("the files must hold one " + kind + ", but they hold " + found.size());
        }
        return found.get(0);
    }

    public double number(long line, String what, String field) {
        if (!NUMBER.matcher(field).matches() || Double.isInfinite(Double.parseDouble(field))) {
            throw fault(line, what + " must be a number, not '" + field + "'");
        }
        return Double.parseDouble(field);
    }

    public double nonNegative(long line, String what, String field) {
        double value = number(line, what, field);
        if (value < 0) {
            throw fault(line, what + " must be zero or more, not " + field);
        }
        return value;
    }

    public int whole(long line, String what, String field) {
        double value = nonNegative(line, what, field);
        if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
            throw fault(line, what + " must be a whole number up to " + Integer.MAX_VALUE + ", not " + field);
        }
        return (int) value;
    }
}
