package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The cost is a sum of absolute values over a cube. It has many local maxima, and no affine rule is exact, so the search branches. */
class WorstCaseSearchTest {
    private static final List<Integer> AXES = IntStream.range(0, 6).boxed().toList();
    private static final List<Integer> TERMS = IntStream.range(0, 9).boxed().toList();

    private static int[][] weights(long seed) {
        Random random = new Random(seed);
        return TERMS.stream()
                .map(term -> random.ints(AXES.size(), -9, 10).toArray())
                .toArray(int[][]::new);
    }

    private static Result solve(int[][] weights, String backend, SolveOptions options) {
        Model model = new Model("absolute values");
        Variables<Integer> size = model.nonNegatives("size", TERMS);
        model.minimize(sum(TERMS, size::get));
        var shock = new UncertainParameters<>("shock", AXES);
        var robust = TwoStageRobustModel.of(model, UncertaintySet.box(shock, axis -> -1, axis -> 1));
        robust.decideLater(size);
        for (int term : TERMS) {
            var value = UncertainExpression.sumOf(AXES, axis -> shock.get(axis).times(weights[term][axis]));
            robust.require("above", value.le(size.get(term)));
            robust.require("below", value.negate().le(size.get(term)));
        }
        return robust.solve(Solvers.named(backend), options).result();
    }

    private static int worstByEnumeration(int[][] weights) {
        return IntStream.range(0, 1 << AXES.size())
                .map(signs -> Arrays.stream(weights)
                        .mapToInt(term -> Math.abs(AXES.stream()
                                .mapToInt(axis -> ((signs >> axis) & 1) == 0 ? term[axis] : -term[axis])
                                .sum()))
                        .sum())
                .max()
                .orElseThrow();
    }

    @Property(tries = 12, seed = "1")
    void equalsEnumerationOfTheVertices(@ForAll long seed, @ForAll boolean onScip) {
        int[][] weights = weights(seed);

        Result result = solve(weights, onScip ? "scip" : "highs", SolveOptions.DEFAULTS);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(worstByEnumeration(weights), within(1e-6));
        assertThat(result.summary().nodes()).isGreaterThan(1);
    }

    @Test
    void aSearchThatIsStoppedGivesABoundAndNoSolution() {
        Result result =
                solve(weights(1), "highs", SolveOptions.builder().nodeLimit(3).build());

        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
        assertThat(result.bound()).isBetween(0.0, worstByEnumeration(weights(1)) + 1e-6);
    }
}
