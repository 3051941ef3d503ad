package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's models with a quadratic objective. */
class QuadraticExampleTest {
    @Test
    void theExampleHoldsTheBestPair() throws IOException {
        // tutorial begins
        double[] mean = {2e-4, 6e-4, 9e-4};
        double[][] covariance = {{4e-5, 1e-5, 0}, {1e-5, 1e-4, 2e-5}, {0, 2e-5, 2.5e-4}};
        List<Integer> assets = Indices.upTo(3);

        Model model = new Model("portfolio");
        Variables<Integer> weight = model.nonNegatives("weight", assets);
        Variables<Integer> held = model.binaries("held", assets);
        model.forAll("only if held", assets, a -> weight.get(a).le(held.get(a)));
        model.add("two at most", held.sum().le(2));
        model.add("all invested", weight.sum().eq(1));
        model.add("mean", sum(assets, a -> weight.get(a).times(1e4 * mean[a])).ge(5));
        model.minimize(Quadratic.sum(
                assets, assets, (a, b) -> weight.get(a).times(weight.get(b)).times(covariance[a][b])));
        Result result = Solvers.named("highs").solve(model);
        // tutorial ends

        // The mean binds. The first two assets in shares of 1 to 3 have 6.25e-5, and the last two at least 7.9e-5.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.value(weight.get(2))).isCloseTo(3.0 / 7, within(1e-5));
        assertThat(result.objective()).isCloseTo((16 * 4e-5 + 9 * 2.5e-4) / 49, within(1e-11));
        assertThat(Manual.blocks(Manual.DOCS.resolve("quadratic.md"), "java"))
                .contains(Manual.tutorialsIn("QuadraticExampleTest").get(0));
    }

    @Test
    void theFrontOfSmallVariancesIsTheParabola() throws IOException {
        // tutorial begins
        Model model = new Model("portfolio");
        Variable bonds = model.nonNegative("bonds");
        Variable shares = model.nonNegative("shares");
        model.add("all invested", bonds.plus(shares).eq(1));
        Variable risk = model.nonNegative("risk");
        model.add(
                "risk",
                bonds.squared().times(1e-5).plus(shares.squared().times(4e-5)).le(risk));

        Objective variance = Objective.minimize("variance", risk);
        Objective mean = Objective.maximize("mean", bonds.times(2e-4).plus(shares.times(7e-4)));
        ParetoFront front = ParetoFront.solve(model, variance, mean, Solvers.named("highs"));
        // tutorial ends

        assertThat(front.status()).isEqualTo(Status.OPTIMAL);
        assertThat(front.resolution(variance)).isLessThan(1e-9);
        assertThat(front.solutions()).hasSize(33).allSatisfy(point -> {
            double share = (point.value(mean) - 2e-4) / 5e-4;
            assertThat(point.value(variance))
                    .isCloseTo(1e-5 * (1 - share) * (1 - share) + 4e-5 * share * share, within(1e-10));
        });
        assertThat(front.solutions().get(0).value(variance)).isCloseTo(8e-6, within(1e-11));
        assertThat(front.solutions().get(32).value(variance)).isCloseTo(4e-5, within(1e-10));
        assertThat(Manual.blocks(Manual.DOCS.resolve("objectives.md"), "java"))
                .contains(Manual.tutorialsIn("QuadraticExampleTest").get(1));
    }
}
