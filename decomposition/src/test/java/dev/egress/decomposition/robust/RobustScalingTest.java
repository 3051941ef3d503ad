package dev.egress.decomposition.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainRelation;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobustScalingTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private final Model model = new Model("stock");
    private final Variable bought = model.nonNegative("bought");
    private final UncertainParameter first = new UncertainParameter("first");
    private final UncertainParameter second = new UncertainParameter("second");

    /** No relation bounds a parameter by itself. */
    private static List<UncertainRelation> diamond(UncertainExpression a, UncertainExpression b) {
        return new ArrayList<>(List.of(
                a.plus(b).le(2), a.plus(b).ge(-2), a.minus(b).le(2), a.minus(b).ge(-2)));
    }

    private Result cover(UncertainExpression need, List<UncertainRelation> relations, Solver solver) {
        var robust = TwoStageRobustModel.of(model, UncertaintySet.polyhedron(relations, solver));
        robust.decideLater(List.of(bought));
        robust.require("enough", need.le(bought));
        model.minimize(bought);
        return robust.solve(solver, SolveOptions.DEFAULTS).result();
    }

    private static void assertOptimal(Result result, double objective) {
        assertThat(result.status()).as(result.summary().toString()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(objective, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"highs, 1e12, 1e12", "scip, 1e12, 1e-12", "highs, 1e-12, 1", "scip, 1e-12, 1e-12"})
    void theUnitsOfASetDoNotMatter(String backend, double firstUnit, double secondUnit) {
        UncertainExpression a = first.times(1 / firstUnit);
        UncertainExpression b = second.times(1 / secondUnit);
        assertOptimal(cover(a.minus(b.times(3)), diamond(a, b), Solvers.named(backend)), 6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void anEmptyOrUnboundedSetIsRefusedInAnyUnit(double unit) {
        List<UncertainRelation> relations = diamond(first.times(1 / unit), second);
        assertThatThrownBy(() -> UncertaintySet.polyhedron(relations.subList(0, 3), HIGHS))
                .hasMessageContaining("the uncertainty set is unbounded: first");
        relations.add(first.ge(2.1 * unit));
        assertThatThrownBy(() -> UncertaintySet.polyhedron(relations, HIGHS))
                .hasMessageContainingAll("the uncertainty set is empty", "first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void boundsThatAreFarTooWideCutNothingOff(String backend) {
        List<UncertainRelation> relations = diamond(first, second);
        relations.addAll(List.of(first.le(1e15), first.ge(-1e15), second.le(1e15), second.ge(-1e15)));
        assertOptimal(cover(first.minus(second.times(3)), relations, Solvers.named(backend)), 6);
    }

    @Test
    void equationsMayLeaveOnePoint() {
        List<UncertainRelation> relations = diamond(first, second);
        relations.addAll(List.of(
                first.times(3).plus(second).eq(0), first.minus(second.times(7)).eq(0)));
        assertOptimal(cover(first.plus(second).plus(5), relations, HIGHS), 5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12})
    void theUnitOfAPriceDoesNotMatter(double unit) {
        var robust = TwoStageRobustModel.of(model, UncertaintySet.interval(first, unit, 3 * unit));
        robust.decideLater(List.of(bought));
        model.add("need", bought.ge(5));
        robust.addToObjective(first.times(1 / unit).times(bought));

        var solution = robust.solve(HIGHS, SolveOptions.DEFAULTS);

        assertOptimal(solution.result(), 15);
        assertThat(solution.worstCase().orElseThrow().of(first) / unit).isCloseTo(3, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aTinyCoefficientOfTheRecourseCounts(String backend) {
        Variable open = model.integer("open", 0, 3);
        Variable grams = model.continuous("grams", 0, 9e6);
        var robust = TwoStageRobustModel.of(model, UncertaintySet.interval(first, 0, 12));
        robust.decideLater(List.of(grams));
        robust.require("enough", first.times(2e-4).le(grams.times(2e-10).plus(open.times(2e-4))));
        model.minimize(open.plus(grams.times(1e-6)));
        assertOptimal(
                robust.solve(Solvers.named(backend), SolveOptions.DEFAULTS).result(), 12);
    }

    /** A direct solve withdraws its bound at such amounts, and says why. */
    @Test
    void aBoundThatTheMasterWithdrawsProvesNothing() {
        Variable open = model.integer("open", 0, 3);
        var robust = TwoStageRobustModel.of(model, UncertaintySet.interval(first, 0, 7.5));
        robust.decideLater(List.of(bought));
        robust.require("enough", first.le(bought.plus(open.times(2))));
        model.minimize(open.times(1e10).plus(bought.times(2e10)));

        Result result = robust.solve(HIGHS, SolveOptions.DEFAULTS).result();

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.objective()).isCloseTo(6e10, within(1e4));
        assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("the bound was dropped"));
    }
}
