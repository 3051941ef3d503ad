package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other tools and people write them, through the command line. */
class OtherToolsFilesTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");

    @TempDir
    Path folder;

    private static JsonNode assertOptimum(Path file, double optimum) throws IOException {
        JsonNode result = Invocation.of("solve", file.toString(), "--json").json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
        return result;
    }

    @ParameterizedTest
    @CsvSource({
        "star-rhs.mps, 6",
        "pulp-sense.mps, 8",
        "dollar-comment.mps, 11",
        "label-with-signs.lp, 11",
        "root-scenario.cor, 11",
        "multicommodity-equal-budgets.json, 4",
        "relief-totals-gives-up.json, 3823000"
    })
    void smallFilesHaveTheirOptima(String name, double optimum) throws IOException {
        assertOptimum(FAULTS.resolve(name), optimum);
    }

    @ParameterizedTest
    @CsvSource({"highs/sctest.mps, 5.75", "highs/comment.mps, -4"})
    void publishedFilesHaveTheirOptima(String name, double optimum) throws IOException {
        assertOptimum(SharedData.path("data/awkward/" + name), optimum);
    }

    @ParameterizedTest
    @CsvSource({"sgpf/sgpf5y-3.cor", "watson/watc-10.cor"})
    void aDecompositionAgreesWithTheExtensiveFormOfARootScenario(String name) throws IOException {
        Path file = SharedData.path("data/awkward/" + name);
        JsonNode extensive = Invocation.of("solve", file.toString(), "--method", "extensive", "--json")
                .json();
        assertOptimum(file, extensive.get("objective").asDouble());
    }

    @Test
    void theSenseOfPulpAndASecondSetAreMentioned() {
        Invocation pulp =
                Invocation.of("solve", FAULTS.resolve("pulp-sense.mps").toString());
        assertThat(pulp.out() + pulp.err()).contains("the objective is maximised, as the comment *SENSE");
        Invocation greenbea = Invocation.of(
                "solve", SharedData.path("data/awkward/infeas/greenbea.mps").toString());
        assertThat(greenbea.out() + greenbea.err()).contains("infeasible", "BOUNDS has a further set");
    }

    private void copyProgramAs(String core, String time, String stoch) throws IOException {
        Files.copy(FAULTS.resolve("root-scenario.cor"), folder.resolve(core));
        Files.copy(FAULTS.resolve("root-scenario.tim"), folder.resolve(time));
        Files.copy(FAULTS.resolve("root-scenario.sto"), folder.resolve(stoch));
    }

    @Test
    void aStochasticProgramIsFoundFromAnyOfItsFilesOrFromAList() throws IOException {
        copyProgramAs("p.core", "p.time", "p.stoch");
        Files.writeString(folder.resolve("list.smps"), "p.core\np.time\np.stoch\n");
        String hash =
                assertOptimum(folder.resolve("p.core"), 11).get("instanceHash").asText();
        for (String name : List.of("p.time", "p.stoch", "list.smps")) {
            assertThat(assertOptimum(folder.resolve(name), 11)
                            .get("instanceHash")
                            .asText())
                    .isEqualTo(hash);
        }
        Files.writeString(folder.resolve("list.smps"), "p.core\np.tim\np.stoch\n");
        assertThat(Invocation.of("solve", folder.resolve("list.smps").toString())
                        .err())
                .contains("list.smps, line 2: there is no file");
    }

    @ParameterizedTest
    @CsvSource({"p.cor", "p.tim", "p.sto"})
    void aResultNoticesAChangeInAnyOfTheThreeFiles(String changed) throws IOException {
        copyProgramAs("p.cor", "p.tim", "p.sto");
        String core = folder.resolve("p.cor").toString();
        String result = folder.resolve("result.json").toString();
        Invocation.of("solve", core, "--out", result);
        Invocation before = Invocation.of("check", core, result);
        assertThat(before.out() + before.err()).doesNotContain("another version");
        Files.writeString(folder.resolve(changed), "* edited\n" + Files.readString(folder.resolve(changed)));
        Invocation after = Invocation.of("check", core, result);
        assertThat(after.out() + after.err()).contains("another version of the instance");
    }

    private ObjectNode smallEvacuation() throws IOException {
        return Invocation.of(
                        "generate",
                        "zepp",
                        "--set",
                        "rows=3",
                        "--set",
                        "columns=3",
                        "--set",
                        "zones=2",
                        "--set",
                        "safe=1")
                .json();
    }

    @Test
    void jsonMayHaveCommentsAndTrailingCommas() throws IOException {
        String plain = smallEvacuation().toString();
        double optimum = Invocation.of(
                        "solve",
                        Files.writeString(folder.resolve("plain.json"), plain).toString(),
                        "--json")
                .json()
                .get("objective")
                .asDouble();
        String edited =
                "// A draft\n" + plain.replace("}]", "}, /* more to come */ ]").replaceFirst("}$", ", # the end\n}");
        assertOptimum(Files.writeString(folder.resolve("edited.json"), edited), optimum);
    }

    @Test
    void aMisspeltZoneIsUnknownAndHasASuggestion() throws IOException {
        ObjectNode instance = smallEvacuation();
        ObjectNode zone = (ObjectNode) instance.get("zones").get(0);
        String name = zone.get("node").asText();
        zone.put("node", name + " ");
        Invocation refused = Invocation.of(
                "solve",
                Files.writeString(folder.resolve("slip.json"), instance.toString())
                        .toString());
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("zones[0]", "unknown (did you mean '" + name + "'?)");
    }
}
