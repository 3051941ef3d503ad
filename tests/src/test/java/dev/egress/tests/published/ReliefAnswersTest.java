package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.tests.Browser;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The optima that a separate reference solver found from the primal moment problem. */
class ReliefAnswersTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> theExactMethodsProveTheCases() {
        return SharedData.table("cases/relief/answers.tsv").stream()
                .flatMap(row -> Stream.of("highs", "scip")
                        .flatMap(solver -> Stream.of("totals", "mip", "bbc")
                                .map(method ->
                                        DynamicTest.dynamicTest(row.get(0) + " by " + method + " on " + solver, () -> {
                                            JsonNode result = Invocation.of(
                                                            "solve",
                                                            SharedData.path("cases/relief/" + row.get(0))
                                                                    .toString(),
                                                            "--json",
                                                            "--solver",
                                                            solver,
                                                            "--method",
                                                            method)
                                                    .json();
                                            assertThat(result.get("status").asText())
                                                    .isEqualTo("optimal");
                                            assertThat(result.get("objective").asDouble())
                                                    .isCloseTo(Double.parseDouble(row.get(1)), withinPercentage(1e-4));
                                        }))));
    }

    @Test
    void observedDemandsAreFittedSolvedCheckedAndDrawn() throws IOException, InterruptedException {
        Path table = Files.writeString(
                folder.resolve("seen.csv"),
                IntStream.range(0, 80)
                        .mapToObj(row -> row / 2 + "," + row % 2 + ",0," + (3 + row * 7 % 30 / 10.0))
                        .collect(Collectors.joining("\n", "observation,supply,period,demand\n", "\n")));
        String town = folder.resolve("town.json").toString();
        String result = folder.resolve("result.json").toString();
        Path page = folder.resolve("plan.html");
        Invocation imported = Invocation.of(
                "import",
                "relief",
                SharedData.path("cases/relief/small-2.json").toString(),
                table.toString(),
                "--set",
                "holdOut=0.5",
                "--out",
                town);
        assertThat(imported.exitCode()).as(imported.err()).isZero();
        Invocation solved = Invocation.of(
                "solve",
                town,
                "--set",
                "model=sample-average",
                "--set",
                "outOfSample=200",
                "--out",
                result,
                "--report",
                page.toString());
        assertThat(solved.exitCode()).as(solved.err()).isZero();
        assertThat(Invocation.of("check", town, result).out())
                .contains("model=sample-average", "yes, the plan is feasible");
        assertThat(Browser.render(page))
                .contains("Facilities by period", "Over 20 demands", "Out-of-sample costs", "Shipments")
                .doesNotContain("NaN");
    }
}
