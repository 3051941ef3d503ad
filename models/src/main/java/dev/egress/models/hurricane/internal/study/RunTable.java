package dev.egress.models.hurricane.internal.study;

import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table with a row for each run, which starts with its instance, method and cost configuration. */
final class RunTable {
    private RunTable() {}

    static Table of(
            String title, List<Trial> runs, List<String> columns, Function<Trial, List<Cell>> cells, String note) {
        List<String> header = new ArrayList<>(List.of("instance", "method"));
        header.addAll(Configuration.FACTORS);
        header.addAll(columns);
        List<List<Cell>> rows = new ArrayList<>();
        for (Trial run : runs) {
            String search = Setting.find(run.options(), "search")
                    .map(chosen -> ", " + chosen)
                    .orElse("");
            List<Cell> row = new ArrayList<>(List.of(Cell.of(run.instance()), Cell.of(run.method() + search)));
            row.addAll(Configuration.of(run).cells());
            row.addAll(cells.apply(run));
            rows.add(row);
        }
        return new Table(title, header, rows, note);
    }
}
