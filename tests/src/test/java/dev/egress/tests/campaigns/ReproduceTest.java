package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.experiments.internal.Campaign;
import dev.egress.experiments.internal.Findings;
import dev.egress.experiments.internal.Reproduction;
import dev.egress.modeling.Cancellation;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
    @TempDir
    private Path folder;

    private static Experiment flows(String name, double timeLimit, List<Long> seeds) {
        return Experiment.of(
                        name, List.of(new Instances.Generated("min-cost-flow", Grid.NONE.with("nodes", "16"), seeds)))
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(timeLimit));
    }

    @Test
    void aStudyOfTwoExperimentsIsOneCampaignWithAVerdictOnEachClaim() throws IOException {
        Measure cost = Measure.mean(
                "the cost",
                "",
                trials -> Trials.perInstance(
                        Trials.in("many", trials),
                        run -> run.objective().stream().map(Math::signum).findFirst()));
        Study study = Study.of(
                List.of(flows("many", 20, List.of(1L, 2L, 3L)), flows("one", 30, List.of(4L))),
                Study.Origin.REGENERATED,
                List.of(
                        Claim.of("Flows cost something", "Table 1", "1", cost, Expected.above(0)),
                        Claim.of("Flows pay", "Table 2", "-1", cost, Expected.below(0)),
                        Claim.untested("Theirs are faster", "Table 3", "2 s", "we lack their machine")),
                List.of(new Setup("one", "16 nodes", "a million nodes", "5", "an hour", "their own code")));
        try (Campaign campaign = Campaign.plan(study.experiments(), folder, List.of(), entry -> "")) {
            assertThat(campaign.workload()).isEqualTo(new Campaign.Workload(4, 4, 90));
            campaign.runLocally(2, advance -> {}, new Cancellation());
        }

        try (Campaign campaign = Campaign.open(folder)) {
            Findings findings = campaign.findings();
            Reproduction found = Reproduction.of(new Paper("p", "A paper", request -> study), study, findings);
            campaign.saveReports(found.tables(), findings.page(found.title(), found.panels()));
            assertThat(findings.trials()).extracting(Trial::timeLimit).containsExactly(20.0, 20.0, 20.0, 30.0);
            assertThat(findings.summaries()).extracting(Table::title).containsExactly("Summary: many", "Summary: one");
        }
        assertThat(Files.readAllLines(folder.resolve("tables/claims.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).isEqualTo("claim,published,ours,verdict"),
                        first -> assertThat(first).isEqualTo("Flows cost something (Table 1),1,1 (3 instances),holds"),
                        second -> assertThat(second).endsWith(",differs"),
                        third -> assertThat(third).endsWith(",untested: we lack their machine"));
        assertThat(folder.resolve("tables/their-setup-and-ours.csv")).content().contains("limit,an hour,30 s");
    }

    @Test
    void aPlanSaysWhatATierTakesAndRunsNothing() {
        Path out = folder.resolve("out");

        assertThat(Invocation.of("reproduce", "goerigk-bep", "--hour", "--plan", "--out", out.toString())
                        .out())
                .matches("\\d+ runs are to be done\\. .* they would take \\d+ \\w+, 2 at a time\\.\\s*");
        assertThat(out).doesNotExist();
        assertThat(Invocation.of("reproduce", "goerigk-bep", "--hour", "--full").err())
                .contains("not both");
    }

    @Test
    void latexTakesSymbolsAndKeepsSentencesWithinThePage() throws IOException, InterruptedException {
        Assumptions.assumeTrue(Latex.isInstalled(), "pdflatex is not on the PATH");
        List<Cell> row = List.of(
                Cell.of("With γ ≤ 0.1 and Γ ≥ 2, Bélanger's 50% of #1 & x_2 is ≈ −3 ± 1 × {λ} \\ ~ ^ <|> ".repeat(3)),
                Cell.of("[a] * b"),
                Cell.of(1.5));

        String log = Latex.assertCompiles(
                Stream.of(2, 50)
                        .map(rows -> new Table(
                                "$ and %", List.of("claim", "ours", "n"), Collections.nCopies(rows, row), "A note"))
                        .toList(),
                folder);

        assertThat(log).doesNotContainPattern("Overfull .hbox .\\d{2,}");
    }
}
