package dev.egress.experiments.internal.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the template sees. It escapes everything but the style and the scripts, which are our own. */
record PageView(
        String title,
        List<Page.Fact> facts,
        List<String> alerts,
        List<Section> sections,
        String style,
        List<String> scripts,
        String version) {
    /** A panel as lines, as a table, or as data for a script to draw. */
    record Section(
            String heading,
            boolean half,
            List<String> lines,
            @Nullable Sheet sheet,
            @Nullable Drawing drawing) {
        static Section of(Panel panel) {
            if (panel instanceof Prose prose) {
                return new Section(panel.title(), false, prose.lines(), null, null);
            } else if (panel instanceof Table table) {
                return new Section(panel.title(), false, List.of(), Sheet.of(table), null);
            }
            try {
                var drawing =
                        new Drawing(panel.getClass().getSimpleName(), new ObjectMapper().writeValueAsString(panel));
                return new Section(panel.title(), panel instanceof Chart, List.of(), null, drawing);
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    record Drawing(String kind, String json) {}

    record Sheet(Line header, List<Line> rows, String note) {
        static Sheet of(Table table) {
            List<Boolean> numeric = IntStream.range(0, table.header().size())
                    .mapToObj(table::isNumeric)
                    .toList();
            return new Sheet(
                    Line.of(table.header(), numeric),
                    table.rows().stream()
                            .map(row -> Line.of(row.stream().map(Cell::text).toList(), numeric))
                            .toList(),
                    table.note());
        }
    }

    record Line(List<Field> fields) {
        static Line of(List<String> texts, List<Boolean> numeric) {
            return new Line(IntStream.range(0, texts.size())
                    .mapToObj(column -> new Field(texts.get(column), numeric.get(column)))
                    .toList());
        }
    }

    record Field(String text, boolean numeric) {}
}
