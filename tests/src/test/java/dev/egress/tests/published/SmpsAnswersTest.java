package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.decomposition.smps.Smps;
import dev.egress.decomposition.stochastic.SampleAverage;
import dev.egress.decomposition.stochastic.Sampling;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The published values of stochastic programs, through the command line. */
class SmpsAnswersTest {
    private static final String QUICK =
            "lands|lands-blocks|airl.*|chem|4node-(4|16)|pltexp.*|stormG2_8|farmer|sslp_5_25-50";

    /** Their first stages are not binary, so they have no integer L-shaped cuts. */
    private static final String EXTENSIVE_ONLY = "dcap.*|sizes5";

    /** The published values of these two are less exact than their digits. These are the recomputed ones of the table's notes. */
    private static final Map<String, String> RECOMPUTED =
            Map.of("stormG2_8", "15535235.73", "stormG2_125", "15512091.18");

    private static Stream<List<String>> answers() {
        return SharedData.table("data/smps/answers.tsv").stream()
                .filter(row -> !row.get(2).isEmpty() && !row.get(0).matches("gbd|.*3stage.*"));
    }

    @TestFactory
    Stream<DynamicTest> threeStages() {
        return SharedData.table("data/smps/answers.tsv").stream()
                .filter(row -> row.get(0).contains("3stage"))
                .flatMap(row -> Stream.of("extensive", "benders", "sddp").flatMap(method -> solves(row, method)));
    }

    @TestFactory
    Stream<DynamicTest> quickAnswers() {
        return answers()
                .filter(row -> row.get(0).matches(QUICK))
                .flatMap(row -> Stream.concat(
                        solves(row, "benders"),
                        row.get(0).startsWith("sslp") ? Stream.empty() : solves(row, "extensive")));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> slowAnswers() {
        return answers()
                .filter(row -> !row.get(0).matches(QUICK))
                .flatMap(row -> solves(row, row.get(0).matches(EXTENSIVE_ONLY) ? "extensive" : "benders"));
    }

    private static Stream<DynamicTest> solves(List<String> row, String method) {
        return Stream.of("highs", "scip")
                .map(solver -> DynamicTest.dynamicTest(row.get(0) + " by " + method + " on " + solver, () -> {
                    boolean rough = row.get(0).matches(EXTENSIVE_ONLY);
                    JsonNode result = Invocation.of(
                                    "solve",
                                    file(row.get(5)),
                                    "--set",
                                    "tim=" + file(row.get(6)),
                                    "--set",
                                    "sto=" + file(row.get(7)),
                                    "--method",
                                    method,
                                    "--solver",
                                    solver,
                                    "--gap",
                                    rough ? "0.001" : "1e-9",
                                    "--json")
                            .json();
                    BigDecimal published = new BigDecimal(RECOMPUTED.getOrDefault(row.get(0), row.get(2)));
                    double slack = Math.max(
                            published.ulp().doubleValue(),
                            (rough ? 1e-3 : 1e-9) * published.abs().doubleValue());
                    assertThat(result.get("verified").asBoolean()).isTrue();
                    assertThat(result.get("objective").asDouble()).isCloseTo(published.doubleValue(), within(slack));
                    assertThat(result.get("bound").asDouble())
                            .isCloseTo(
                                    published.doubleValue(),
                                    within(Math.max(
                                            2 * slack, 1e-6 * published.abs().doubleValue())));
                }));
    }

    private static String file(String relative) {
        return SharedData.path("data/smps/" + relative).toAbsolutePath().toString();
    }

    @Test
    void sampleAveragesBracketTheValueOfAMillionScenarios() {
        Smps lands = Smps.read(
                Path.of(file("lands-1e6/lands.cor")),
                Path.of(file("lands-1e6/lands.tim")),
                Path.of(file("lands-1e6/lands.sto")));
        Solver highs = Solvers.named("highs");
        var bounds = new SampleAverage(100, 5, 1000, Sampling.LATIN_HYPERCUBE, 0.99)
                .solve(lands.program(), lands.distribution(), highs, highs, SolveOptions.DEFAULTS);
        // Linderoth, Shapiro and Wright estimate 225.62.
        assertThat(225.62).isBetween(bounds.bound().lower(), bounds.objective().upper());
        assertThat(bounds.objective().upper() - bounds.bound().lower()).isLessThan(12);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void dantzigWolfeProvesTheLotSizingOptimum(String solver) throws IOException {
        JsonNode result = Invocation.of(
                        "solve",
                        SharedData.path("data/mps/scip/exp-1-500-5-5.mps").toString(),
                        "--method",
                        "dw",
                        "--solver",
                        solver,
                        "--json")
                .json();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble()).isCloseTo(65_887, within(1e-3));
    }

    @Test
    void theCommandLineDecomposesModelFiles() throws IOException {
        String blocks = SharedData.path("data/mps/coin-sample/block_milp.lp").toString();
        assertThat(Invocation.of("solve", blocks, "--method", "dw", "--json")
                        .json()
                        .get("objective"))
                .isEqualTo(Invocation.of("solve", blocks, "--json").json().get("objective"));
        JsonNode benders = Invocation.of(
                        "solve", SharedData.path("data/mps/scip/cap41.lp").toString(), "--method", "benders", "--json")
                .json();
        assertThat(benders.get("objective").asDouble()).isCloseTo(1.24518068e6, within(1.0));
        assertThat(benders.get("timeSplit").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("master", "subproblems");
    }
}
