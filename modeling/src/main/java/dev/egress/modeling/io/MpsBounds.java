package dev.egress.modeling.io;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the BOUNDS section, with a warning where solvers read it differently. */
final class MpsBounds {
    private static final List<String> WITH_VALUE = List.of("UP", "LO", "FX", "LI", "UI", "SC", "SI");
    private static final List<String> WITHOUT_VALUE = List.of("FR", "MI", "PL", "BV");

    private final Source source;
    private final Draft draft;
    private final MpsSetName setName;
    private final Set<Draft.Column> bounded = new HashSet<>();
    private final Set<Draft.Column> boundedBelow = new HashSet<>();
    private final Set<Draft.Column> implicitlyFree = new LinkedHashSet<>();

    MpsBounds(Source source, Draft draft) {
        this.source = source;
        this.draft = draft;
        this.setName = new MpsSetName(draft, "BOUNDS");
    }

    void read(List<String> fields, int line) {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        boolean needsValue = WITH_VALUE.contains(type);
        if (!needsValue && !WITHOUT_VALUE.contains(type)) {
            throw source.fault(line, "unknown bound type " + Source.quote(fields.get(0)));
        }
        if (fields.size() < (needsValue ? 3 : 2) || fields.size() > 4) {
            throw source.fault(
                    line, "expected the bound type, a set name, a variable" + (needsValue ? " and a value" : ""));
        }
        boolean hasNeedlessValue = fields.size() == 3
                && draft.hasColumn(fields.get(1))
                && !draft.hasColumn(fields.get(2))
                && Source.isNumber(fields.get(2));
        boolean hasSetName = fields.size() == 4 || (!needsValue && fields.size() == 3 && !hasNeedlessValue);
        if (!setName.admits(hasSetName ? fields.get(1) : null, line)) {
            return;
        }
        double value = needsValue ? source.bound(line, fields.get(fields.size() - 1)) : 0;
        Draft.Column column = draft.knownColumn(fields.get(hasSetName ? 2 : 1), line);
        column.line = line;
        bounded.add(column);
        if (type.equals("SC") && column.integer) {
            draft.warn(
                    line,
                    "an SC bound on an integer column was read as semi-continuous, as HiGHS reads it; for semi-integer write SI");
            column.integer = false;
        }
        apply(type, column, value);
    }

    private void apply(String type, Draft.Column column, double value) {
        column.integer |= List.of("LI", "UI", "SI", "BV").contains(type);
        switch (type) {
            case "LO", "LI" -> setLower(column, value);
            case "MI" -> setLower(column, Double.NEGATIVE_INFINITY);
            case "PL" -> column.upper = Double.POSITIVE_INFINITY;
            case "FX" -> setBoth(column, value, value);
            case "FR" -> setBoth(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case "BV" -> setBoth(column, 0, 1);
            case "SC", "SI" -> {
                column.orZero = true;
                column.upper = value;
            }
            default -> {
                column.upper = value;
                if (value < 0 && !boundedBelow.contains(column)) {
                    implicitlyFree.add(column);
                    column.lower = Double.NEGATIVE_INFINITY;
                }
            }
        }
    }

    private void setLower(Draft.Column column, double lower) {
        column.lower = lower;
        boundedBelow.add(column);
        implicitlyFree.remove(column);
    }

    private void setBoth(Draft.Column column, double lower, double upper) {
        setLower(column, lower);
        column.upper = upper;
    }

    /** An integer column that BOUNDS does not mention is binary. */
    void finish() {
        implicitlyFree.forEach(column ->
                draft.warn(column.line, "a negative upper bound without a lower one was read as leaving none"));
        draft.columns().stream()
                .filter(column -> column.integer && !bounded.contains(column))
                .forEach(column -> column.upper = 1);
    }
}
