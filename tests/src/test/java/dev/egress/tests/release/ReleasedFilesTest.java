package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.decomposition.sddp.StoppingRule;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Verification;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that each release saved open whole. */
class ReleasedFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    static List<Path> instances() throws IOException {
        List<Path> instances = new ArrayList<>();
        for (Path saved : Releases.each("instances")) {
            instances.addAll(Releases.in(saved));
        }
        return instances;
    }

    private static Path resultOf(Path instance) {
        return instance.getParent().resolveSibling("results").resolve(TextFiles.stem(instance) + ".json");
    }

    @ParameterizedTest
    @MethodSource("instances")
    void aResultStillChecksAgainstItsInstance(Path instance) throws IOException {
        Verification verification = Verification.of(instance, resultOf(instance), null);
        assertThat(verification.check().violations()).isEmpty();
        assertThat(verification.warnings()).noneMatch(warning -> warning.contains("hash"));
        assertThat(verification.check().objective())
                .isCloseTo(
                        JSON.readTree(resultOf(instance).toFile())
                                .get("objective")
                                .asDouble(),
                        withinPercentage(1e-4));
    }

    @ParameterizedTest
    @MethodSource("instances")
    void anInstanceIsSolvedAsItsResultSays(Path instance) throws IOException {
        JsonNode saved = JSON.readTree(resultOf(instance).toFile());
        JsonNode today = Invocation.of(
                        "solve",
                        instance.toString(),
                        "--method",
                        saved.get("method").asText(),
                        "--json")
                .json();
        assertThat(today.get("status").asText()).isEqualTo(saved.get("status").asText());
        assertThat(today.get("objective").asDouble())
                .isCloseTo(saved.get("objective").asDouble(), withinPercentage(2e-4));
        assertThat(today.get("instanceHash")).isEqualTo(saved.get("instanceHash"));
        saved.fieldNames()
                .forEachRemaining(
                        field -> assertThat(today.has(field)).as(field).isTrue());
    }

    @Test
    void aCampaignGivesItsTableOfRunsAgain() throws IOException {
        for (Path saved : Releases.each("campaign")) {
            Path copy = Files.createTempDirectory(folder, "release").resolve("campaign");
            try (Stream<Path> files = Files.walk(saved)) {
                for (Path file : files.toList()) {
                    Files.copy(file, copy.resolve(saved.relativize(file)));
                }
            }
            Path table = Path.of("tables/runs.csv");
            Files.delete(copy.resolve(table));
            Invocation status = Invocation.of("experiment", copy.toString(), "--status");
            assertThat(status.exitCode()).as(status.err()).isZero();
            assertThat(Files.readAllLines(copy.resolve(table)))
                    .hasSizeGreaterThan(2)
                    .isEqualTo(Files.readAllLines(saved.resolve(table)));
        }
    }

    /** Two months of a shop that may keep 8, and whose second month is calm or a rush. A release's policy was trained on this. */
    static MultiStageProgram<Integer, Double> shop() {
        var demands = MarkovChain.independent(4, List.of(List.of(new Outlook<>(4, 0.5), new Outlook<>(10, 0.5))));
        return MultiStageProgram.of("shop", demands, (stage, demand) -> {
            var stock = stage.state("stock", 0, Domain.continuous(0, 8));
            var order = stage.model().nonNegative("order");
            stage.model().add("balance", stock.out().eq(stock.in().plus(order).minus(demand)));
            stage.model().minimize(order.times(stage.number() == 0 ? 2 : 3));
            return solution -> solution.value(order);
        });
    }

    @Test
    void aPolicyTrainsOn() throws IOException {
        for (Path saved : Releases.each("policy.txt")) {
            var policy = Policy.load(shop(), saved);
            long before = policy.iterations();
            var training = Sddp.builder(Solvers.named("highs"))
                    .exactUpTo(0)
                    .stopWhen(StoppingRule.iterations(3))
                    .build()
                    .train(policy, SolveOptions.DEFAULTS);
            assertThat(policy.iterations()).isEqualTo(before + 3);
            // It orders 8 at 2, and after a rush 6 more at 3. The saved cuts show that from the start.
            assertThat(training.history())
                    .hasSize(4)
                    .allSatisfy(step -> assertThat(step.bound()).isCloseTo(25, within(1e-9)));
        }
    }

    @Test
    void aPolicyStillDecidesByItsCuts() throws IOException {
        for (Path saved : Releases.each("policy.txt")) {
            try (var simulator =
                    Simulator.of(Policy.load(shop(), saved), Solvers.named("highs"), SolveOptions.DEFAULTS)) {
                // A unit kept costs 2. The first four save 3 each and the others 1.5, so it orders 4 and 4 more.
                assertThat(simulator.everyPath())
                        .hasSize(2)
                        .allSatisfy(path ->
                                assertThat(path.visits().get(0).decision()).isCloseTo(8, within(1e-9)));
            }
        }
    }
}
