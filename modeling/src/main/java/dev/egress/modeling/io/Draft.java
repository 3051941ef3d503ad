package dev.egress.modeling.io;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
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
import java.util.function.IntSupplier;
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
    final Sum objective = new Sum();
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

    record Product(double coefficient, Column first, Column second) {}

    /** A sum of terms and products, with sides and perhaps a trigger if it is a constraint. */
    static final class Sum {
        final List<Column> columns = new ArrayList<>();
        final DoubleList coefficients = new DoubleList();
        final List<Product> products = new ArrayList<>();
        double constant;
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;

        @Nullable
        Column trigger;

        boolean onOne;

        /** The line on which its products begin. */
        int productsLine;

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

        /** The products alone, without those that cancel. */
        Quadratic quadratic() {
            return Quadratic.sum(
                            products,
                            product -> product.first()
                                    .variable()
                                    .times(product.second().variable())
                                    .times(product.coefficient()))
                    .expanded();
        }

        Condition condition() {
            Relation relation = expression().between(lower, upper);
            if (!products.isEmpty() && (Double.isFinite(lower) || Double.isFinite(upper))) {
                Quadratic quadratic = quadratic();
                if (!quadratic.products().isEmpty()) {
                    return inequality(quadratic.plus(expression()));
                }
            }
            return trigger == null ? relation : new Condition.Indicator(trigger.variable(), onOne, relation);
        }

        private Condition inequality(Quadratic function) {
            if (trigger != null) {
                throw new IllegalArgumentException(
                        "the constraint of an indicator must be linear, but this one has products");
            } else if (lower == upper) {
                throw new IllegalArgumentException("a quadratic equality is not convex; make it an inequality");
            } else if (Double.isFinite(lower) && Double.isFinite(upper)) {
                throw new IllegalArgumentException(
                        "a quadratic with a limit on both sides is not convex; keep one of them");
            }
            return Double.isFinite(upper) ? function.le(upper) : function.ge(lower);
        }
    }

    private record Entry(String name, IntSupplier line, Supplier<Condition> condition) {}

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
        entries.add(new Entry(constraintName, () -> line, condition));
    }

    /** Adds a row. If it gets products, a fault is reported at those. */
    void addRow(String rowName, int line, Sum sum, Supplier<Condition> condition) {
        entries.add(new Entry(rowName, () -> sum.products.isEmpty() ? line : sum.productsLine, condition));
    }

    /** Adds a special ordered set, whose members may still be added to. Their coefficients are their weights. */
    void addSos(String setName, int line, int type, Sum members) {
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
                // The model wraps its refusals to add the name.
                Throwable reason = e.getCause() instanceof IllegalArgumentException unnamed ? unnamed : e;
                throw source.fault(entry.line().getAsInt(), entry.name() + ": " + reason.getMessage());
            }
        }
        try {
            if (objective.products.isEmpty()) {
                model.setObjective(sense, objective.expression());
            } else {
                model.setObjective(sense, objective.quadratic().plus(objective.expression()));
            }
        } catch (IllegalArgumentException e) {
            if (!objective.products.isEmpty()) {
                throw source.fault(objective.productsLine, String.valueOf(e.getMessage()));
            }
            throw new InputException(source.name() + ": in the objective, " + e.getMessage(), e);
        }
        return model;
    }

    private String decoded(String written) {
        return encodedNames ? FileNames.decode(written) : written;
    }
}
