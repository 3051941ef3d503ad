package dev.egress.decomposition.sddp;

import static dev.egress.decomposition.sddp.SddpTest.mean;
import static dev.egress.decomposition.sddp.SddpTest.newsvendor;
import static dev.egress.decomposition.sddp.SddpTest.optimum;
import static dev.egress.decomposition.sddp.SddpTest.warehouses;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyFileTest {
    private static final Solver HIGHS = Solvers.named("highs");

    @TempDir
    Path folder;

    @Test
    void afterAnInterruptionTheSimulatorKeepsTheLastIntegerDecision() {
        var policy = Policy.untrained(Warehouses.program(Warehouses.chain(7, 5, 3), true, Sense.MINIMIZE));
        Cancellation token = new Cancellation();
        StoppingRule cancelling = history -> {
            if (history.size() == 3) {
                token.cancel();
            }
            return false;
        };
        Sddp.builder(HIGHS)
                .exactUpTo(0)
                .stopWhen(cancelling)
                .build()
                .train(policy, SolveOptions.builder().cancellation(token).build());
        Passes.Step<Double> last = requireNonNull(policy.keptDecision());
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            assertThat(simulator.everyPath())
                    .isNotEmpty()
                    .allSatisfy(path -> assertThat(path.visits().get(0).decision())
                            .isSameAs(last.decision().orElseThrow()));
        }
        var optimal = Sddp.on(HIGHS).train(policy, SolveOptions.DEFAULTS);
        try (var simulator = Simulator.of(policy, HIGHS, SolveOptions.DEFAULTS)) {
            assertThat(mean(simulator.everyPath()))
                    .isCloseTo(optimal.summary().bound().orElseThrow(), within(1e-3));
        }
    }

    @Test
    void anInterruptedTrainingKeepsItsCutsAndGoesOnFromItsFile() {
        var program = warehouses(7, 5);
        Path file = folder.resolve("cuts.txt.gz");
        Cancellation token = new Cancellation();
        var policy = Policy.untrained(program);
        StoppingRule cancelling = history -> {
            if (history.size() == 3) {
                token.cancel();
            }
            return false;
        };
        var stopped = Sddp.builder(HIGHS)
                .exactUpTo(0)
                .checkpoint(file)
                .stopWhen(cancelling)
                .build()
                .train(policy, SolveOptions.builder().cancellation(token).build());
        assertThat(stopped.summary().stopReason()).isEqualTo(StopReason.INTERRUPTED);
        var loaded = Policy.load(program, file);
        assertThat(loaded.cutCount()).isPositive().isEqualTo(policy.cutCount());
        assertThat(loaded.iterations()).isEqualTo(2);
        var resumed = Sddp.builder(HIGHS).checkpoint(file).build().train(loaded, SolveOptions.DEFAULTS);
        assertThat(resumed.history().get(0).bound())
                .isCloseTo(stopped.summary().bound().orElseThrow(), within(1e-6));
        try (var simulator = Simulator.of(Policy.load(program, file), HIGHS, SolveOptions.DEFAULTS)) {
            assertThat(mean(simulator.everyPath())).isCloseTo(optimum(program), within(1e-4));
        }
    }

    @Test
    void aDamagedOrForeignFileIsRefused() throws IOException {
        var policy = Policy.untrained(newsvendor(20));
        Sddp.on(HIGHS).train(policy, SolveOptions.DEFAULTS);
        Path file = folder.resolve("cuts.txt");
        policy.save(file);
        assertThatThrownBy(() -> Policy.load(newsvendor(21), file))
                .hasMessageContaining("line 2: the policy was trained on other");
        assertThatThrownBy(() -> Policy.load(newsvendor(20).withRisk(Risk.cvar(0.5)), file))
                .hasMessageContaining("trained on other");
        String text = Files.readString(file);
        Map.of(
                        text.replace("cut 0 ", "cut 0 1"),
                        "changed or damaged",
                        text.substring(0, text.indexOf("end ")),
                        "cut short",
                        text.replace("cut 0", "cut 9"),
                        "line 4: expected 'cut'",
                        text.replace("policy 1", "policy 2"),
                        "has format 2",
                        "{}",
                        "line 1: expected 'egress-policy'")
                .forEach((damaged, message) -> {
                    TextFiles.write(file, out -> out.write(damaged));
                    assertThatThrownBy(() -> Policy.load(newsvendor(20), file))
                            .isInstanceOf(InputException.class)
                            .hasMessageContaining(message);
                });
    }
}
