package dev.egress.decomposition.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TangentCutsTest {
    private final Model model = new Model("convex");
    private final TangentCuts tangents = new TangentCuts(model);

    private Result solve(String solver, SolveOptions options) {
        try (Session session = Solvers.named(solver).open(model)) {
            return tangents.solve(session, options);
        }
    }

    /** One unit of rate is shared so that the jobs' times add up to the least. The optimum is the square of the sum of the roots. */
    private double shareOneUnit(long seed) {
        List<Double> works = new Random(seed).doubles(4, 1, 9).boxed().toList();
        var rate = model.variables("rate", works, work -> Domain.continuous(0.01, 1));
        var time = model.nonNegatives("time", works);
        works.forEach(
                work -> tangents.add("lasts", time.get(work), ConvexFunction.reciprocal(work), rate.get(work), 2));
        model.add("shared", rate.sum().le(1));
        model.minimize(time.sum());
        return Math.pow(works.stream().mapToDouble(Math::sqrt).sum(), 2);
    }

    @ParameterizedTest
    @CsvSource({"highs, 1", "highs, 2", "highs, 3", "scip, 4", "glop, 5"})
    void aConvexProgramReachesItsClosedForm(String solver, long seed) {
        double optimum = shareOneUnit(seed);
        Result result = solve(solver, SolveOptions.DEFAULTS);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isBetween(optimum * (1 - 1e-6), optimum * (1 + 1e-9));
    }

    @ParameterizedTest
    @CsvSource({"highs, false", "highs, true", "scip, false", "scip, true"})
    void anIntegerProgramEqualsEnumeration(String solver, boolean inTree) {
        Variable x = model.integer("x", -20, 20);
        Variable square = model.nonNegative("square");
        tangents.add("square", square, ConvexFunction.of(v -> v * v, v -> 2 * v), x, 1);
        model.minimize(square.minus(x.times(7.4)));
        if (inTree) {
            tangents.separateInTree();
        }
        Result result = inTree ? Solvers.named(solver).solve(model) : solve(solver, SolveOptions.DEFAULTS);
        assertThat(result.objective())
                .isCloseTo(
                        IntStream.rangeClosed(-20, 20)
                                .mapToDouble(v -> v * v - 7.4 * v)
                                .min()
                                .orElseThrow(),
                        within(1e-5));
    }

    @Test
    void anEarlyEndLeavesABound() {
        double optimum = shareOneUnit(1);
        int first = tangents.size();
        try (Session session = Solvers.named("highs").open(model)) {
            assertThat(tangents.solve(session, SolveOptions.DEFAULTS, round -> true)
                            .bound())
                    .isLessThan(optimum - 1);
        }
        assertThat(tangents.size()).isEqualTo(first);
        assertThat(solve("highs", SolveOptions.builder().timeLimit(0).build()).stopReason())
                .isEqualTo(StopReason.TIME_LIMIT);
    }

    @Test
    void aCurveThatCannotBeMetIsInfeasible() {
        Variable x = model.continuous("x", 0.1, 10);
        Variable y = model.nonNegative("y");
        tangents.add("hyperbola", y, ConvexFunction.reciprocal(1), x, 1);
        model.add("small", x.plus(y).le(1.99));
        assertThat(solve("highs", SolveOptions.DEFAULTS).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void whatHasNoValidTangentsIsRefused() {
        Variable y = model.nonNegative("y");
        Variable x = model.continuous("x", 0, 4);
        assertThatThrownBy(() -> tangents.add("open", x, ConvexFunction.reciprocal(1), y, 1))
                .hasMessageContaining("open: y needs one range");
        assertThatThrownBy(() -> tangents.add("pole", y, ConvexFunction.reciprocal(1), x, 1))
                .hasMessageContaining("pole: the function has no tangent at 0");
        assertThatThrownBy(() -> tangents.add("cap", y, ConvexFunction.of(v -> -v * v, v -> -2 * v), x, 1))
                .hasMessageContaining("cap: the function is not convex");
    }
}
