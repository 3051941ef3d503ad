package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Dantzig-Wolfe decomposition against GCG's answers, and the routing tutorial against the literature's. */
class BranchAndPriceAnswersTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> gcgsFilesAreProvedWithTheirBlocksAndWithout() {
        List<List<String>> files = SharedData.table("data/blocks/answers.tsv").stream()
                .filter(row -> row.get(0).endsWith(".lp"))
                .toList();
        assertThat(files).hasSize(7);
        return files.stream()
                .map(row -> DynamicTest.dynamicTest(row.get(0), () -> {
                    Path named = SharedData.path("data/blocks/" + row.get(0));
                    Path alone = Files.copy(named, folder.resolve(row.get(0)));
                    JsonNode given = Invocation.of(
                                    "solve", named.toString(), "--method", "dw", "--solver", "highs", "--json")
                            .json();
                    JsonNode detected = Invocation.of(
                                    "solve", alone.toString(), "--method", "dw", "--solver", "scip", "--json")
                            .json();

                    for (JsonNode result : List.of(given, detected)) {
                        assertThat(result.get("status").asText()).isEqualTo("optimal");
                        assertThat(result.get("emulations").toString()).doesNotContain("stalled");
                        assertThat(result.get("objective").asDouble()).isEqualTo(Double.parseDouble(row.get(2)));
                    }
                    String structure = given.get("notes").get(0).asText().replaceAll(".* names (.*), with .*", "$1");
                    assertThat(detected.get("notes").get(0).asText()).startsWith("Detected " + structure);
                }));
    }

    @TestFactory
    Stream<DynamicTest> someOfSolomonsInstances() {
        return proofs(
                Stream.concat(Solomon.matching(".*10[159]", 25).stream(), Solomon.matching("R105|RC101", 50).stream()));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> allWithUpTo50Customers() {
        return proofs(Stream.concat(Solomon.matching(".*", 25).stream(), Solomon.matching(".*", 50).stream()));
    }

    private static Stream<DynamicTest> proofs(Stream<Solomon> instances) {
        return instances.map(instance -> DynamicTest.dynamicTest(instance.toString(), () -> {
            Result result = instance.solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
            assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).isEqualTo((double) instance.optimum());
        }));
    }
}
