package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.tests.Browser;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The optima that a separate reference solver found, and a public road network. */
class EndpptcAnswersTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> theExactMethodsProveTheCases() {
        return SharedData.table("cases/endpptc/answers.tsv").stream()
                .flatMap(row -> Stream.of("highs", "scip")
                        .flatMap(solver -> Stream.of("screening", "mip", "bbc", "bbc --set reduced=false")
                                .map(method ->
                                        DynamicTest.dynamicTest(row.get(0) + " by " + method + " on " + solver, () -> {
                                            JsonNode result = Invocation.of(Stream.concat(
                                                                    Stream.of(
                                                                            "solve",
                                                                            SharedData.path("cases/endpptc/"
                                                                                            + row.get(0))
                                                                                    .toString(),
                                                                            "--json",
                                                                            "--solver",
                                                                            solver,
                                                                            "--method"),
                                                                    Stream.of(method.split(" ", -1)))
                                                            .toArray(String[]::new))
                                                    .json();
                                            assertThat(result.get("status").asText())
                                                    .isEqualTo("optimal");
                                            assertThat(result.get("objective").asDouble())
                                                    .isCloseTo(Double.parseDouble(row.get(1)), withinPercentage(1e-4));
                                        }))));
    }

    @Test
    void siouxFallsIsImportedSolvedCheckedAndDrawn() throws IOException, InterruptedException {
        String town = folder.resolve("town.json").toString();
        String result = folder.resolve("result.json").toString();
        Path page = folder.resolve("design.html");
        String files = SharedData.path("data/tntp/SiouxFalls/SiouxFalls_").toString();
        Invocation imported = Invocation.of(
                "import",
                "endpptc",
                files + "net.tntp",
                files + "trips.tntp",
                files + "node.tntp",
                "--set",
                "shelters=1,2,13,20",
                "--set",
                "zones=10,11,16",
                "--set",
                "share=0.1",
                "--out",
                town);
        assertThat(imported.exitCode()).as(imported.err()).isZero();
        assertThat(Invocation.of("solve", town, "--gap", "0.02", "--json", "--out", result, "--report", page.toString())
                        .json()
                        .get("gap")
                        .asDouble())
                .isLessThanOrEqualTo(0.02);
        assertThat(Invocation.of("check", town, result).exitCode()).isZero();
        assertThat(Browser.render(page))
                .contains("class=\"lanes\"", "class=\"load\"", "with contraflow", "waiting (%)")
                .doesNotContain("NaN");
    }
}
