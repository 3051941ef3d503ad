package dev.egress.decomposition.smps;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model of one scenario, cut into stages by the time file. */
final class Core {
    /** Stands for the objective as a row, and for the right-hand side as a column. */
    private static final int OUTSIDE = -1;

    // These stand for a column's bounds as rows.
    private static final int LOWER = -2;
    private static final int UPPER = -3;

    private static final Pattern OBJECTIVE_ROW = Pattern.compile("(?im)^\\h*N\\h+(\\S+)");

    private final Model model;
    private final Program program;
    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private final List<String> columnNames;
    private final List<String> rowNames;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<Entry, Double> firstStage = new HashMap<>();
    private final Periods periods;
    private final Map<Integer, List<Integer>> columnsByStage;
    private final Map<Integer, List<Integer>> rowsByStage;

    record Entry(int row, int column) {}

    Core(Path coreFile, Path timeFile) {
        String text = Card.textOf(coreFile);
        model = ModelFiles.parse(text, ModelFormat.MPS, coreFile.toString());
        program = model.program();
        variables = model.variables();
        constraints = model.constraints();
        columnNames = variables.stream().map(Variable::name).toList();
        rowNames = constraints.stream().map(Constraint::name).toList();
        if (program.rows().size() < constraints.size()) {
            throw new InputException(coreFile + ": the core of a stochastic program may have linear constraints only");
        }
        variables.forEach(variable -> columns.put(variable.name(), columns.size()));
        constraints.forEach(constraint -> rows.put(constraint.name(), rows.size()));
        OBJECTIVE_ROW.matcher(text).results().forEach(row -> rows.putIfAbsent(row.group(1), OUTSIDE));
        // The usual names, and those of the core's own set, which is the first field after the header RHS.
        List.of("RHS", "RIGHT", "rhs", "*RHS*").forEach(name -> columns.putIfAbsent(name, OUTSIDE));
        text.lines()
                .filter(line -> !line.startsWith("*"))
                .map(line -> line.strip().split("\\s+", -1))
                .dropWhile(
                        fields -> !fields[0].equalsIgnoreCase("RHS") || (fields.length > 2 && !fields[1].equals("$")))
                .skip(1)
                .filter(fields -> fields.length >= 3 && rows.containsKey(fields[1]) && !fields[0].matches("[*$]"))
                .findFirst()
                .ifPresent(fields -> columns.putIfAbsent(fields[0], OUTSIDE));
        periods = new Periods(timeFile, cardsOf(timeFile), columns, rows);
        columnsByStage = IntStream.range(0, variables.size()).boxed().collect(Collectors.groupingBy(periods::ofColumn));
        rowsByStage = IntStream.range(0, constraints.size()).boxed().collect(Collectors.groupingBy(periods::ofRow));
        entries().forEach(entry -> requireNoForesight(entry, periods.card(periods.ofColumn(entry.column()))));
    }

    List<Card> cardsOf(Path file) {
        return Card.read(file, name -> hasColumn(name) || hasRow(name), model::addWarning);
    }

    private Stream<Entry> entries() {
        return IntStream.range(0, constraints.size())
                .boxed()
                .flatMap(row ->
                        IntStream.of(program.rows().row(row).columns()).mapToObj(column -> new Entry(row, column)));
    }

    private void requireNoForesight(Entry entry, Card card) {
        if (isInMatrix(entry) && periods.ofColumn(entry.column()) > stageOf(entry)) {
            throw card.fault("row " + constraints.get(entry.row()).name() + " of period "
                    + periods.card(stageOf(entry)).field(2) + " holds " + variables.get(entry.column())
                    + " of a later one");
        }
    }

    private static boolean isInMatrix(Entry entry) {
        return entry.row() >= 0 && entry.column() >= 0;
    }

    String name() {
        return model.name();
    }

    Periods periods() {
        return periods;
    }

    Variable variable(int column) {
        return variables.get(column);
    }

    List<Integer> columnsOf(int stage) {
        return columnsByStage.getOrDefault(stage, List.of());
    }

    int stageOf(Entry entry) {
        return entry.row() < 0 ? Math.max(0, periods.ofColumn(entry.column())) : periods.ofRow(entry.row());
    }

    /** The columns that a later stage's rows hold, in the core or through one of the random entries. */
    List<Integer> linkingColumns(Stream<Entry> random) {
        return Stream.concat(entries(), random)
                .filter(entry -> isInMatrix(entry) && periods.ofColumn(entry.column()) < stageOf(entry))
                .map(Entry::column)
                .distinct()
                .sorted()
                .toList();
    }

    /** The entry that a line of the stoch file gives a value. */
    Entry entry(String columnName, String rowName, Card card) {
        Entry entry = new Entry(
                card.position(rows, rowName, "row"), card.position(columns, columnName, "column or right-hand side"));
        requireNoForesight(entry, card);
        if (entry.column() == OUTSIDE && entry.row() != OUTSIDE) {
            Row row = program.rows().row(entry.row());
            if (row.lower() < row.upper() && Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
                throw card.fault("row " + rowName + " has a range or no side, so it is not clear which side is random");
            }
        }
        return entry;
    }

    /** The bounds that a line of this type sets: UP, LO or FX. */
    List<Entry> bounds(String type, String columnName, Card card) {
        int column = card.position(columns, columnName, "column");
        card.expect(column != OUTSIDE, "the bound of a column");
        return Stream.of(LOWER, UPPER)
                .filter(side -> !type.equals(side == LOWER ? "UP" : "LO"))
                .map(side -> new Entry(side, column))
                .toList();
    }

    /** The columns whose bounds the stoch file sets, in the first stage or through one of the random entries. */
    Set<Integer> columnsWithOtherBounds(Stream<Entry> random) {
        return Stream.concat(firstStage.keySet().stream(), random)
                .filter(entry -> entry.row() < OUTSIDE)
                .map(Entry::column)
                .collect(Collectors.toSet());
    }

    boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    boolean hasRow(String name) {
        return rows.containsKey(name);
    }

    /** The entry as the core's file gives it. */
    double valueOf(Entry entry) {
        if (entry.row() < OUTSIDE) {
            Domain domain = variables.get(entry.column()).domain();
            return entry.row() == LOWER ? domain.lower() : domain.upper();
        } else if (entry.row() == OUTSIDE) {
            return entry.column() == OUTSIDE
                    ? -model.objective().constant()
                    : variables.get(entry.column()).cost();
        }
        Row row = program.rows().row(entry.row());
        if (entry.column() == OUTSIDE) {
            return Double.isFinite(row.lower()) ? row.lower() : row.upper();
        }
        return IntStream.range(0, row.columns().length)
                .filter(k -> row.columns()[k] == entry.column())
                .mapToDouble(k -> row.values()[k])
                .sum();
    }

    /** Replaces an entry of the first stage, on which all scenarios agree. */
    void settle(Entry entry, double value) {
        firstStage.put(entry, value);
    }

    Sense sense() {
        return model.sense();
    }

    /** A place for each column's variable in a target. */
    @Nullable
    Variable[] noCopies() {
        return new Variable[variables.size()];
    }

    /**
     * Adds a stage to the target, and returns its part of the objective.
     *
     * @param copies the target's variable for each column that the stage needs from earlier ones; it gains the stage's own, unless it
     *     has them already
     */
    Expression addStage(Model target, int stage, @Nullable Variable[] copies, Smps.Changes changes, String tag) {
        if (stage == 0) {
            model.warnings().forEach(target::addWarning);
        }
        Map<Integer, Map<Integer, Double>> byRow = new HashMap<>();
        (stage == 0 ? firstStage : changes.values)
                .forEach((entry, value) -> byRow.computeIfAbsent(entry.row(), row -> new TreeMap<>())
                        .put(entry.column(), value));
        List<Expression> costs = new ArrayList<>();
        Map<Integer, Double> otherCosts = byRow.getOrDefault(OUTSIDE, Map.of());
        boolean hasOtherBounds = byRow.containsKey(LOWER) || byRow.containsKey(UPPER);
        for (int column : columnsOf(stage)) {
            Variable original = variables.get(column);
            Variable copy = copies[column];
            if (copy == null) {
                copy = target.variable(columnNames.get(column) + tag, original.domain());
                copies[column] = copy;
            }
            if (hasOtherBounds) {
                copy.setBounds(
                        byRow.getOrDefault(LOWER, Map.of())
                                .getOrDefault(column, original.domain().lower()),
                        byRow.getOrDefault(UPPER, Map.of())
                                .getOrDefault(column, original.domain().upper()));
            }
            costs.add(copy.times(
                    otherCosts.isEmpty() ? original.cost() : otherCosts.getOrDefault(column, original.cost())));
        }
        for (int row : rowsByStage.getOrDefault(stage, List.of())) {
            target.add(rowNames.get(row) + tag, relation(row, copies, byRow.getOrDefault(row, Map.of())));
        }
        Entry constant = new Entry(OUTSIDE, OUTSIDE);
        return sum(costs).plus(stage == 0 ? -firstStage.getOrDefault(constant, valueOf(constant)) : 0);
    }

    private Relation relation(int position, @Nullable Variable[] over, Map<Integer, Double> changes) {
        Row row = program.rows().row(position);
        Double side = changes.get(OUTSIDE);
        boolean hasOtherEntries = changes.size() > (side == null ? 0 : 1);
        Row stated = hasOtherEntries ? withEntries(row, changes) : row;
        return sum(
                        Indices.upTo(stated.columns().length),
                        k -> requireNonNull(over[stated.columns()[k]]).times(stated.values()[k]))
                .between(
                        side == null || Double.isInfinite(row.lower()) ? row.lower() : side,
                        side == null || Double.isInfinite(row.upper()) ? row.upper() : side);
    }

    private static Row withEntries(Row row, Map<Integer, Double> changes) {
        Map<Integer, Double> entries = new LinkedHashMap<>();
        for (int k = 0; k < row.columns().length; k++) {
            entries.put(row.columns()[k], row.values()[k]);
        }
        entries.putAll(changes);
        entries.remove(OUTSIDE);
        return new Row(
                entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                entries.values().stream().mapToDouble(Double::doubleValue).toArray(),
                row.lower(),
                row.upper());
    }
}
