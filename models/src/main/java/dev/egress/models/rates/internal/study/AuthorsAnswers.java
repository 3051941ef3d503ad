package dev.egress.models.rates.internal.study;

import dev.egress.instances.internal.roads.CsvTable;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.models.internal.DataFiles;
import dev.egress.plugin.Importer;
import dev.egress.plugin.study.Trial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The authors' results for each instance, from a table of the columns of their workbooks. */
final class AuthorsAnswers {
    static final String FILE = "answers.tsv";

    /** The workbooks have about three decimals, and the authors' searches a precision of their own. */
    static final double TOLERANCE = 0.01;

    private static final List<String> PLANS = List.of("heuristic", "bc_lb", "bb_lb", "discrete_model");
    private static final List<String> BOUNDS = List.of("preemptive_bound", "bc_ub", "bb_ub");

    private final Map<String, Known> byInstance = new HashMap<>();

    /** The best margin and the least bound of all their methods. */
    record Known(OptionalDouble margin, OptionalDouble bound) {
        static final Known NOTHING = new Known(OptionalDouble.empty(), OptionalDouble.empty());

        /** How a run stands to these figures, in a word or two. */
        String verdict(Trial trial) {
            double ours = trial.objective().orElse(Double.NEGATIVE_INFINITY);
            if (margin.isEmpty() || trial.summary().isEmpty()) {
                return "";
            } else if (ours > bound.orElse(Double.POSITIVE_INFINITY) + TOLERANCE) {
                return "above their bound";
            } else if (trial.bound().orElse(Double.POSITIVE_INFINITY) < margin.getAsDouble() - TOLERANCE) {
                return "their plan is above our bound";
            }
            return Math.abs(ours - margin.getAsDouble()) <= TOLERANCE
                    ? "same"
                    : ours > margin.getAsDouble() ? "better" : "worse";
        }
    }

    /** Knows nothing if the folder has no such table. */
    AuthorsAnswers(Optional<Path> folder) {
        folder.map(found -> TextFiles.find(found.resolve(FILE)))
                .filter(Files::exists)
                .map(Importer.Source::of)
                .ifPresent(this::read);
    }

    private void read(Importer.Source source) {
        List<String> required =
                Stream.of(List.of("name"), PLANS, BOUNDS).flatMap(List::stream).toList();
        try {
            for (CsvTable.Row row : new CsvTable(DataFiles.of(source))
                    .rows(required, List.of("sense", "optimal_value", "source", "note"))) {
                byInstance.put(
                        stem(row.text("name")),
                        new Known(
                                figures(row, PLANS).max(), figures(row, BOUNDS).min()));
            }
        } catch (IllegalArgumentException refusal) {
            throw new InputException(String.valueOf(refusal.getMessage()), refusal);
        }
    }

    /** A method that found nothing has -1. */
    private static DoubleStream figures(CsvTable.Row row, List<String> columns) {
        return columns.stream().filter(row::has).mapToDouble(row::number).filter(figure -> figure >= 0);
    }

    Known of(Trial trial) {
        return byInstance.getOrDefault(stem(trial.instance()), Known.NOTHING);
    }

    /** A file's name without its folder and ending. */
    static String stem(String name) {
        return name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)\\.txt$", "");
    }
}
