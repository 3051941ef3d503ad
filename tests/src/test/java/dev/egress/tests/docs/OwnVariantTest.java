package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.models.zepp.ZeppProblem;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Job;
import dev.egress.plugin.Method;
import dev.egress.plugin.MethodProvider;
import dev.egress.plugin.Report;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The manual's variant, compiled into a folder that nothing else knows of, is one more method in every command. */
@Timeout(600)
class OwnVariantTest {
    @TempDir
    static Path folder;

    private static String classes;
    private static String region;

    @BeforeAll
    static void compile() throws IOException {
        String source = Manual.blocks(Manual.DOCS.resolve("formulations.md"), "java").stream()
                .filter(block -> block.contains("MethodProvider"))
                .findFirst()
                .orElseThrow();
        Path file = Files.writeString(folder.resolve("Fairness.java"), source);
        Path out = folder.resolve("classes");
        int code = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        out.toString(),
                        file.toString());
        assertThat(code).isZero();
        Files.writeString(
                Files.createDirectories(out.resolve("META-INF/services")).resolve(MethodProvider.class.getName()),
                "Fairness\n");
        classes = out.toString();
        Scenario scenario = new FloodPlain(2, 4, 3, 2, 12, 0.6, 1.2, true, false).draw(1);
        region = Files.writeString(folder.resolve("region.json"), InstanceFile.toJson(new ZeppProblem(), scenario))
                .toString();
    }

    private static String egress(String... arguments) {
        Invocation invocation = Invocation.of(Stream.concat(Stream.of(arguments), Stream.of("--class-path", classes))
                .toArray(String[]::new));
        assertThat(invocation.exitCode())
                .as(invocation.out() + invocation.err())
                .isZero();
        return invocation.out();
    }

    @Test
    void itsResultHasBothObjectivesAndChecksWithoutIt() throws IOException {
        Path result = folder.resolve("fair.json");
        Path page = folder.resolve("fair.html");
        assertThat(egress("list")).contains("method fair:");
        assertThat(egress("solve", region, "--method", "fair", "--out", result.toString(), "--report", page.toString()))
                .containsPattern("objective +0\\.\\d+\\Roriginal +\\d+ by the problem's own objective");
        assertThat(page).content().contains("own objective");
        assertThat(egress("export", region, "--method", "fair")).contains("share");
        assertThat(Invocation.of("check", region, result.toString()).out())
                .contains("that of a variant", "verified   yes");

        Path forged = Files.writeString(
                folder.resolve("forged.json"),
                Files.readString(result).replaceFirst("\"originalObjective\" *: *", "$01"));
        assertThat(Invocation.of("check", region, forged.toString()).exitCode()).isOne();
    }

    @Test
    void itStandsBesideOtherMethodsWithoutContradictingThem() {
        assertThat(egress("compare", region, "--methods", "hybrid,fair"))
                .contains("original objective")
                .doesNotContain("CONTRADICTED");
    }

    @Test
    void aJobTakesAVariantThatIsNotRegistered() {
        Method<Scenario, Plan> nobody = Method.variant("nobody", "", scenario -> {
            ZeppFormulation zepp = ZeppFormulation.of(scenario);
            zepp.model().add("impossible", zepp.objective().ge((double) scenario.vehicles() + 1));
            return zepp;
        });
        Report report = Job.open(new ZeppProblem(), Path.of(region), null, List.of())
                .by(nobody)
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
        assertThat(report.summary().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(report.toJson()).contains("\"variantSense\"");
        assertThat(new ZeppProblem().read(InstanceFile.read(Path.of(region))).zones())
                .hasSize(3);
    }
}
