package dev.egress.tests.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models on which HiGHS or SCIP is wrong by itself, and seeded ones like them, against enumeration. */
class KnownFaultsTest {
    private static final List<String> SOLVERS = List.of("highs", "scip");

    /** As a pricer or a subproblem is solved. */
    private static final SolveOptions UNREVIEWED =
            SolveOptions.builder().secondOpinions(SecondOpinions.NONE).build();

    @ParameterizedTest
    @CsvSource({
        "highs-says-infeasible, -17",
        "highs-wrong-optimum, 0",
        "highs-wrong-optimum-semi, 1",
        "scip-wrong-optimum, -33",
        "highs-no-answer, Infinity",
        "highs-unknown-not-infeasible, Infinity",
        "scip-no-answer, 14"
    })
    void aKnownFaultNeedsNoSecondOpinion(String name, double optimum) {
        Model model = ModelFiles.read(SmallModels.fault(name));
        Referee referee = new Referee(model);
        assertThat(Enumeration.leastCost(model, 12)).isEqualTo(optimum);
        SOLVERS.forEach(
                solver -> assertThat(referee.objection(Solvers.named(solver).solve(model, UNREVIEWED)))
                        .isEmpty());
        Result raw =
                Solvers.named(name.substring(0, name.indexOf('-')) + ":raw").solve(model);
        assertThat(referee.objection(raw)).as("the backend's own answer").isPresent();
    }

    private static List<String> objections(LongFunction<Model> models, int count, SolveOptions options) {
        return LongStream.rangeClosed(1, count)
                .mapToObj(models)
                .flatMap(model -> {
                    Referee referee = new Referee(model);
                    return SOLVERS.stream()
                            .flatMap(solver ->
                                    referee.objection(Solvers.named(solver).solve(model, options)).stream());
                })
                .toList();
    }

    @Test
    void neighboursOfKnownFaultsNeedNoneEither() {
        assertThat(objections(SmallModels::neighbour, 350, UNREVIEWED)).isEmpty();
    }

    @Test
    void smallModelsAgreeWithEnumeration() {
        assertThat(objections(SmallModels::of, 400, SolveOptions.DEFAULTS)).isEmpty();
    }

    /** In these the equation is written as two inequalities, or follows only from two equations together. */
    @ParameterizedTest
    @CsvSource({"5310, scip", "46163, scip", "14895, highs", "19304, highs"})
    void aHiddenTriggerIsCaughtByTheSecondOpinion(long seed, String solver) {
        Model model = SmallModels.of(seed);
        Result result = Solvers.named(solver).solve(model);
        assertThat(new Referee(model).objection(result)).isEmpty();
        assertThat(result.summary().assurance().faults())
                .extracting(BackendFault::backend)
                .containsExactly(solver);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs:raw", "scip:raw", "cbc:raw"})
    void aSemiIntegerVariableWithoutAWholeValueIsZero(String solver) {
        Model model = new Model("semi");
        Variable x = model.variable("x", new Domain(0.5, 0.7, true, true));
        Variable y = model.integer("y", 0, 3);
        model.add("total", x.plus(y).le(2));
        model.maximize(x.plus(y));
        assertThat(Solvers.named(solver).solve(model).objective()).isEqualTo(2);
    }

    /** The file has no objective. Each neighbour gets one, and is held against a search without presolve. */
    @Test
    void boundImpliedAndItsNeighboursAreFeasible() {
        Model model = ModelFiles.read(SharedData.path("data/awkward/highs/bound_implied.mps"));
        var plain =
                SolveOptions.builder().nativeOption("presolving/maxrounds", "0").build();
        Random random = new Random(1);
        for (int neighbour = 0; neighbour < 30; neighbour++) {
            Result reference = Solvers.named("scip:raw").solve(model, plain);
            for (String solver : SOLVERS) {
                Result result = Solvers.named(solver).solve(model);
                assertThat(result.status()).isEqualTo(reference.status()).isNotEqualTo(Status.INFEASIBLE);
                if (reference.hasSolution()) {
                    assertThat(result.objective())
                            .isCloseTo(reference.objective(), within(1e-5 * (1 + Math.abs(reference.objective()))));
                }
            }
            model.variables().get(random.nextInt(model.variables().size())).setCost(1 + random.nextInt(9));
        }
    }

    @Test
    void klein3IsSettledOnHighs() {
        Result result =
                Solvers.named("highs").solve(ModelFiles.read(SharedData.path("data/awkward/infeas/klein3.mps")));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.evidence()).isEqualTo(Evidence.CHECKED_DUALS);
    }

    @Test
    void theCommandLineSaysWhatAnAnswerRestsOn() throws IOException {
        String file = SmallModels.fault("highs-wrong-optimum").toString();
        assertThat(Invocation.of("solve", file).out())
                .containsPattern("verified +yes.*\\Revidence +confirmed: the bound is confirmed by a second solve")
                .contains("s in the second opinion");
        ObjectNode raw = Invocation.of("solve", file, "--raw", "--json").json();
        assertThat(raw.get("objective").asDouble()).isEqualTo(1);
        assertThat(raw.get("evidence").asText()).isEqualTo("backend");
        assertThat(raw.get("secondOpinionSeconds").asDouble()).isZero();
    }

    @Test
    void aComparisonGivesAnOverruledBackendNoCredit(@TempDir Path folder) {
        Path file = folder.resolve("hidden.lp");
        ModelFiles.write(SmallModels.of(5310), file);
        Invocation compared = Invocation.of("compare", file.toString(), "--solvers", "highs,scip");
        assertThat(compared.exitCode()).as(compared.err()).isZero();
        assertThat(compared.out())
                .contains("optimal (scip OVERRULED)", "scip gave the wrong bound")
                .containsPattern("highs +1 +1 +0")
                .containsPattern("scip +1 +0 +0");
        Invocation raw = Invocation.of("compare", file.toString(), "--solvers", "highs,scip", "--raw");
        assertThat(raw.exitCode()).isEqualTo(1);
        assertThat(raw.out()).contains("CONTRADICTED");
    }

    /** Tying y to an integer of the size of this right-hand side would itself lead a backend astray. */
    @Test
    void anEquationWithLargeNumbersIsLeftAsItIs() {
        Model model = new Model("large");
        Variable chosen = model.binary("chosen");
        Variable count = model.integer("count", 0, 15_000);
        Variable y = model.continuous("y", 0, 1_300_000);
        model.add("balance", y.times(595).minus(chosen.times(3)).minus(count).eq(5_503_273));
        model.maximize(count.plus(y.times(9)).minus(chosen.times(10)));
        SOLVERS.forEach(solver -> assertThat(
                        Solvers.named(solver).solve(model, UNREVIEWED).objective())
                .isCloseTo(15_000 + 9 * 5_518_273 / 595.0, within(1e-4)));
    }
}
