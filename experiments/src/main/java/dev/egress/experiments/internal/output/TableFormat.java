package dev.egress.experiments.internal.output;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Csv;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms in which a table is written. */
public enum TableFormat {
    /** Aligned columns for a terminal. */
    TEXT("txt"),
    /** The header and the rows alone, with numbers in full. */
    CSV("csv"),
    MARKDOWN("md"),
    /** A float for the package booktabs, or a longtable if it would not fit on a page. */
    LATEX("tex");

    private static final int ROWS_ON_A_PAGE = 40;
    private static final int LONGEST_PHRASE = 50;

    private final String ending;

    TableFormat(String ending) {
        this.ending = ending;
    }

    public String ending() {
        return ending;
    }

    public String write(Table table) {
        return switch (this) {
            case TEXT -> text(table);
            case CSV -> Csv.of(table);
            case MARKDOWN -> markdown(table);
            case LATEX -> latex(table);
        };
    }

    private static List<List<String>> lines(Table table, UnaryOperator<String> escape) {
        return Stream.concat(
                        Stream.of(table.header().stream()),
                        table.rows().stream().map(row -> row.stream().map(Cell::text)))
                .map(line -> line.map(escape).toList())
                .toList();
    }

    /** Pads the cells so that the columns line up. */
    private static List<String> aligned(Table table, List<List<String>> lines, String separator) {
        List<StringJoiner> joined =
                lines.stream().map(line -> new StringJoiner(separator)).toList();
        for (int column = 0; column < table.header().size(); column++) {
            int at = column;
            int width =
                    lines.stream().mapToInt(line -> line.get(at).length()).max().orElse(0);
            boolean numeric = table.isNumeric(column);
            for (int line = 0; line < lines.size(); line++) {
                String cell = lines.get(line).get(column);
                String padding = " ".repeat(width - cell.length());
                joined.get(line).add(numeric ? padding + cell : cell + padding);
            }
        }
        return joined.stream().map(StringJoiner::toString).toList();
    }

    private static String text(Table table) {
        return table.title() + "\n"
                + aligned(table, lines(table, Escapes::oneLine), "  ").stream()
                        .map(line -> line.stripTrailing() + "\n")
                        .collect(Collectors.joining())
                + (table.note().isEmpty() ? "" : table.note() + "\n");
    }

    private static String markdown(Table table) {
        List<List<String>> lines = new ArrayList<>(lines(table, Escapes::markdown));
        lines.add(
                1,
                IntStream.range(0, table.header().size())
                        .mapToObj(column -> table.isNumeric(column) ? "--:" : "---")
                        .toList());
        return "### " + Escapes.markdown(table.title()) + "\n\n"
                + aligned(table, lines, " | ").stream()
                        .map(line -> "| " + line + " |\n")
                        .collect(Collectors.joining())
                + (table.note().isEmpty() ? "" : "\n" + Escapes.markdown(table.note()) + "\n");
    }

    private static String latex(Table table) {
        List<String> lines = aligned(table, lines(table, Escapes::latex), " & ").stream()
                .map(line -> line + " \\\\\n")
                .toList();
        String columns = latexColumns(table);
        String caption =
                "\\caption{" + Escapes.latex(table.title() + (table.note().isEmpty() ? "" : ". " + table.note())) + "}";
        String head = "\\toprule\n" + lines.get(0) + "\\midrule\n";
        String body = String.join("", lines.subList(1, lines.size())) + "\\bottomrule\n";
        return table.rows().size() > ROWS_ON_A_PAGE
                ? "% Needs the packages booktabs and longtable.\n\\begin{longtable}" + columns + caption + " \\\\\n"
                        + head + "\\endfirsthead\n" + head + "\\endhead\n" + body + "\\end{longtable}\n"
                : "% Needs the package booktabs.\n\\begin{table}\n\\centering\n" + caption + "\n\\begin{tabular}"
                        + columns + head + body + "\\end{tabular}\n\\end{table}\n";
    }

    /** A table with sentences gets paragraphs, which share the line by the square roots of their lengths. */
    private static String latexColumns(Table table) {
        int[] lengths = IntStream.range(0, table.header().size())
                .map(column -> lines(table, text -> text).stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        boolean hasSentences = Arrays.stream(lengths).anyMatch(length -> length > LONGEST_PHRASE);
        double total = Arrays.stream(lengths).mapToDouble(Math::sqrt).sum();
        return IntStream.range(0, lengths.length)
                .mapToObj(column -> table.isNumeric(column)
                        ? "r"
                        : hasSentences
                                ? String.format(
                                        Locale.ROOT, "p{%.2f\\linewidth}", 0.85 * Math.sqrt(lengths[column]) / total)
                                : "l")
                .collect(Collectors.joining("", "{", "}\n"));
    }
}
