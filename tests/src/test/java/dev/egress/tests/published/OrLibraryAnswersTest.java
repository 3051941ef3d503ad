package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The decompositions against the OR-Library's optima. */
class OrLibraryAnswersTest {
    @TestFactory
    Stream<DynamicTest> someOfEach() {
        return proofs(List.of(
                OrLibrary.warehouses().stream()
                        .filter(instance -> instance.name().matches(".*cap(41|74|101)\\.txt"))
                        .toList(),
                OrLibrary.assignments("c0515_.|c1030_1"),
                OrLibrary.binPackings("u120_00")));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> all() {
        return proofs(List.of(
                OrLibrary.warehouses(),
                OrLibrary.assignments(".*_.|c..100"),
                OrLibrary.binPackings("u120.*|u250.*|t60.*")));
    }

    private static Stream<DynamicTest> proofs(List<List<OrLibrary.Case>> sets) {
        assertThat(sets).noneMatch(List::isEmpty);
        return sets.stream()
                .flatMap(List::stream)
                .flatMap(instance -> Stream.of("highs", "scip")
                        .map(solver -> DynamicTest.dynamicTest(instance.name() + " on " + solver, () -> {
                            Result result = instance.method()
                                    .solve(Solvers.named(solver), PricingOptions.DEFAULTS, SolveOptions.DEFAULTS);
                            assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
                            assertThat(result.objective()).isCloseTo(instance.optimum(), withinPercentage(1e-4));
                        })));
    }
}
