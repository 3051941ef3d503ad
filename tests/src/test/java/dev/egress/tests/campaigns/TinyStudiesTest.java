package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.experiments.internal.Campaign;
import dev.egress.experiments.internal.Findings;
import dev.egress.experiments.internal.Reproduction;
import dev.egress.plugin.Problems;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every paper's study at its tiny size. {@code -Dpapers=PATTERN} picks some. */
class TinyStudiesTest {
    static Stream<String> papers() {
        return Problems.papers().stream()
                .map(Paper::name)
                .filter(name -> name.matches(System.getProperty("papers", ".*")));
    }

    @ParameterizedTest
    @MethodSource("papers")
    void everyClaimAndTableCanBeWorkedOut(String name, @TempDir Path folder) throws IOException, InterruptedException {
        Paper paper = Problems.paper(name);
        Study study = study(paper, Paper.Tier.TINY);
        try (Campaign campaign = Campaign.planTemporary(study.experiments(), List.of())) {
            Reproduction unfinished = Reproduction.of(paper, study, campaign.findings());
            assertThat(unfinished.tables().get(0).rows())
                    .allMatch(row -> row.get(3).text().startsWith("untested"));

            campaign.runInThisProcess();

            Findings findings = campaign.findings();
            assertThat(findings.failures()).isEmpty();
            assertThat(findings.contradictions()).isEmpty();
            assertThat(study.claims().stream().filter(claim -> claim.rule().isPresent()))
                    .isNotEmpty()
                    .allSatisfy(
                            claim -> assertThat(claim.judge(findings.trials()).ours())
                                    .as(claim.statement())
                                    .isPresent());
            List<Table> tables = Reproduction.of(paper, study, findings).tables();
            if (Latex.isInstalled()) {
                Latex.assertCompiles(tables, folder);
            }
            assertThat(tables)
                    .allSatisfy(
                            table -> assertThat(table.rows()).as(table.title()).isNotEmpty());
        }
    }

    @ParameterizedTest
    @MethodSource("papers")
    void everyTierMakesTheSameClaimsAndSetsEachExperimentBesideThePapers(String name) {
        Paper paper = Problems.paper(name);
        List<String> claims = study(paper, Paper.Tier.TINY).claims().stream()
                .map(Claim::statement)
                .toList();
        for (Paper.Tier tier : Paper.Tier.values()) {
            Study study = study(paper, tier);
            assertThat(study.claims()).extracting(Claim::statement).isEqualTo(claims);
            assertThat(study.setups())
                    .extracting(Setup::experiment)
                    .containsAll(
                            study.experiments().stream().map(Experiment::name).toList());
        }
    }

    private static Study study(Paper paper, Paper.Tier tier) {
        return paper.study().apply(Paper.Request.of(tier, Optional.empty()));
    }
}
