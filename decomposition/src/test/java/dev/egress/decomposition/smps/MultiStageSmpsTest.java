package dev.egress.decomposition.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiStageSmpsTest {
    /** Buy at 1, then at 2, then at 5, so that all three cover the last demand. */
    private static final String CORE = """
            NAME thrice
            ROWS
             N cost
             L early
             L middle
             G need
            COLUMNS
             x cost 1 early 1
             x need 1
             y cost 2 middle 1
             y need 1
             z cost 5 need 1
            RHS
             RHS early 1 middle 9
             RHS need 2
            ENDATA
            """;

    @TempDir
    Path folder;

    private MultiStageSmps read(String sections) throws IOException {
        return read(CORE, sections);
    }

    private MultiStageSmps read(String core, String sections) throws IOException {
        return Smps.read(
                        Files.writeString(folder.resolve("p.cor"), core),
                        Files.writeString(
                                folder.resolve("p.tim"),
                                "TIME\nPERIODS\n x early one\n y middle two\n z need three\nENDATA\n"),
                        Files.writeString(
                                folder.resolve("p.sto"), "STOCH\n" + sections.replace(";", "\n") + "\nENDATA\n"))
                .inStages();
    }

    /** A demand of 2 or 6 costs 1 + 2 * 3 if it is known in time for y, and otherwise 1 + 2 * 5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INDEP DISCRETE; RHS need 2 0.5; RHS need 6 0.5                                | 11
            INDEP DISCRETE; RHS need 2 two 0.5; RHS need 6 two 0.5                        | 7
            BLOCKS DISCRETE; BL a three .5; RHS need 2; BL a three .5; RHS need 6         | 11
            BLOCKS DISCRETE; BL a two .5; RHS need 2; BL a two .5; RHS need 6             | 7
            SCENARIOS; SC a ROOT .5 one; SC b a .5 three; RHS need 6                      | 11
            SCENARIOS; SC a ROOT .5 three; SC b ROOT .5 three; RHS need 6                 | 11
            SCENARIOS; SC a ROOT .5 one; SC b a .5 two; RHS need 6                        | 7
            SCENARIOS; SC a ROOT .25 one; SC b a .25 three; RHS need 6; SC c b .5 two     | 11
            INDEP; RHS need 2 .5; RHS need 6 .5; y cost 2 .5; y cost 9 .5                 | 13.5
            INDEP; x need 1 .5; x need 0 .5; RHS need 1 1                                 | 2
            """)
    void whatIsKnownWhenDecidesTheValue(String sections, double value) throws IOException {
        MultiStageSmps smps = read(sections);
        Solver highs = Solvers.named("highs");
        assertThat(highs.solve(smps.extensiveForm()).objective()).isCloseTo(value, within(1e-6));
        assertThat(Sddp.on(highs)
                        .train(Policy.untrained(smps.program()), SolveOptions.DEFAULTS)
                        .summary()
                        .objective()
                        .orElseThrow())
                .isCloseTo(value, within(1e-6));
    }

    /** The demands of 1.5 and 5.5 take 1 and 5 whole units of y beside x, where the relaxation takes half a unit less. */
    @Test
    void aLaterPeriodMayHaveIntegerColumns() throws IOException {
        MultiStageSmps smps = read(
                CORE.replace("ENDATA", "BOUNDS\n UI BND y 9\nENDATA"),
                "INDEP; RHS need 1.5 two 0.5; RHS need 5.5 two 0.5");
        Solver highs = Solvers.named("highs");
        var summary = Sddp.on(highs)
                .train(Policy.untrained(smps.program()), SolveOptions.DEFAULTS)
                .summary();
        double optimum = 0.5 + 2 * (1 + 5) / 2.0;
        assertThat(highs.solve(smps.extensiveForm()).objective()).isCloseTo(optimum, within(1e-6));
        assertThat(optimum)
                .isBetween(
                        summary.bound().orElseThrow() - 1e-6,
                        summary.objective().orElseThrow() + 1e-6);
        assertThat(summary.bound().orElseThrow()).isGreaterThan(6 - 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            INDEP; RHS middle 2 three 1                          | line 3: this entry is needed in period two, but is not known until three
            INDEP; RHS need 2 tree 1                             | line 3: the time file has no period 'tree'
            INDEP; RHS need 2 two .5; RHS need 3 three .5        | line 4: this period differs
            INDEP; z middle 1 1                                  | line 3: row middle of period two holds z of a later one
            SCENARIOS; SC a ROOT .5 one; SC b a .5 three; y cost 1 | line 5: this entry is needed in period two
            """)
    void faultsNameTheLineAndTheCause(String sections, String message) {
        assertThatThrownBy(() -> read(sections))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
