package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.CutSelection;
import dev.egress.decomposition.benders.ProgressiveHedging;
import dev.egress.decomposition.benders.StabilisationRule;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.decomposition.stochastic.TwoStageProgram;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples of two-stage programs run, and the manual shows exactly the code that runs here. */
class TwoStageExamplesTest {
    @Test
    void trucksForAnUncertainLoad() {
        // tutorial begins
        // Space is leased now, at 3 a tonne. What does not fit goes by hired trucks of 4 tonnes, at 17 each.
        TwoStageProgram<Double> program = TwoStageProgram.of("lease", model -> {
            Variable space = model.continuous("space", 0, 20);
            model.minimize(space.times(3));
            return (load, tag) -> {
                Variable trucks = model.integer("trucks" + tag, 0, 5);
                model.add("carried" + tag, space.plus(trucks.times(4)).ge(load));
                return trucks.times(17);
            };
        });
        Model model = program.extensiveForm(
                List.of(new Outlook<>(5.5, 0.3), new Outlook<>(9.0, 0.5), new Outlook<>(14.5, 0.2)));
        Solver highs = Solvers.named("highs");

        Result best = Benders.on(highs).solve(model);
        List<Double> lease = TwoStageProgram.decisionOf(model, best);
        List<Double> costs = program.evaluate(lease, List.of(4.0, 16.0), highs, SolveOptions.DEFAULTS);
        // tutorial ends
        // The best lease is one that some load fills exactly, together with whole trucks.
        DoubleUnaryOperator expected = space -> 3 * space
                + 17 * (0.3 * trucksFor(5.5, space) + 0.5 * trucksFor(9, space) + 0.2 * trucksFor(14.5, space));
        double least = IntStream.rangeClosed(0, 40)
                .mapToDouble(halves -> expected.applyAsDouble(halves / 2.0))
                .min()
                .orElseThrow();
        assertThat(best.status()).isEqualTo(Status.OPTIMAL);
        assertThat(best.objective()).isCloseTo(least, within(1e-4)).isCloseTo(33.8, within(1e-4));
        assertThat(lease.get(0)).isCloseTo(9, within(1e-4));
        assertThat(costs.get(1)).isCloseTo(3 * 9 + 17 * trucksFor(16, 9), within(1e-3));

        // tutorial begins
        Result hedged = ProgressiveHedging.builder(highs).iterations(20).build().solve(model);
        // tutorial ends
        assertThat(least).isBetween(hedged.bound() - 1e-6, hedged.objective() + 1e-6);
        assertThat(hedged.gap()).isLessThan(0.2);

        // tutorial begins
        // Also cut a tenth of the way to the core point, and stay within a shrinking distance of the best point.
        CutSelection alsoInside = (plain, point, core, cutAt) -> List.of(plain, cutAt.apply(point.towards(core, 0.1)));
        StabilisationRule shrinking =
                state -> state.bestWithin(10.0 / (1 + state.successes().size()));
        Result same = Benders.builder(highs)
                .cuts(alsoInside)
                .stabilisation(shrinking)
                .build()
                .solve(model);
        // tutorial ends
        assertThat(same.objective()).isCloseTo(least, within(1e-4));
    }

    private static double trucksFor(double load, double space) {
        return Math.ceil(Math.max(0, load - space) / 4);
    }

    @Test
    void theManualShowsTheseExamples() throws IOException {
        List<String> snippets = Manual.tutorialsIn("TwoStageExamplesTest");

        assertThat(snippets).hasSize(3);
        assertThat(Files.readString(Manual.DOCS.resolve("stochastic.md"))).contains(snippets.subList(0, 2));
        assertThat(Files.readString(Manual.DOCS.resolve("benders.md"))).contains(snippets.get(2));
    }
}
