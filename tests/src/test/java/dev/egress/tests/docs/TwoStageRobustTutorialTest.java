package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.robust.TwoStageRobustModel;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwoStageRobustTutorialTest {
    @Test
    void theManualShowsThisCode() throws IOException {
        assertThat(Manual.blocks(Manual.DOCS.resolve("scenario-generation.md"), "java"))
                .isEqualTo(Manual.tutorialsIn("TwoStageRobustTutorialTest"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void zengAndZhaosLocationExampleHasItsPublishedValue(String backend) {
        Solver solver = Solvers.named(backend);
        // tutorial begins
        List<Integer> sites = List.of(0, 1, 2);
        List<Integer> towns = List.of(0, 1, 2);
        double[] rent = {400, 414, 326};
        double[] unitCost = {18, 25, 20};
        double[][] freight = {{22, 33, 24}, {33, 23, 30}, {20, 25, 27}};
        double[] usualDemand = {206, 274, 220};

        var model = new Model("location");
        var open = model.binaries("open", sites);
        var capacity = model.nonNegatives("capacity", sites);
        var ship = model.nonNegatives("ship", sites, towns);
        model.forAll("built", sites, s -> capacity.get(s).le(open.get(s).times(800)));
        model.forAll("supply", sites, s -> ship.sumOverSecond(s).le(capacity.get(s)));
        model.minimize(sum(
                sum(sites, s -> open.get(s).times(rent[s])),
                sum(sites, s -> capacity.get(s).times(unitCost[s])),
                sum(ship.index(), (s, t) -> ship.get(s, t).times(freight[s][t]))));

        var surge = new UncertainParameters<>("surge", towns);
        var set = UncertaintySet.oneWayBudget(surge, t -> 0, t -> 1, 1.8)
                .where(List.of(surge.get(0).plus(surge.get(1)).le(1.2)), solver);

        var robust = TwoStageRobustModel.of(model, set);
        robust.decideLater(ship);
        robust.forAll(
                "demand",
                towns,
                t -> surge.get(t).times(40).plus(usualDemand[t]).le(ship.sumOverFirst(t)));

        var solution = robust.solve(solver, SolveOptions.DEFAULTS);
        Result result = solution.result();
        // tutorial ends

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(33_680, within(1e-3));
        assertThat(result.value(model.objective())).isCloseTo(33_680, within(1e-3));
        assertThat(sites.stream().filter(s -> result.isOne(open.get(s)))).containsExactly(0, 2);
        assertThat(result.value(capacity.sum())).isCloseTo(772, within(1e-6));
        assertThat(surge.sum().at(solution.worstCase().orElseThrow()).constant())
                .isCloseTo(1.8, within(1e-9));
    }
}
