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
import dev.egress.modeling.Variables;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's model with a quadratic objective. */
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
}
