package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EllipsoidTutorialTest {
    @Test
    void theManualShowsThisCode() throws IOException {
        assertThat(Manual.blocks(Manual.DOCS.resolve("uncertainty.md"), "java"))
                .containsAll(Manual.tutorialsIn("EllipsoidTutorialTest"));
    }

    /** At equal weights, each asset's mean return less its marginal risk is 1.15, so they are optimal. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void theRobustPortfolioHasEqualWeights(String backend) {
        Solver solver = Solvers.named(backend);
        // tutorial begins
        List<Integer> assets = Indices.rangeClosed(1, 150);
        var returns = new UncertainParameters<>("return", assets);
        var set = UncertaintySet.ellipsoid(
                returns, i -> 1.15 + i * 0.05 / 150, i -> 1.5 * 0.05 / 450 * Math.sqrt(2.0 * i * 150 * 151));

        var model = new Model("portfolio");
        var weight = model.nonNegatives("weight", assets);
        model.add("invested", weight.sum().eq(1));
        var wealth = UncertainExpression.sumOf(assets, i -> returns.get(i).times(weight.get(i)));
        model.maximize(set.worstCase(model, "loss", wealth.negate()).negate());

        Result result = solver.solve(model);
        // tutorial ends

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(1.15, within(2e-6));
        assets.forEach(i -> assertThat(result.value(weight.get(i))).isCloseTo(1.0 / 150, within(2e-4)));
    }
}
