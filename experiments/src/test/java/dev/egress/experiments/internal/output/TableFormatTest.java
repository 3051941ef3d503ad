package dev.egress.experiments.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class TableFormatTest {
    private static Table table(String text) {
        return new Table("T", List.of("name", "value"), List.of(List.of(Cell.of(text), Cell.rounded(-1.125, 1))), "");
    }

    @Property(seed = "1")
    void aSpreadsheetReadsTheTextBackAndSeesNoFormula(
            @ForAll @Chars({'=', '+', '-', '@', '"', ',', '\n', '\t', ' ', 'a'}) String text) throws IOException {
        CSVRecord row = CSVParser.parse(TableFormat.CSV.write(table(text)), CSVFormat.RFC4180)
                .getRecords()
                .get(1);
        assertThat(row.get(0)).isIn(text, "'" + text).doesNotMatch("(?s)\\s*[=+@-].*");
        assertThat(row.get(1)).isEqualTo("-1.125");
    }

    @Test
    void latexGetsBooktabsAndNoCommandOfTheUsers() {
        assertThat(TableFormat.LATEX.write(table("[50%_a] \\input{x}&--\n$")))
                .contains(
                        "\\begin{tabular}{lr}\n\\toprule",
                        "\\midrule\n{[}50\\%\\_a] \\textbackslash{}input\\{x\\}\\&-{}- \\$ &  -1.1 \\\\\n\\bottomrule");
        assertThat(TableFormat.LATEX.write(
                        new Table("T", List.of("a"), Collections.nCopies(41, List.of(Cell.of(1))), "")))
                .contains("\\begin{longtable}{r}", "\\endhead");
    }

    @Test
    void markdownKeepsARowOnOneLineWithoutMarkup() {
        assertThat(TableFormat.MARKDOWN.write(table("a|b\n<i>*c*")))
                .endsWith("| a\\|b \\<i\\>\\*c\\* |  -1.1 |\n")
                .contains("--: |");
    }
}
