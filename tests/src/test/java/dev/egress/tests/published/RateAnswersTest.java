package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Job;
import dev.egress.plugin.Report;
import dev.egress.tests.Browser;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The instances and results of Artigues, Hébrard, Quilliot and Toussaint, and the way from an evacuation to its rates. */
class RateAnswersTest {
    private static final double TOLERANCE = 0.01;

    @TempDir
    Path folder;

    private static Stream<DynamicTest> cases(String pattern, BiConsumer<Path, List<String>> test) {
        return SharedData.table("data/ctrtsp/answers.tsv").stream()
                .filter(row -> row.get(0).matches(pattern))
                .map(row -> DynamicTest.dynamicTest(
                        row.get(0), () -> test.accept(SharedData.path("data/ctrtsp/" + row.get(0)), row)));
    }

    private static Summary solve(Path file, String method) {
        Report report = Job.open(file, "rate-scheduling", method, List.of())
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
        assertThat(report.violations()).isEmpty();
        return report.summary();
    }

    private static void assertProved(Path file, List<String> row) {
        Summary summary = solve(file, "core");
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        // The columns of the authors' branch-and-cut.
        assertThat(summary.objective().orElseThrow())
                .isBetween(Double.parseDouble(row.get(7)) - TOLERANCE, Double.parseDouble(row.get(8)) + TOLERANCE);
    }

    @TestFactory
    Stream<DynamicTest> theDefaultProvesTheOptimaWithTwoResources() {
        return cases(".*_15_2_.*", RateAnswersTest::assertProved);
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> theDefaultProvesTheOptimaWithMoreResources() {
        return cases(".*_15_(5|10)_.*", RateAnswersTest::assertProved);
    }

    @TestFactory
    Stream<DynamicTest> thePreemptiveBoundIsTheAuthors() {
        return cases(
                ".*_15_5_.*",
                (file, row) -> assertThat(solve(file, "preemptive").bound().orElseThrow())
                        .isCloseTo(Double.parseDouble(row.get(5)), within(0.002)));
    }

    @Test
    void insertionReachesTheOptimaOfTheAuthorsHeuristic() {
        for (List<String> row : SharedData.table("data/ctrtsp/answers.tsv")) {
            if (row.get(0).matches("gen1/gen1_15_5_4_[35689].*")) {
                assertThat(solve(SharedData.path("data/ctrtsp/" + row.get(0)), "insertion")
                                .objective()
                                .orElseThrow())
                        .isCloseTo(Double.parseDouble(row.get(6)), within(TOLERANCE));
            }
        }
    }

    @Test
    void aConvergentEvacuationIsRescheduledAndDrawn() throws IOException, InterruptedException {
        String town = "../docs/examples/river-town.json";
        String routes = folder.resolve("routes.json").toString();
        String rates = folder.resolve("rates.json").toString();
        String result = folder.resolve("result.json").toString();
        Path page = folder.resolve("rates.html");
        JsonNode evacuation = Invocation.of("solve", town, "--set", "horizon=20", "--out", routes, "--json")
                .json();
        Invocation imported =
                Invocation.of("import", "rate-scheduling", routes, town, "--set", "grace=10", "--out", rates);
        assertThat(imported.exitCode()).as(imported.err()).isZero();
        double work = new ObjectMapper()
                .readTree(Path.of(rates).toFile()).findValues("work").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum();
        assertThat(work).isEqualTo(evacuation.get("objective").asDouble());
        assertThat(Invocation.of("solve", rates, "--out", result, "--report", page.toString(), "--json")
                        .json()
                        .get("status")
                        .asText())
                .isEqualTo("optimal");
        assertThat(Invocation.of("check", rates, result).exitCode()).isZero();
        assertThat(Invocation.of("import", "rate-scheduling", town, result).err())
                .contains("it is for problem 'rate-scheduling', not 'zepp'");
        assertThat(Invocation.of("import", "rate-scheduling", town).err()).contains("and a result with a plan");
        assertThat(Browser.render(page)).contains("Rates over time").doesNotContain("NaN");
    }
}
