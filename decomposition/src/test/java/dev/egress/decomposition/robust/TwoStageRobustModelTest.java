package dev.egress.decomposition.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoStageRobustModelTest {
    private static final List<Double> EXTREME_PRICES = List.of(-1.0, 2.0);

    private final Model model = new Model("stock");
    private final Variable stock = model.continuous("stock", 0, 10);
    private final Variable bought = model.nonNegative("bought");
    private final UncertainParameters<String> demand = new UncertainParameters<>("demand", List.of("a", "b"));
    private final TwoStageRobustModel robust =
            TwoStageRobustModel.of(model, UncertaintySet.oneWayBudget(demand, town -> 1, town -> 3, 1));

    @Property(tries = 14, seed = "1")
    void equalsEnumerationOfTheVertices(@ForAll long seed, @ForAll boolean onScip) {
        assertEqualsEnumeration(seed, 0, Solvers.named(onScip ? "scip" : "highs"));
    }

    @Property(tries = 14, seed = "2")
    void equalsEnumerationInBadUnits(@ForAll long seed, @ForAll boolean onScip) {
        assertEqualsEnumeration(seed, 2, Solvers.named(onScip ? "scip" : "highs"));
    }

    /** One vertex breaks a row by a ten-millionth of its range, and the penalty for that is 3% of the objective. */
    @Test
    void seesATinyViolationThatAPenaltyMagnifies() {
        assertEqualsEnumeration(74, 0, Solvers.named("highs"));
    }

    /** The backends miss a bound of the penalised variable by 5e-12 to 7e-7. The values are the best of five linear programs. */
    @ParameterizedTest
    @CsvSource({"highs,410,6.25", "scip,410,6.25", "scip,357,-18", "scip,324,7.2254902", "scip,105,-3.00000267"})
    void theExtensiveFormOwesNothingToTheTolerance(String backend, long seed, double optimum) {
        RandomTwoStage random = new RandomTwoStage(seed);
        Result result =
                Solvers.named(backend).solve(random.extensiveForm(random.vertices(), EXTREME_PRICES, List.of()));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-6));
    }

    static void assertEqualsEnumeration(long seed, int decades, Solver solver) {
        RandomTwoStage random = new RandomTwoStage(seed);
        Result enumerated = solver.solve(random.extensiveForm(random.vertices(), EXTREME_PRICES, List.of()));

        TwoStageRobustModel.Solution solution = random.stated(decades, solver).solve(solver, SolveOptions.DEFAULTS);

        Result result = solution.result();
        assertThat(result.status()).as(result.summary().toString()).isEqualTo(enumerated.status());
        assertThat(solution.worstCase().isPresent()).isEqualTo(enumerated.hasSolution());
        if (enumerated.hasSolution()) {
            var closely = within(1e-5 * Math.max(1, Math.abs(enumerated.objective())));
            assertThat(result.objective()).isCloseTo(enumerated.objective(), closely);
            List<Double> decision = random.first.stream().map(result::value).toList();
            assertThat(solver.solve(random.extensiveForm(random.vertices(), EXTREME_PRICES, decision))
                            .objective())
                    .isCloseTo(result.objective(), closely);

            Realisation worst = solution.worstCase().orElseThrow();
            double[] scenario = random.inPlainUnits(worst);
            double price = random.hasPrice() ? worst.of(random.price) : 0;
            assertThat(random.contains(scenario)).isTrue();
            assertThat(price).isBetween(-1 - 1e-6, 2 + 1e-6);
            assertThat(solver.solve(random.extensiveForm(List.of(scenario), List.of(price), decision))
                            .objective())
                    .isCloseTo(result.objective(), closely);
        }
    }

    /** The duals point away from the worst case, whose own dual is beyond any usual big M. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void findsASteepCostInACornerOfTheSet(String backend) {
        Variable penalty = model.nonNegative("penalty");
        robust.decideLater(List.of(bought, penalty));
        robust.require("both", demand.sum().le(bought));
        robust.require("corner", demand.sum().negate().plus(2.001).le(penalty));
        model.minimize(bought.plus(penalty.times(1e9)));

        var solution = robust.solve(Solvers.named(backend), SolveOptions.DEFAULTS);

        assertThat(solution.result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.result().objective()).isCloseTo(2 + 1e6, within(1.0));
        assertThat(solution.result().value(bought)).isCloseTo(2, within(1e-6));
    }

    @Test
    void theWorstPriceNeedNotBeAVertex() {
        Variable borrowed = model.nonNegative("borrowed");
        robust.decideLater(List.of(bought, borrowed));
        model.add("need", bought.plus(borrowed).between(5, 7));
        robust.addToObjective(demand.get("a").times(bought).plus(demand.get("b").times(borrowed)));

        var solution = solve();

        assertThat(solution.result().objective()).isCloseTo(10, within(1e-6));
        assertThat(solution.worstCase().orElseThrow().of(demand.get("a"))).isCloseTo(2, within(1e-6));
    }

    @Test
    void leavesTheModelAsItWasAndHeedsTheTimeLimit() {
        robust.decideLater(List.of(bought));
        robust.require("enough", demand.sum().le(stock.plus(bought)));
        model.minimize(stock.plus(bought.times(2)));
        String before = model.toFullString();

        assertThat(solve().result().value(stock)).isCloseTo(4, within(1e-6));
        var stopped = robust.solve(
                Solvers.named("highs"), SolveOptions.builder().timeLimit(0).build());

        assertThat(model.toFullString()).isEqualTo(before);
        assertThat(stopped.result().status()).isEqualTo(Status.UNKNOWN);
        assertThat(stopped.result().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(stopped.worstCase()).isEmpty();
    }

    @Test
    void servesAModelWithoutParametersOrWithoutRecourse() {
        model.add("some", stock.ge(1));
        model.minimize(stock);
        assertThat(solve().result().objective()).isCloseTo(1, within(1e-6));

        robust.require("enough", demand.sum().le(stock));
        assertThat(solve().result().objective()).isCloseTo(4, within(1e-6));

        robust.require("exact", demand.sum().eq(stock));
        assertThat(solve().result().status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void refusesIntegerRecourse() {
        robust.decideLater(List.of(model.variable("trucks", Domain.integer(0, 3))));
        assertRefused("the recourse variable trucks is integer");
    }

    @Test
    void refusesRecourseThatIsNotLinear() {
        robust.decideLater(List.of(bought));
        model.add("switch", bought.le(0).when(model.binary("closed")));
        assertRefused("switch is not linear and has the recourse variable bought");
    }

    @Test
    void refusesAnUncertainRecourseMatrix() {
        robust.decideLater(List.of(bought));
        robust.require("yield", demand.get("a").times(bought).ge(1));
        assertRefused("yield: the parameter demand(a) multiplies the recourse variable bought");
    }

    @Test
    void refusesACostThatTheSetTiesToASide() {
        robust.decideLater(List.of(bought));
        robust.require("enough", demand.get("a").le(bought));
        robust.addToObjective(demand.get("b").times(bought));
        assertRefused("enough: the parameter demand(a) is a cost of the recourse, or the set ties it to one");
    }

    @Test
    void refusesAParameterOutsideTheSet() {
        robust.require("enough", new UncertainParameter("stray").le(stock));
        assertRefused("enough: the parameter stray is not in the uncertainty set");
    }

    @Test
    void refusesAnUnboundedMaster() {
        robust.decideLater(List.of(bought));
        model.maximize(bought);
        assertRefused("the master 'stock' is unbounded");
    }

    private TwoStageRobustModel.Solution solve() {
        return robust.solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
    }

    private void assertRefused(String message) {
        assertThatThrownBy(this::solve).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
