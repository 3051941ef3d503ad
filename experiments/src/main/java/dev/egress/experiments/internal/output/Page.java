package dev.egress.experiments.internal.output;

import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Provenance;
import dev.egress.plugin.picture.Panel;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One HTML file that needs no network: its style, its scripts and its data are inside it.
 *
 * @param facts the few figures that stand under the title
 * @param alerts what makes the rest doubtful
 */
public record Page(String title, List<Fact> facts, List<String> alerts, List<Panel> panels) {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    public Page {
        facts = List.copyOf(facts);
        alerts = List.copyOf(alerts);
        panels = List.copyOf(panels);
    }

    public record Fact(String label, String value) {}

    public void save(Path file) {
        TextFiles.write(file, out -> out.write(toHtml()));
    }

    public String toHtml() {
        List<PageView.Section> sections =
                panels.stream().map(PageView.Section::of).toList();
        boolean draws = sections.stream().anyMatch(section -> section.drawing() != null);
        List<String> scripts = draws
                ? Stream.of(CHART_LIBRARY, "charts.js", "map.js", "page.js")
                        .map(Page::resource)
                        .toList()
                : List.of();
        StringWriter html = new StringWriter();
        new DefaultMustacheFactory()
                .compile(new StringReader(resource("page.mustache")), "page")
                .execute(
                        html,
                        new PageView(
                                title, facts, alerts, sections, resource("page.css"), scripts, Provenance.version()));
        return html.toString();
    }

    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            return new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
