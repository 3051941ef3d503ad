package dev.egress.modeling.io;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model as a file describes it, in which a variable's domain may come after its uses. */
final class Draft {
    private final Source source;
    private final boolean encodedNames;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    final Linear objective = new Linear();
    Sense sense = Sense.MINIMIZE;
    String name;

    Draft(Source source) {
        this.source = source;
        this.name = source.stem();
        this.encodedNames = source.text().lines().limit(3).anyMatch(line -> line.contains(FileNames.MARK));
    }

    static final class Column {
        final String name;

        /** The last line that said something about the domain. */
        int line;

        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean integer;
        boolean orZero;
        private @Nullable Variable variable;

        private Column(String name, int line) {
            this.name = name;
            this.line = line;
        }

        Variable variable() {
            return requireNonNull(variable, "the model is not built yet");
        }
    }

    /** A sum of terms, with sides and perhaps a trigger if it is a constraint. */
    static final class Linear {
        final List<Column> columns = new ArrayList<>();
        final DoubleList coefficients = new DoubleList();
        double constant;
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;

        @Nullable
        Column trigger;

        boolean onOne;

        void add(Column column, double coefficient) {
            columns.add(column);
            coefficients.add(coefficient);
        }

        Expression expression() {
            List<Expression> terms = IntStream.range(0, columns.size())
                    .mapToObj(k -> columns.get(k).variable().times(coefficients.get(k)))
                    .toList();
            return Expressions.sum(terms).plus(constant);
        }

        Condition condition() {
            Relation relation = expression().between(lower, upper);
            return trigger == null ? relation : new Condition.Indicator(trigger.variable(), onOne, relation);
        }
    }

    private record Entry(String name, int line, Supplier<Condition> condition) {}

    /** The column of this name, which is new if need be. */
    Column column(String columnName, int line) {
        return columns.computeIfAbsent(columnName, key -> new Column(key, line));
    }

    boolean hasColumn(String columnName) {
        return columns.containsKey(columnName);
    }

    Column knownColumn(String columnName, int line) {
        Column column = columns.get(columnName);
        if (column == null) {
            throw source.fault(
                    line,
                    "there is no variable " + Source.quote(columnName)
                            + InputException.suggestion(columnName, columns.keySet()));
        }
        return column;
    }

    Collection<Column> columns() {
        return columns.values();
    }

    /** Tells the user how a doubtful line was read. Only the first line with each doubt is named. */
    void warn(int line, String doubt) {
        warnings.putIfAbsent(doubt, source.name() + ", line " + line + ": " + doubt);
    }

    boolean hasEncodedNames() {
        return encodedNames;
    }

    int constraintCount() {
        return entries.size();
    }

    /** Adds a constraint, whose condition is asked for once the variables exist. */
    void add(String constraintName, int line, Supplier<Condition> condition) {
        entries.add(new Entry(constraintName, line, condition));
    }

    /** Adds a special ordered set, whose members may still be added to. Their coefficients are their weights. */
    void addSos(String setName, int line, int type, Linear members) {
        add(setName, line, () -> {
            if (Arrays.stream(members.coefficients.toArray()).distinct().count() < members.columns.size()) {
                throw new IllegalArgumentException("two members have the same weight, so their order is not defined");
            }
            return new Condition.Sos(
                    type,
                    IntStream.range(0, members.columns.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(members.coefficients::get))
                            .map(k -> members.columns.get(k).variable())
                            .toList());
        });
    }

    /** A number as an operand of a minimum or maximum. */
    Column fixedColumn(double value, int line) {
        Column column = column("constant " + Numbers.format(value), line);
        column.lower = value;
        column.upper = value;
        return column;
    }

    Model build() {
        Model model = new Model(decoded(name));
        warnings.values().forEach(model::addWarning);
        for (Column column : columns.values()) {
            try {
                column.variable = model.variable(
                        decoded(column.name), new Domain(column.lower, column.upper, column.integer, column.orZero));
            } catch (IllegalArgumentException e) {
                throw source.fault(column.line, "variable " + column.name + ": " + e.getMessage());
            }
        }
        for (Entry entry : entries) {
            try {
                model.add(decoded(entry.name()), entry.condition().get());
            } catch (IllegalArgumentException e) {
                throw source.fault(entry.line(), entry.name() + ": " + e.getMessage());
            }
        }
        try {
            model.setObjective(sense, objective.expression());
        } catch (IllegalArgumentException e) {
            throw new InputException(source.name() + ": in the objective, " + e.getMessage(), e);
        }
        return model;
    }

    private String decoded(String written) {
        return encodedNames ? FileNames.decode(written) : written;
    }
}
