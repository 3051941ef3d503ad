package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Job;
import dev.egress.plugin.Report;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Grid;
import dev.egress.tests.Browser;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optima that a separate reference solver found, and the public text files. */
class BepAnswersTest {
    private static final Grid SEARCHES = Grid.NONE
            .with("upper", "ub1", "ub2", "ub3", "ub4")
            .with("lower", "lb1", "lb2", "lb3")
            .with("branching", "b1", "b2", "b3")
            .with("lexicographic", "true", "false")
            .with("subtours", "true", "false");

    @TempDir
    Path folder;

    private static Stream<DynamicTest> cases(String prefix, BiConsumer<Path, Double> test) {
        return SharedData.table("cases/bep/answers.tsv").stream()
                .filter(row -> row.get(0).startsWith(prefix))
                .map(row -> DynamicTest.dynamicTest(
                        row.get(0),
                        () -> test.accept(SharedData.path("cases/bep/" + row.get(0)), Double.valueOf(row.get(1)))));
    }

    private static Summary solve(Path file, String method, List<Setting> options, SolveOptions limits) {
        Report report = Job.open(file, null, method, options).solve(Solvers.named("highs"), limits);
        assertThat(report.isVerified()).as(options.toString()).isTrue();
        return report.summary();
    }

    private static void assertProves(Path file, String method, List<Setting> options, double optimum) {
        Summary summary = solve(file, method, options, SolveOptions.DEFAULTS);
        assertThat(summary.status()).as(options.toString()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective()).as(options.toString()).hasValue(optimum);
    }

    @TestFactory
    Stream<DynamicTest> theDefaultProvesEveryOptimum() {
        return cases("", (file, optimum) -> assertProves(file, "flow", List.of(), optimum));
    }

    @TestFactory
    Stream<DynamicTest> everySearchProvesSet2() {
        return cases(
                "benchmark/i02",
                (file, optimum) ->
                        SEARCHES.combinations().forEach(options -> assertProves(file, "bb", options, optimum)));
    }

    @TestFactory
    Stream<DynamicTest> everySearchBracketsSet3() {
        return cases(
                "benchmark/i03",
                (file, optimum) -> SEARCHES.combinations().forEach(options -> {
                    Summary summary = solve(
                            file,
                            "bb",
                            options,
                            SolveOptions.builder().nodeLimit(200).build());
                    assertThat(optimum)
                            .as(options.toString())
                            .isBetween(
                                    summary.bound().orElseThrow(),
                                    summary.objective().orElseThrow());
                }));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> everySearchProvesSet3WithoutRepeats() {
        return cases(
                "benchmark/i03",
                (file, optimum) -> SEARCHES.with("skipRepeats", "true")
                        .combinations()
                        .forEach(options -> assertProves(file, "bb", options, optimum)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1-4-2-4",
                "1-5-3-6",
                "2-12-3-6",
                "2-22-4-10",
                "2-32-5-18",
                "2-9-7-5",
                "3-11-10-7",
                "5-25-12-15",
                "8-40-20-20"
            })
    void theTextFilesAreSolved(String size) throws IOException {
        JsonNode result = Invocation.of(
                        "solve",
                        SharedData.path("data/bep/instancebep/InstanceBEP-" + size + ".txt")
                                .toString(),
                        "--problem",
                        "bep",
                        "--json")
                .json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("verified").asBoolean()).isTrue();
    }

    @Test
    void driversGetATimelineAndATable() throws IOException, InterruptedException {
        Path page = folder.resolve("plan.html");
        Path table = folder.resolve("trips.csv");
        Invocation run = Invocation.of(
                "solve",
                SharedData.path("cases/bep/example-1.json").toString(),
                "--set",
                "sinkNames=[\"=gym\",\"<b>hall\",\"school\"]",
                "--report",
                page.toString(),
                "--export",
                table.toString());
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(Files.readAllLines(table))
                .hasSize(8)
                .startsWith("bus,depot,trip,sets out,source,boards,sink,arrives,loads")
                .anyMatch(line -> line.contains(",'=gym,"));
        assertThat(Browser.render(page)).contains("bus 3", "&lt;b&gt;hall").doesNotContain("NaN", "<b>hall");
    }

    @Test
    void theParetoFrontIsDrawnAndSaved() throws IOException, InterruptedException {
        String town = folder.resolve("town.json").toString();
        String result = folder.resolve("result.json").toString();
        Invocation.of(
                "generate", "robust-bep", "--set", "sources=2", "--set", "sinks=2", "--set", "loads=8", "--out", town);
        Invocation run = Invocation.of(
                "solve",
                town,
                "--method",
                "front",
                "--out",
                result,
                "--report",
                folder.resolve("front.html").toString());
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(Invocation.of("check", town, result).exitCode()).isZero();
        assertThat(Browser.render(folder.resolve("front.html")))
                .contains("Time against changes")
                .doesNotContain("NaN");
    }
}
