package dev.egress.tests.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * HiGHS has a quadratic objective of its own and SCIP has cones, so between them every model is solved natively and by outer
 * approximation.
 */
class ConicRoutesTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final Solver SCIP = Solvers.named("scip");
    private static final SolveOptions UNAIDED =
            SolveOptions.builder().secondOpinions(SecondOpinions.NONE).build();

    /** The later seeds have cones that only touch, rotated cones in lopsided units, and an optimum at which the squares vanish. */
    static IntStream seeds() {
        return IntStream.concat(IntStream.rangeClosed(1, 25), IntStream.of(71, 181, 245, 274, 379, 713));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void continuousModelsHaveOneOptimum(int seed) {
        Model model = new RandomConicModel(seed, false).model;

        assertSame(model, HIGHS.solve(model, UNAIDED), SCIP.solve(model, UNAIDED));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void mixedIntegerModelsAgreeWithEnumeration(int seed) {
        RandomConicModel random = new RandomConicModel(seed, true);
        Result emulated = HIGHS.solve(random.model, UNAIDED);
        Result natively = SCIP.solve(random.model, UNAIDED);
        Result enumerated = best(random.model, random.integers);

        assertSame(random.model, emulated, enumerated);
        assertSame(random.model, natively, enumerated);
    }

    private static Result best(Model model, List<Variable> integers) {
        if (integers.isEmpty()) {
            return SCIP.solve(
                    withIndicatorsAsRows(model),
                    SolveOptions.builder().relaxed(true).build());
        }
        Variable first = integers.get(0);
        Domain domain = first.domain();
        List<Result> results = new ArrayList<>();
        for (int value : Indices.rangeClosed((int) domain.lower(), (int) domain.upper())) {
            first.fix(value);
            results.add(best(model, integers.subList(1, integers.size())));
        }
        first.setBounds(domain.lower(), domain.upper());
        return Collections.min(
                results, Comparator.comparingDouble(result -> model.sense().sign() * result.bound()));
    }

    private static Model withIndicatorsAsRows(Model fixed) {
        Model copy = fixed.copy();
        for (Constraint constraint : copy.constraints()) {
            if (constraint.condition() instanceof Condition.Indicator off
                    && off.trigger().domain().upper() == 0) {
                copy.add(constraint.name(), off.relation());
            }
        }
        return copy;
    }

    private static void assertSame(Model model, Result result, Result expected) {
        assertThat(result.status()).as("%s against %s", result, expected).isEqualTo(expected.status());
        assertThat(result.summary().assurance().faults()).isEmpty();
        if (result.hasSolution()) {
            double largestCoefficient = model.quadraticObjective().expanded().linear().terms().stream()
                    .mapToDouble(term -> Math.abs(term.coefficient()))
                    .max()
                    .orElse(1);
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(Violations.of(model, result.values())).isEmpty();
            assertThat(result.objective())
                    .isCloseTo(
                            expected.objective(),
                            within(2e-6 * Math.abs(expected.objective())
                                    + 1e-8 * Math.min(1, largestCoefficient)
                                    + 1e-12));
        }
    }
}
