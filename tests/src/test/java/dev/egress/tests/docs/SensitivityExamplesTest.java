package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.LeastViolation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Penalties;
import dev.egress.modeling.Sensitivity;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's page on sensitivity shows this code, and what it and the command line print. */
class SensitivityExamplesTest {
    private static final Path PAGE = Manual.DOCS.resolve("sensitivity.md");
    private static final String PLANTS = """
            Maximize
             3 doors + 5 windows
            Subject To
             plant1: doors <= 4
             plant2: 2 windows <= 12
             plant3: 3 doors + 2 windows <= 18
            """;
    private static final String ORDER = " order: doors + windows >= 10\n";

    @TempDir
    Path folder;

    @Test
    void theExamplesRun() throws IOException {
        // tutorial begins
        Model model = new Model("wyndor");
        Variable doors = model.nonNegative("doors");
        Variable windows = model.nonNegative("windows");
        model.add("plant1", doors.le(4));
        model.add("plant2", windows.times(2).le(12));
        Constraint plant3 =
                model.add("plant3", doors.times(3).plus(windows.times(2)).le(18));
        model.maximize(doors.times(3).plus(windows.times(5)));

        Solver solver = Solvers.named("highs");
        Sensitivity ranges = solver.solve(model).sensitivity();
        Sensitivity.Range profit = ranges.cost(doors); // [0, 7.5]
        Sensitivity.Range hours = ranges.side(plant3); // [12, 24]
        // tutorial ends
        assertThat(profit).hasToString("[0, 7.5]");
        assertThat(hours).hasToString("[12, 24]");

        // tutorial begins
        Constraint order = model.add("order", doors.plus(windows).ge(10));
        Penalties penalties = Penalties.builder()
                .allConstraints(1)
                .constraint(order, Penalties.HARD)
                .thenOptimize(true)
                .build();
        LeastViolation least = solver.leastViolation(model, penalties, SolveOptions.DEFAULTS);
        // tutorial ends

        // With w windows and 10 - w doors, the violation is 12 - w in plant 3, and 2 w - 12 or 6 - w in another.
        assertThat(least.penalty()).isCloseTo(6, within(1e-9));
        assertThat(least.value(model.objective())).isCloseTo(42, within(1e-9));
        assertThat(Manual.blocks(PAGE, "text")).contains(least + "\n");
        assertThat(Manual.blocks(PAGE, "java")).isEqualTo(Manual.tutorialsIn("SensitivityExamplesTest"));
    }

    private Invocation solve(String more, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("wyndor.lp"), PLANTS + more + "End\n");
        return Invocation.of(Stream.concat(
                        Stream.of("solve", file.toString()),
                        Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                .toArray(String[]::new));
    }

    @Test
    void theCommandLineListsRanges() throws IOException {
        List<String> printed = Manual.blocks(PAGE, "text");
        assertThat(solve("", "ranges=true").out())
                .containsSubsequence(printed.get(1).lines().toList());
        assertThat(solve("Generals\n doors\n", "ranges=true").out())
                .contains("status     optimal", "There are no ranges", "without a linear program");
    }

    @Test
    void theCommandLineFindsTheLeastViolation() throws IOException {
        assertThat(solve(ORDER, "leastViolation=total", "explain=true").out())
                .contains(
                        "status     infeasible",
                        "These cannot all hold",
                        "The least total violation is 2:",
                        "order: doors + windows >= 10 falls short by 2",
                        "windows = 6");
        assertThat(solve(ORDER, "leastViolation=count", "thenOptimize=true").out())
                .contains("The least number of violations is 1:", "the objective 42, the best");
        assertThat(solve(ORDER, "leastViolation=total", "mayGive=bounds").out())
                .contains("what may not give is infeasible by itself");
        assertThat(solve("", "leastViolation=total").out()).contains("was not found infeasible");
        assertThat(solve(ORDER, "thenOptimize=true").err()).contains("need leastViolation=total or count");
        assertThat(solve(ORDER, "thenOptimize=true", "leastViolation=total").exitCode())
                .isZero();
    }
}
