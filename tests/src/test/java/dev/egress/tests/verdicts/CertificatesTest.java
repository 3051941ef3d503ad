package dev.egress.tests.verdicts;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.CertificateCheck;
import dev.egress.modeling.Certificates;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The prover, against enumeration and published optima. */
class CertificatesTest {
    private static final Solver HIGHS = Solvers.named("highs");

    @TempDir
    Path folder;

    private Path proof;

    @BeforeEach
    void nameTheProof() {
        proof = folder.resolve("proof.vipr");
    }

    private static boolean isLinearAndBounded(Model model) {
        return model.variables().stream()
                .map(Variable::domain)
                .noneMatch(domain ->
                        domain.orZero() || (domain.isInteger() && Double.isInfinite(domain.upper() - domain.lower())));
    }

    @Test
    void provedBoundsAreThoseOfEnumeration() {
        int proved = 0;
        for (long seed = 1; proved < 250; seed++) {
            Model model = SmallModels.of(seed);
            double optimum = isLinearAndBounded(model) ? Enumeration.leastCost(model, 0) : Double.NEGATIVE_INFINITY;
            if (optimum > Double.NEGATIVE_INFINITY) {
                Result result = Certificates.solve(Solvers.named("scip:raw"), model, SolveOptions.DEFAULTS, proof);
                assertThat(result.evidence()).as("seed %d: %s", seed, result).isEqualTo(Evidence.CERTIFIED);
                CertificateCheck check = Certificates.check(model, proof);
                assertThat(check.provesInfeasibility()).isEqualTo(optimum == Double.POSITIVE_INFINITY);
                check.bound().ifPresent(bound -> {
                    assertThat(model.sense().sign() * bound).isLessThanOrEqualTo(optimum + 1e-14 * Math.abs(optimum));
                    assertThat(Tolerances.gap(result.objective(), bound)).isLessThanOrEqualTo(Tolerances.GAP);
                });
                proved++;
            }
        }
    }

    /** Its tree has some hundred nodes. */
    private static Model knapsacks() {
        Random random = new Random(1);
        Model model = new Model("knapsacks");
        List<Integer> items = IntStream.range(0, 18).boxed().toList();
        Variables<Integer> take = model.binaries("take", items);
        model.forAll(
                "room",
                List.of(0, 1, 2),
                bag -> sum(items, item -> take.get(item).times(20 + random.nextInt(30)))
                        .le(250));
        model.maximize(sum(items, item -> take.get(item).times(20.5 + random.nextInt(30))));
        return model;
    }

    @Test
    void aChangeToAnyMultiplierIsNoticed() throws IOException {
        Model model = knapsacks();
        Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof);
        List<String> lines = Files.readAllLines(proof);
        int[] sums = IntStream.range(0, lines.size())
                .filter(line -> lines.get(line).contains("{ lin"))
                .toArray();
        assertThat(sums).hasSizeGreaterThan(20);
        Random random = new Random(1);
        for (int line : sums) {
            String original = lines.get(line);
            List<String> words = new ArrayList<>(List.of(original.split(" ", -1)));
            int count = words.indexOf("lin") + 1;
            int multiplier = count + 2 + 2 * random.nextInt(Integer.parseInt(words.get(count)));
            words.set(multiplier, words.get(multiplier) + "1");
            lines.set(line, String.join(" ", words));
            Files.write(proof, lines);
            assertThat(Certificates.check(model, proof).rejection().orElseThrow())
                    .startsWith("line " + (line + 1) + ":");
            lines.set(line, original);
        }
    }

    @Test
    void aLimitLeavesTheOrdinaryAnswerAndNoFile() {
        Model model = knapsacks();
        Result solved = HIGHS.solve(model);
        Cancellation cancelled = new Cancellation();
        cancelled.cancel();
        for (SolveOptions.Builder limits : List.of(
                SolveOptions.builder().timeLimit(0),
                SolveOptions.builder().nodeLimit(5),
                SolveOptions.builder().cancellation(cancelled))) {
            Result result = Certificates.prove(model, solved.summary(), solved.values(), limits.build(), proof);
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.values()).isEqualTo(solved.values());
            assertThat(result.evidence()).isEqualTo(solved.evidence());
            assertThat(result.summary().warnings()).singleElement().asString().startsWith("there is no certificate");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aLooserGapGivesAShorterProofOfAWeakerBound() throws IOException {
        Model model = knapsacks();
        double optimum =
                Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof).objective();
        long size = Files.size(proof);
        Result loose = Certificates.solve(
                HIGHS, model, SolveOptions.builder().gap(0.05).build(), proof);
        assertThat(loose.evidence()).isEqualTo(Evidence.CERTIFIED);
        assertThat(loose.status()).isEqualTo(Status.FEASIBLE);
        assertThat(loose.bound()).isBetween(optimum, 1.05 * loose.objective());
        assertThat(Files.size(proof)).isLessThan(size);
    }

    @Test
    void freeVariablesTakeExactDualsAndTheResultKeepsItsOwn() {
        Model model = new Model("thirds");
        Variable x = model.variable("x y", Domain.free());
        Variable y = model.variable("%", Domain.free());
        var first = model.add("first", x.times(3).plus(y).ge(1));
        model.add("second", x.plus(y.times(7)).ge(0.1));
        model.minimize(x.plus(y.times(0.7)));
        Result result = Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof);
        assertThat(result.evidence()).isEqualTo(Evidence.CERTIFIED);
        assertThat(Certificates.check(model, proof).bound()).hasValue(0.3205);
        assertThat(result.dual(first)).isCloseTo(0.315, within(1e-12));
    }

    @Test
    void aSolutionThatHoldsOnlyWithinTheToleranceIsSaidTo() {
        Model model = new Model("nearly");
        Variable x = model.integer("x", 0, 5);
        model.add("third", x.times(0.33333333).eq(1));
        model.minimize(x);
        Result result = Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof);
        assertThat(result.summary().warnings())
                .anyMatch(warning -> warning.contains("holds only within the tolerance"));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.evidence()).isEqualTo(Evidence.CERTIFIED);
    }

    @Test
    void anUnboundedModelHasNoCertificate() {
        Model model = new Model("open");
        model.maximize(model.nonNegative("x"));
        Result result = Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof);
        assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(result.evidence()).isEqualTo(Evidence.CHECKED_RAY);
        assertThat(proof).doesNotExist();
    }

    @Test
    void lazyConstraintsAreRefusedBeforeTheSolve() {
        Model model = knapsacks();
        model.lazyConstraints(point -> {
            throw new AssertionError("solved");
        });
        assertThatThrownBy(() -> Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContaining("lazy constraints");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "benders"})
    void theCommandLineWritesAndChecksAProof(String method) throws IOException {
        String model = SmallModels.fault("highs-says-infeasible").toString();
        var result = Invocation.of("solve", model, "--method", method, "--certificate", proof.toString(), "--json")
                .json();
        assertThat(result.get("evidence").asText()).isEqualTo("certified");
        Invocation checked = Invocation.of("check", model, proof.toString());
        assertThat(checked.exitCode()).isZero();
        assertThat(checked.out()).containsPattern("bound +-17").contains("in rational arithmetic");

        Invocation other =
                Invocation.of("check", SmallModels.fault("highs-wrong-optimum").toString(), proof.toString());
        assertThat(other.exitCode()).isEqualTo(1);
        assertThat(other.out()).contains("about another model");
        Files.writeString(proof, "");
        assertThat(Invocation.of("check", model, proof.toString()).exitCode()).isEqualTo(1);
    }

    @Test
    void theCommandLineRefusesWhatCannotHaveAProof() {
        Invocation semi = Invocation.of(
                "solve", SmallModels.fault("highs-wrong-optimum-semi").toString(), "--certificate", proof.toString());
        assertThat(semi.exitCode()).isEqualTo(2);
        assertThat(semi.err()).contains("the variable rate is semi-continuous");
        Invocation town = Invocation.of("solve", "../docs/examples/river-town.json", "--certificate", proof.toString());
        assertThat(town.exitCode()).isEqualTo(2);
        assertThat(town.err()).contains("an instance of zepp", "export");
    }

    @ParameterizedTest
    @CsvSource({
        "mps/netlib/capri, 2690.0129138",
        "mps/netlib/e226, -11.638929066",
        "mps/netlib/tuff, 0.29214776509",
        "mps/infeas/klein1, Infinity",
        "awkward/infeas/cplex2, Infinity",
        "mps/miplib3/p0033, 3089",
        "mps/miplib3/flugpl, 1201500",
        "mps/miplib3/egout, 568.1007"
    })
    void publishedOptimaAreProved(String name, double optimum) {
        Model model = ModelFiles.read(SharedData.path("data/" + name + ".mps"));
        assertThat(Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof)
                        .evidence())
                .isEqualTo(Evidence.CERTIFIED);
        double bound = Certificates.check(model, proof).bound().orElse(Double.POSITIVE_INFINITY);
        assertThat(bound).isCloseTo(optimum, withinPercentage(1e-4));
    }

    @Test
    void aBoundJustShortOfAnIntegerIsTakenAtItsWord() {
        Model model = new Model("short");
        Variable x = model.integer("x", 0, 2.9999999);
        model.add("room", x.le(10));
        model.maximize(x);
        Result result = Certificates.solve(HIGHS, model, SolveOptions.DEFAULTS, proof);
        assertThat(result.evidence()).isEqualTo(Evidence.CERTIFIED);
        assertThat(result.objective()).isEqualTo(2);
        assertThat(Certificates.check(model, proof).bound()).hasValue(2);
    }
}
