package dev.egress.decomposition.smps;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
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
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The model of one scenario, cut into stages by the time file. */
final class Core {
    /** Stands for the objective as a row, and for the right-hand side as a column. */
    private static final int OUTSIDE = -1;

    private static final Pattern OBJECTIVE_ROW = Pattern.compile("(?im)^\\h*N\\h+(\\S+)");

    private final Model model;
    private final Program program;
    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();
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
        if (program.rows().size() < constraints.size()) {
            throw new InputException(coreFile + ": the core of a stochastic program may have linear constraints only");
        }
        variables.forEach(variable -> columns.put(variable.name(), columns.size()));
        constraints.forEach(constraint -> rows.put(constraint.name(), rows.size()));
        OBJECTIVE_ROW.matcher(text).results().forEach(row -> rows.putIfAbsent(row.group(1), OUTSIDE));
        // The usual names, and those of the core's own set, which is the first field after the header RHS.
        List.of("RHS", "RIGHT", "rhs").forEach(name -> columns.putIfAbsent(name, OUTSIDE));
        text.lines()
                .filter(line -> !Card.isBlankOrComment(line))
                .map(String::strip)
                .dropWhile(line -> !line.equalsIgnoreCase("RHS"))
                .skip(1)
                .findFirst()
                .ifPresent(line -> columns.putIfAbsent(line.split("\\s", 2)[0], OUTSIDE));
        periods = new Periods(timeFile, columns, rows);
        columnsByStage = IntStream.range(0, variables.size()).boxed().collect(Collectors.groupingBy(periods::ofColumn));
        rowsByStage = IntStream.range(0, constraints.size()).boxed().collect(Collectors.groupingBy(periods::ofRow));
        entries().forEach(entry -> requireNoForesight(entry, periods.card(periods.ofColumn(entry.column()))));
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
        return entry.row() != OUTSIDE && entry.column() != OUTSIDE;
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
        return entry.row() == OUTSIDE ? periods.ofColumn(entry.column()) : periods.ofRow(entry.row());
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

    /** The entry that a line of the stoch file makes random. */
    Entry entry(String columnName, String rowName, Card card) {
        Entry entry = new Entry(
                card.position(rows, rowName, "row"), card.position(columns, columnName, "column or right-hand side"));
        if (stageOf(entry) <= 0) {
            throw card.fault(
                    "the entry of " + columnName + " in " + rowName + " is in the first stage, so it cannot be random");
        }
        requireNoForesight(entry, card);
        if (entry.column() == OUTSIDE) {
            Row row = program.rows().row(entry.row());
            if (row.lower() < row.upper() && Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
                throw card.fault("row " + rowName + " has a range or no side, so it is not clear which side is random");
            }
        }
        return entry;
    }

    Sense sense() {
        return model.sense();
    }

    /**
     * Adds a stage to the target, and returns its part of the objective.
     *
     * @param copies the target's variable for each column that the stage needs from earlier ones; it gains the stage's own, unless it
     *     has them already
     */
    Expression addStage(Model target, int stage, Map<Integer, Variable> copies, Smps.Changes changes, String tag) {
        if (stage == 0) {
            model.warnings().forEach(target::addWarning);
        }
        Map<Integer, Map<Integer, Double>> byRow = new HashMap<>();
        changes.values.forEach((entry, value) ->
                byRow.computeIfAbsent(entry.row(), row -> new TreeMap<>()).put(entry.column(), value));
        List<Expression> costs = new ArrayList<>();
        for (int column : columnsOf(stage)) {
            Variable original = variables.get(column);
            Variable copy =
                    copies.computeIfAbsent(column, key -> target.variable(original.name() + tag, original.domain()));
            costs.add(copy.times(byRow.getOrDefault(OUTSIDE, Map.of()).getOrDefault(column, original.cost())));
        }
        for (int row : rowsByStage.getOrDefault(stage, List.of())) {
            target.add(constraints.get(row).name() + tag, relation(row, copies, byRow.getOrDefault(row, Map.of())));
        }
        return sum(costs).plus(stage == 0 ? model.objective().constant() : 0);
    }

    private Relation relation(int position, Map<Integer, Variable> over, Map<Integer, Double> changes) {
        Row row = program.rows().row(position);
        Map<Integer, Double> entries = new LinkedHashMap<>();
        for (int k = 0; k < row.columns().length; k++) {
            entries.put(row.columns()[k], row.values()[k]);
        }
        entries.putAll(changes);
        Double side = entries.remove(OUTSIDE);
        return sum(
                        entries.entrySet(),
                        entry -> requireNonNull(over.get(entry.getKey())).times(entry.getValue()))
                .between(
                        side == null || Double.isInfinite(row.lower()) ? row.lower() : side,
                        side == null || Double.isInfinite(row.upper()) ? row.upper() : side);
    }
}
