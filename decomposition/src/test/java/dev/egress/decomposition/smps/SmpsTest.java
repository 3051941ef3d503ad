package dev.egress.decomposition.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.stochastic.ScenarioReduction;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmpsTest {
    /** Build x at 1, then cover the demand with x, or with y at 3. */
    private static final String CORE = """
            NAME plant
            ROWS
             N cost
             L most
             G need
            COLUMNS
             x cost 1 most 1
             x need 1
             y cost 3 need 1
            RHS
             side most 10 need 2
            ENDATA
            """;

    private static final String TIME = "TIME\nPERIODS\n x most one\n y need two\nENDATA\n";

    @TempDir
    Path folder;

    private Smps read(String time, String sections) throws IOException {
        return Smps.read(
                Files.writeString(folder.resolve("p.cor"), CORE),
                Files.writeString(folder.resolve("p.tim"), time),
                Files.writeString(folder.resolve("p.sto"), "STOCH\n" + sections.replace(";", "\n") + "\nENDATA\n"));
    }

    /** All state a demand of 2 or 6 and a cost of 3 or 0.5, independently and with equal chances. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "INDEP DISCRETE; side need 2 0.5; side need 6 two 0.5; y cost 3 0.5; y cost 0.5 0.5",
                "INDEP DISCRETE ADD; side need 0 0.5; side need 4 0.5; y cost 0 0.5; y cost -2.5 0.5",
                "INDEP DISCRETE MULTIPLY; side need 1 0.5; side need 3 0.5;INDEP DISCRETE; y cost 3 0.5; y cost 0.5 0.5",
                "INDEP DISCRETE; *RHS* need 2 0.5; * a remark; *RHS* need 6 0.5; y cost 3 0.5; y cost 0.5 0.5",
                "SCENARIOS; SC s1 ROOT .25 one; x cost 1; RHS most 9; SC s2 s1 .25 two; RHS need 6;"
                        + " SC s3 s2 .25 two; y cost .5; SC s4 s1 .25 two; y cost .5",
                "BLOCKS DISCRETE; BL a two .25; RHS need 6; y cost 3; BL a two .25; RHS need 2; BL a two"
                        + " .25; y cost .5; BL a two .25; RHS need 2; y cost .5",
                "SCENARIOS; SC s1 ROOT .25 two; SC s2 'ROOT' .25 two; RHS need 6; SC s3 s2 .25 two; y cost .5; SC s4 s1 .25 two; y cost .5"
            })
    void everyFormGivesTheSameProgram(String sections) throws IOException {
        Smps smps = read(TIME, sections);
        assertThat(smps.scenarioCount()).isEqualTo(4);
        assertThat(Solvers.named("highs")
                        .solve(smps.program().extensiveForm(smps.scenarios()))
                        .objective())
                .isCloseTo(2 + 0.5 * 4 * 1.75, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            INDEP DISCRETE; RHS neat 2 1                          | p.sto, line 3: the core has no row 'neat'
            INDEP DISCRETE; z need 2 1                            | line 3: the core has no column or right-hand side 'z'
            INDEP DISCRETE; RHS most 2 .5; RHS most 3 .5          | line 3: this entry is in the first stage
            INDEP DISCRETE; *B* need 2 1                          | line 3: the core has no column or right-hand side '*B*'
            INDEP DISCRETE; RHS need two 1                        | line 3: expected a number, but found 'two'
            INDEP DISCRETE; RHS need 2 0.5                        | line 3: the probabilities of the entry RHS need add up to 0.5
            INDEP NORMAL; RHS need 2 1                            | line 2: expected DISCRETE values
            BLOCKS DISCRETE; RHS need 2                           | line 3: expected a line that starts with BL
            SCENARIOS; SC a b 1 two                               | line 3: expected ROOT or an earlier scenario
            INDEP; RHS need 2 1;BLOCKS; BL a two 1; RHS need 3    | line 6: this entry is already random
            """)
    void faultsNameTheFileTheLineAndTheCause(String sections, String message) {
        assertThatThrownBy(() -> read(TIME, sections))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aReductionKeepsTheMedianDemand() throws IOException {
        Smps smps = read(TIME, "INDEP DISCRETE; side need 1 0.3; side need 4 0.4; side need 9 0.3");
        var kept = ScenarioReduction.reduce(smps.scenarios(), 1, Smps.Changes::distanceTo);
        assertThat(Solvers.named("highs")
                        .solve(smps.program().extensiveForm(kept))
                        .objective())
                .isCloseTo(4, within(1e-6));
    }

    @Test
    void theTimeFileMustGiveWholeStagesInOrder() {
        assertThatThrownBy(() -> read(TIME.replace("ENDATA", " x most three\nENDATA"), ""))
                .hasMessageContaining("p.tim, line 5: this period begins in the core before");
        assertThatThrownBy(() -> read(TIME.replace(" y need two\n", ""), "")).hasMessageContaining("at least 2 stages");
        assertThatThrownBy(() -> read(TIME.replace("ENDATA", ""), "")).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(TIME.replace(" y need", " x need"), ""))
                .hasMessageContaining("row most of period one holds x");
    }

    /** In both programs x covers what y leaves in its worst case: 1.5 in the first, and 1 in the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INDEP DISCRETE; y cost .1 1; UP bnd y .5 .5; UP bnd y 9 .5 | 1.55
            INDEP DISCRETE; FX bnd y 1 .5; FX bnd y 2 .5               | 5.5
            """)
    void boundsMayBeRandom(String sections, double optimum) throws IOException {
        Smps smps = read(TIME, sections);
        assertThat(Solvers.named("highs")
                        .solve(smps.program().extensiveForm(smps.scenarios()))
                        .objective())
                .isCloseTo(optimum, within(1e-6));
    }
}
