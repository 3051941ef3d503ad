package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuadraticWritingTest {
    private final Model model = new Model("m");
    private final Variable x = model.continuous("x", -10, 10);
    private final Variable y = model.continuous("y", -10, 10);

    private static String text(Model written, ModelFormat format) throws IOException {
        StringWriter text = new StringWriter();
        ModelFiles.write(written, format, text);
        return text.toString();
    }

    private static void assertFilesHaveOptimum(Model written, double optimum) throws IOException {
        String before = written.toFullString();
        for (ModelFormat format : ModelFormat.values()) {
            String text = text(written, format);
            Result result = Solvers.named("highs").solve(ModelFiles.parse(text, format, "copy"));
            assertThat(result.status()).as(text).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).as(text).isCloseTo(optimum, within(2e-4 * Math.max(1, Math.abs(optimum))));
        }
        assertThat(written.toFullString()).isEqualTo(before);
    }

    @Test
    void eachFormatHasItsOwnHalves() throws IOException {
        Quadratic form = x.squared().plus(x.times(y)).plus(y.squared().times(3));
        model.add("cap", form.plus(y).le(4));
        model.maximize(x.minus(form).plus(5));
        assertThat(text(model, ModelFormat.LP))
                .contains("objective: + 1 x + 0 y + [ - 2 x ^2 - 2 x * y - 6 y ^2 ] / 2 + 5\n")
                .contains("cap: + 1 y + [ + 1 x ^2 + 1 x * y + 3 y ^2 ] <= 4\n")
                .doesNotContain("objective.quadratic");
        assertThat(text(model, ModelFormat.MPS))
                .doesNotContain("objective.quadratic")
                .endsWith("""
                QUADOBJ
                    x  x  -2
                    x  y  -1
                    y  y  -6
                QCMATRIX cap
                    x  x  1
                    x  y  0.5
                    y  x  0.5
                    y  y  3
                ENDATA
                """);
    }

    @Test
    void aNormIsSquaresOfVariablesBelowThatOfANonnegativeOne() throws IOException {
        model.add("reach", Norm.of(x.minus(3), Expressions.constant(4)).le(y));
        model.minimize(y);
        assertThat(text(model, ModelFormat.LP))
                .contains("reach: [ + 1 reach.term(1) ^2 + 1 reach.term(2) ^2 - 1 reach.limit ^2 ] <= 0\n")
                .contains("reach.term(1) free")
                .doesNotContain("reach.limit free");
        assertFilesHaveOptimum(model, 4);
    }

    @Test
    void aNegativeLimitStaysInfeasible() throws IOException {
        model.add("never", Norm.of(x).le(-1));
        Model copy = ModelFiles.parse(text(model, ModelFormat.LP), ModelFormat.LP, "copy");
        assertThat(Solvers.named("highs").solve(copy).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aRotatedConeOfExpressionsStaysOne() throws IOException {
        model.add("above", Expressions.constant(2).squared().le(x.plus(10).times(y.plus(11))));
        model.minimize(x.plus(y));
        assertFilesHaveOptimum(model, -17);
    }

    @Test
    void whatIsConvexOnlyAsAWholeIsMultipliedOut() throws IOException {
        model.add("disc", x.plus(y).squared().minus(x.times(2).times(y)).le(2));
        model.maximize(x.plus(y));
        assertFilesHaveOptimum(model, 2);
    }

    @Test
    void longSquaresAreNotMultipliedOut() throws IOException {
        Expression total = model.nonNegatives("z", Indices.upTo(300)).sum();
        model.minimize(total.minus(1e8).squared());
        assertThat(text(model, ModelFormat.MPS))
                .endsWith("QUADOBJ\n    objective.term(1)  objective.term(1)  2\nENDATA\n");
    }

    @Test
    void aLimitOnTheObjectivesProductsIsKept() throws IOException {
        model.minimize(x.squared().minus(x.times(6)));
        Model bounded = model.copy();
        bounded.variableNamed("objective.quadratic").setBounds(0, 4);
        assertFilesHaveOptimum(bounded, -8);
        model.add("small", model.variableNamed("objective.quadratic").le(4));
        assertFilesHaveOptimum(model, -8);
        model.add("large", model.variableNamed("objective.quadratic").ge(1));
        assertThatThrownBy(() -> text(model, ModelFormat.LP))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("large is not convex");
    }

    @Test
    void randomModelsKeepTheirOptimum() throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            Model random = randomModel(new Random(seed));
            assertFilesHaveOptimum(random, Solvers.named("highs").solve(random).objective());
        }
    }

    /** Zero is feasible. */
    static Model randomModel(Random random) {
        Model model = new Model("random");
        List<Variable> all = IntStream.range(0, 4)
                .mapToObj(
                        k -> random.nextInt(4) == 0 ? model.integer("x" + k, -3, 3) : model.continuous("x" + k, -3, 3))
                .toList();
        List<Expression> sums = IntStream.range(0, 8)
                .mapToObj(k -> Expressions.sum(all, variable -> variable.times(random.nextInt(5) - 2)))
                .toList();
        model.add(
                "cone",
                Norm.of(sums.get(0).plus(1), sums.get(1), all.get(0))
                        .le(sums.get(2).plus(2)));
        Quadratic bowl = sums.get(3).squared().plus(sums.get(4).minus(1).squared());
        model.add(
                "bowl",
                (random.nextBoolean() ? bowl : bowl.expanded()).le(all.get(1).plus(4)));
        Quadratic cost = sums.get(5)
                .minus(2)
                .squared()
                .plus(sums.get(6).squared().times(0.5))
                .plus(sums.get(7));
        Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        model.setObjective(sense, (random.nextBoolean() ? cost : cost.expanded()).times(sense.sign()));
        return model;
    }

    @Test
    void theLeastViolationKeepsTheBoundsThatMakeAFileConvex(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("far.lp"), """
                Minimize
                 [ 2 x^2 ] / 2
                Subject To
                 far: x >= 4
                 near: 2 t <= 2
                 cone: [ x^2 - t^2 ] <= 0
                End
                """);
        assertThat(Invocation.of("solve", file.toString(), "--set", "leastViolation=total")
                        .out())
                .containsPattern("The least total violation is (3|2\\.9999\\d*|3\\.0000\\d*):")
                .doesNotContain("objective.quadratic");
    }

    @Test
    void theCommandLineShowsOnlyTheFilesVariables(@TempDir Path folder) throws IOException {
        String file = Files.writeString(
                        folder.resolve("bowl.lp"), "Minimize\n [ 2 x^2 + 2 y^2 ] / 2\nSubject To\n x + y >= 2\nEnd\n")
                .toString();
        String own = folder.resolve("own.json").toString();
        Invocation solved = Invocation.of("solve", file, "--out", own);
        assertThat(solved.out()).contains("2 of 2 variables are not zero");
        assertThat(solved.out() + Files.readString(Path.of(own))).doesNotContain("\"objective.quadratic\"");
        assertThat(Invocation.of("check", file, own).exitCode()).isZero();

        String foreign = """
                {"objective": %s, "plan": {"values": [{"name": "x", "value": 3}, {"name": "y", "value": 1}]}}
                """;
        Path other = Files.writeString(folder.resolve("other.json"), foreign.formatted(10));
        assertThat(Invocation.of("check", file, other.toString()).exitCode()).isZero();
        Files.writeString(other, foreign.formatted(0));
        assertThat(Invocation.of("check", file, other.toString()).exitCode()).isNotZero();

        assertThat(Invocation.of(
                                "solve",
                                file,
                                "--certificate",
                                folder.resolve("proof.vipr").toString())
                        .err())
                .contains("objective.quadratic is not linear");
    }
}
