package dev.egress.conformance;

import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The conformance suite, for JUnit 5. Extend it in a test of your own and name your backend.
 *
 * <p>It goes through {@link Solver}, so it holds a backend to the same meaning whether a feature is native or emulated.
 * The solver is {@linkplain Solvers#raw raw}, so that no other backend covers for this one.
 * A case that needs integer or continuous variables is left out for a backend that declares none, and the refusal is
 * tested in its place.
 */
public abstract class BackendConformance {
    protected BackendConformance() {}

    /** The backend. Its class must be public with a public constructor, because some cases run in another process. */
    protected abstract Backend backend();

    @TestFactory
    final List<DynamicTest> linearPrograms() {
        return cases(LinearCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> mixedIntegerPrograms() {
        return cases(MixedIntegerCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> badlyScaledModels() {
        return cases(ScaleCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> nonlinearConditions() {
        return cases(StructureCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> quadraticsAndCones() {
        return cases(suite -> ConicCases.addTo(suite, backend()));
    }

    @TestFactory
    final List<DynamicTest> sessions() {
        return cases(SessionCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> separators() {
        return cases(SeparatorCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> limitsAndEvents() {
        return cases(ControlCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> conflicts() {
        return cases(ConflictCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> rangesOfBases() {
        return cases(RangeCases::addTo);
    }

    @TestFactory
    final List<DynamicTest> resources() {
        return cases(suite -> ResourceCases.addTo(suite, backend()));
    }

    private List<DynamicTest> cases(Consumer<Suite> group) {
        Suite suite = new Suite(Solvers.raw(backend()));
        group.accept(suite);
        return suite.tests();
    }
}
