package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.experiments.internal.output.Page;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Gallery;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.picture.Timeline;
import dev.egress.tests.Browser;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Pages as a browser shows them. */
@Timeout(600)
@EnabledOnOs(OS.LINUX)
class PagesTest {
    private static final List<String> NAMES =
            List.of("<script>document.title='owned'", "=1+1", "50%_a", "a \"b\" 'c' & {x|y}");

    @TempDir
    Path folder;

    @Test
    void aCampaignsPageDrawsItsChartsAndKeepsNamesAsText() throws IOException, InterruptedException {
        for (String name : NAMES) {
            Files.writeString(
                    folder.resolve(name + ".lp"), "Maximize\n x\nSubject To\n x <= " + name.length() + "\nEnd\n");
        }
        Path out = folder.resolve("out");
        Invocation compared = Invocation.of(
                "compare", folder + "/*.lp", "--solvers", "highs,scip", "--jobs", "2", "--out", out.toString());
        assertThat(compared.exitCode()).as(compared.err()).isZero();
        assertThat(out.resolve("tables/runs.csv")).content().contains("'=1+1.lp,highs,optimal,4,4,0,");
        assertThat(out.resolve("tables/runs.tex")).content().contains("50\\%\\_a.lp", "\\textless{}script");
        assertThat(out.resolve("tables/runs.md")).content().contains("\\<script\\>");
        String page = Browser.render(out.resolve("report.html"));
        assertThat(page)
                .contains(
                        "<title>highs, scip side by side</title>",
                        "<td>&lt;script&gt;document.title='owned'.lp</td>",
                        "<option>=1+1.lp</option>",
                        ">time as a multiple of the fastest</text>",
                        ">100%</text>");
        assertThat(page.split("<svg ", -1)).hasSize(1 + 3);
    }

    @Test
    void everyKindOfPanelKeepsItsTextAsText() throws IOException, InterruptedException {
        String text = "</script><b id=\"x\">{{title}}";
        var axis = new Chart.Axis(text, Chart.Scale.FITTED);
        var chart = new Chart(
                text,
                axis,
                axis,
                List.of(new Chart.Series(
                        text, Chart.Stroke.LINE, List.of(new Chart.Sample(1, 2), new Chart.Sample(2, 3)))));
        List<Panel> panels = List.of(
                new Prose(text, List.of(text)),
                new Table(text, List.of(text), List.of(List.of(Cell.of(text))), text),
                chart,
                new Gallery(text, List.of(chart)),
                new Timeline(text, text, List.of(new Timeline.Lane(text, List.of(new Timeline.Bar(text, 0, 5))))));
        new Page(text, List.of(new Page.Fact(text, text)), List.of(text), panels).save(folder.resolve("page.html"));
        String page = Browser.render(folder.resolve("page.html"));
        assertThat(page).doesNotContain("<b id").contains("&lt;/script&gt;&lt;b id=\"x\"&gt;{{title}}</text>");
        assertThat(page.split("<svg ", -1)).hasSize(1 + 3);
    }
}
