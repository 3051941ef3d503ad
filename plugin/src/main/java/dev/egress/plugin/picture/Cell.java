package dev.egress.plugin.picture;

import dev.egress.plugin.Figures;
import java.util.Locale;
import java.util.OptionalDouble;

/** Text, or a number with the text that people see. A spreadsheet gets the number in full. */
public record Cell(String text, OptionalDouble value) {
    /** For a figure that is not known. */
    public static final Cell NONE = of("");

    public static Cell of(String text) {
        return new Cell(text, OptionalDouble.empty());
    }

    public static Cell of(double value) {
        return new Cell(Figures.of(value), OptionalDouble.of(value));
    }

    public static Cell of(OptionalDouble value) {
        return value.isPresent() ? of(value.getAsDouble()) : NONE;
    }

    public static Cell rounded(double value, int decimals) {
        return new Cell(String.format(Locale.ROOT, "%." + decimals + "f", value), OptionalDouble.of(value));
    }

    public static Cell rounded(OptionalDouble value, int decimals) {
        return value.isPresent() ? rounded(value.getAsDouble(), decimals) : NONE;
    }

    /** Shows 0.25 as 25%. */
    public static Cell percent(OptionalDouble share) {
        return share.isPresent() ? new Cell(Figures.percent(share.getAsDouble()), share) : NONE;
    }
}
