package dev.egress.decomposition.internal;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.backend.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoundingCutsTest {
    private static final Solver SCIP = Solvers.named("scip");

    /** Rows of every kind through a hidden solution, over shifted bounds, and variable bounds from both sides. */
    private static Model mixed(Random random) {
        Model model = new Model("mixed");
        Map<Variable, Double> hidden = new LinkedHashMap<>();
        for (int k = 0; k < 4; k++) {
            int lower = random.nextInt(4) - 2;
            Variable whole = model.integer("y" + k, lower, lower + 1 + random.nextInt(3));
            Variable part = model.continuous("x" + k, -random.nextInt(3), 9.5);
            hidden.put(whole, (double) (lower + random.nextInt(2)));
            hidden.put(part, 4 * random.nextDouble());
        }
        List<Variable> variables = model.variables();
        Point solution = expression -> Violations.evaluate(expression, hidden);
        for (int row = 0; row < 7; row++) {
            Expression terms = sum(
                    row < 3 ? variables.subList(2 * row, 2 * row + 2) : variables,
                    variable -> variable.times((random.nextInt(13) - 6) * 0.7));
            double value = solution.value(terms);
            model.add(
                    "row",
                    switch (random.nextInt(4)) {
                        case 0 -> terms.eq(value);
                        case 1 -> terms.le(value + random.nextDouble());
                        case 2 -> terms.ge(value - random.nextDouble());
                        default -> terms.between(value - random.nextDouble(), value + 2);
                    });
        }
        model.minimize(sum(variables, variable -> variable.times(random.nextInt(9) - 4)));
        return model;
    }

    @Test
    void everyCutExcludesThePointAndNoSolution() {
        int cuts = 0;
        for (int seed = 1; seed <= 80; seed++) {
            Model model = mixed(new Random(seed));
            List<Variable> variables = model.variables();
            Result relaxed =
                    SCIP.solve(model, SolveOptions.builder().relaxed(true).build());
            double[] point = variables.stream().mapToDouble(relaxed::value).toArray();
            for (Row cut : new RoundingCuts(model.program()).separate(point)) {
                cuts++;
                assertThat(cut.activity(point)).isGreaterThan(cut.upper());
                model.maximize(sum(
                        IntStream.range(0, cut.columns().length).boxed().toList(),
                        k -> variables.get(cut.columns()[k]).times(cut.values()[k])));
                assertThat(SCIP.solve(model).objective()).as("seed %d", seed).isLessThan(cut.upper() + 1e-5);
            }
        }
        assertThat(cuts).isGreaterThan(200);
    }

    @Test
    void aFixedChargeIsRoundedToItsConvexHull() {
        Model model = new Model("charge");
        Variable open = model.binary("open");
        Variable made = model.nonNegative("made");
        Variable bought = model.nonNegative("bought");
        model.add("demand", made.plus(bought).ge(7));
        model.add("room", made.le(open.times(100)));
        model.minimize(open.times(50).plus(bought.times(10)));
        SolveTracker tracker = new SolveTracker("scip", model, SolveOptions.DEFAULTS);
        assertThat(new TightenedModel(model).tighten(SCIP, tracker, 0).objective())
                .isCloseTo(3.5, within(1e-6));
        assertThat(new TightenedModel(model).tighten(SCIP, tracker, 5).objective())
                .isCloseTo(50, within(1e-6));
    }
}
