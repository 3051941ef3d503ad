package dev.egress.modeling.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpReaderTest {
    private static Model read(String text) {
        return ModelFiles.parse(text, ModelFormat.LP, "m.lp");
    }

    private static Model withRows(String rows) {
        return read("Minimize\n x + y\nSubject To\n" + rows.replace(";", "\n") + "\nEnd\n");
    }

    @Test
    void readsTheSpellingsInUse() {
        Model model = read("""
                \\ a comment
                MAXIMISE profit: 3x + 2.5e1 y - - z
                  + 4 \\ another
                s.t.
                 x+y=<4
                 wide: -2 <= x - y + 1 <= 6
                 back: 3 >= z
                 bounds : x + x > 1
                 on: b = 0 -> y <= 1
                bound
                 x free
                 -inf <= y <= 8
                 z = 2
                GEN y
                bin
                 b
                SOS
                 S2:: z:3 x:1 y:2
                General Constraints
                 top: z = MAX ( x , 1.5 )
                END
                """);
        assertThat(model.toString())
                .contains(
                        "maximize\n  3 x + 25 y + z + 4",
                        "c1: x + y <= 4",
                        "wide: -3 <= x - y <= 5",
                        "back: z <= 3",
                        "bounds: 2 x >= 1",
                        "on: b = 0 -> y <= 1",
                        "c6: sos2(x, y, z)",
                        "top: z = max(x, constant 1.5)",
                        "x in [-inf, inf]",
                        "y integer in [-inf, 8]",
                        "z in [2, 2]",
                        "b binary",
                        "constant 1.5 in [1.5, 1.5]");
    }

    @Test
    void aBinaryKeepsATighterBound() {
        assertThat(withRows("Bounds; x = 1;Binaries; x y").toString()).contains("x integer in [1, 1]", "y binary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            c: x + y                    | line 5: expected +, -, <=, >= or =
            c: x y <= 1                 | line 4: expected +, -, <=, >= or =, but found 'y'
            c: x <= y                   | line 4: expected a number (variables belong on the left)
            c: x <= 2 y;d: y <= 1       | line 4: expected the end of the line
            c: x <= 2 + y               | line 4: expected the end of the line
            c: 1,5 x <= 2               | line 4: the number that starts '1,5' is malformed
            c: 1.5.2 x <= 2             | is malformed
            c: NaN x <= 2               | line 4: 'NaN' is neither
            c: x ^ 2 <= 2               | line 4: '^' belongs to a product
            c: 2 * x <= 2               | line 4: '*'
            c: 3 <= x <= 2              | line 4: c: cannot keep x between 3 and 2
            c: x = 2 -> y <= 1          | line 4: an indicator's variable must equal 0 or 1
            c: x = 1 -> y <= 1          | line 4: c: an indicator needs a binary variable
            Generals; x;Binarys; y      | line 6: there is no variable 'Binarys'
            Bounds; x;  y <= 1          | line 6: expected <=, >=, = or free after 'x'
            SOS; s: S1:: x:1 y:1        | line 5: s: two members have the same weight
            Maximize; x                 | line 4: there is a second objective
            """)
    void faultsNameTheLineAndTheCause(String rows, String message) {
        assertThatThrownBy(() -> withRows(rows))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.lp, ")
                .hasMessageContaining(message);
    }

    @Test
    void aFileNeedsItsStartAndItsEnd() {
        assertThatThrownBy(() -> read("")).hasMessage("m.lp, line 1: the file is empty");
        assertThatThrownBy(() -> read("x + y\nEnd")).hasMessageContaining("expected Minimize or Maximize");
        assertThatThrownBy(() -> read("Minimize\n x\nSubject To\n x >= 1\n"))
                .hasMessageContaining("line 4: the file ends without End");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"north-south", "a+b", "2*cap", "flow[a-b,-1]", "cap[a-b,08:00]"})
    void aLabelMayHoldOperators(String label) {
        Model model =
                ModelFiles.parse("Minimize\n x\nSubject To\n " + label + ": x - y >= 2\nEnd\n", ModelFormat.LP, "m.lp");
        assertThat(model.constraints()).singleElement().hasToString(label + ": x - y >= 2");
    }
}
