package dev.egress.tests.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Separator;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two sources fall short of a demand by less than the feasibility tolerance, and the penalty for the shortage is plain to see. */
class PenaltyTest {
    private static final double SHORTAGE = 0x1p-24;
    private static final double PENALTY = 0x1p22;
    private static final double OPTIMUM = 3 + PENALTY * SHORTAGE;

    private final Model model = new Model("shortage");
    private final Variable near = model.continuous("near", 0, 1);
    private final Variable far = model.continuous("far", 0, 1);
    private final Variable unmet = model.nonNegative("unmet");
    private final Relation demand = near.plus(far).plus(unmet).ge(2 + SHORTAGE);

    PenaltyTest() {
        model.minimize(near.plus(far.times(2)).plus(unmet.times(PENALTY)));
    }

    private Variable addDecision() {
        Variable open = model.binary("open");
        model.add("link", far.le(open));
        return open;
    }

    private void assertOptimum(String backend, SolveOptions options, double optimum) {
        Result result = Solvers.named(backend).solve(model, options);
        assertThat(result.status()).as(result.summary().toString()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"highs,24", "scip,24", "glop,24", "highs,36", "scip,36", "glop,36"})
    void aLinearProgramPaysThePenaltyAndHasItsDual(String backend, int exponent) {
        double penalty = Math.scalb(1.0, exponent - 10);
        unmet.setCost(penalty);
        var row = model.add("demand", near.plus(far).plus(unmet).ge(2 + Math.scalb(1.0, -exponent)));

        Result result = Solvers.named(backend).solve(model);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(3 + 0x1p-10, within(1e-6));
        assertThat(result.dual(row)).isCloseTo(penalty, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aMixedIntegerProgramPaysThePenalty(String backend) {
        addDecision();
        model.add("demand", demand);
        assertOptimum(backend, SolveOptions.DEFAULTS, OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aDecisionThatAvoidsThePenaltyIsTaken(String backend) {
        Variable extra = model.binary("extra");
        extra.setCost(0.125);
        model.add(
                "demand", near.plus(far).plus(unmet).plus(extra.times(0x1p-10)).ge(2 + SHORTAGE));
        assertOptimum(backend, SolveOptions.DEFAULTS, 3.125 - 2 * (0x1p-10 - SHORTAGE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void structuresDoNotHideTheShortage(String backend) {
        Variable batch = model.variable("batch", Domain.semiContinuous(0.5, 1));
        Variable rival = model.continuous("rival", 0, 1);
        model.add("batch", near.le(batch));
        model.add("either", Condition.sos1(List.of(far, rival)));
        model.add("some", far.ge(0.5));
        model.add("demand", demand.when(addDecision()));
        assertOptimum(backend, SolveOptions.DEFAULTS, OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aLazyRowIsHeldAsStrictlyOnceItIsKnown(String backend) {
        addDecision();
        model.lazyConstraints(point -> List.of(demand));
        assertOptimum(backend, SolveOptions.DEFAULTS, OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aStartGainsNothingFromTheTolerance(String backend) {
        Map<Variable, Double> start = Map.of(addDecision(), 1.0, near, 1.0, far, 1.0, unmet, -5e-7);
        model.add("demand", demand);
        assertOptimum(backend, SolveOptions.builder().start(start).build(), OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void anOfferGainsNothingFromTheTolerance(String backend) {
        Map<Variable, Double> offer = Map.of(addDecision(), 1.0, near, 1.0, far, 1.0, unmet, -5e-7);
        model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(offer);
            return List.of(demand);
        }));
        assertOptimum(backend, SolveOptions.DEFAULTS, OPTIMUM);
    }
}
