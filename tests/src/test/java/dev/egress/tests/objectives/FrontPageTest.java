package dev.egress.tests.objectives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.egress.experiments.FrontPage;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.FrontChart;
import dev.egress.tests.Browser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontPageTest {
    private static final String MARKUP = "</script><b>a & {x|y}";

    @TempDir
    Path folder;

    private static ParetoFront front(Domain domain, SolveOptions options) {
        Model model = new Model("line");
        Variable x = model.variable("x", domain);
        return ParetoFront.solve(
                model,
                Objective.minimize(MARKUP, x),
                Objective.maximize("gain", x.times(2)),
                Solvers.named("highs"),
                options);
    }

    @Test
    void onlyALinearProgramsPointsAreJoinedByLines() {
        assertThat(FrontChart.of("", front(Domain.continuous(0, 2), SolveOptions.DEFAULTS))
                        .series())
                .extracting(Chart.Series::stroke, series -> series.samples().size())
                .containsExactly(tuple(Chart.Stroke.LINE, 2), tuple(Chart.Stroke.POINTS, 2));
        assertThat(FrontChart.of("", front(Domain.integer(0, 2), SolveOptions.DEFAULTS))
                        .series())
                .extracting(Chart.Series::stroke, series -> series.samples().get(1))
                .containsExactly(
                        tuple(Chart.Stroke.DASHED_STEPS, new Chart.Sample(1, 2)),
                        tuple(Chart.Stroke.POINTS, new Chart.Sample(1, 2)));
    }

    @Test
    void aFrontThatWasCutShortSaysSoAndNamesStayText() throws IOException, InterruptedException {
        Cancellation token = new Cancellation();
        SolveOptions options = SolveOptions.builder()
                .cancellation(token)
                .onProgress(event -> event.best().ifPresent(best -> token.cancel()))
                .build();
        Path page = folder.resolve("front.html");

        FrontPage.save(MARKUP, front(Domain.integer(0, 2), options), page);

        assertThat(Browser.render(page))
                .contains("The search ended early (interrupted)", ">not proved</text>", "<dd>incomplete</dd>")
                .contains(">&lt;/script&gt;&lt;b&gt;a &amp; {x|y} (less is better)</text>")
                .doesNotContain("<b>", "whole front");
    }
}
