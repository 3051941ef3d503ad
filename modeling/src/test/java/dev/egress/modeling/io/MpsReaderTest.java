package dev.egress.modeling.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsReaderTest {
    private static final String SMALL = """
            NAME small
            ROWS
             N cost
             L cap
            COLUMNS
             x cost 1 cap 2
            RHS
             rhs cap 4
            BOUNDS
             UP bnd x 3
            ENDATA
            """;

    private static Model read(String text) {
        return ModelFiles.parse(text, ModelFormat.MPS, "m.mps");
    }

    @Test
    void fixedFormatAllowsBlanksInNamesAndOmitsSetNames() {
        Model model = read("""
                NAME          FIXED
                ROWS
                 N  COST
                 G  ROW 1
                COLUMNS
                    MY VAR    COST               1.5   ROW 1           2.0D+0
                RHS
                              ROW 1               4.   COST              -10.
                BOUNDS
                 UP           MY VAR               9
                ENDATA
                """);
        assertThat(model.toString()).contains("1.5 MY VAR + 10", "ROW 1: 2 MY VAR >= 4", "MY VAR in [0, 9]");
    }

    @ParameterizedTest
    @CsvSource({
        "L, 3, 1 <= 2 x <= 4",
        "L, -3, 1 <= 2 x <= 4",
        "G, -3, 4 <= 2 x <= 7",
        "E, 3, 4 <= 2 x <= 7",
        "E, -3, 1 <= 2 x <= 4",
        "L, 0, 2 x = 4",
        "G, 1e30, 2 x >= 4"
    })
    void rangesDependOnTheRowType(String type, String range, String expected) {
        Model model = read(SMALL.replace(" L cap", " " + type + " cap")
                .replace("BOUNDS", "RANGES\n rng cap " + range + "\nBOUNDS"));
        assertThat(model.constraints().get(0).condition()).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LO bnd x -2              | in [-2, inf]              | 0
            FX bnd x 2               | in [2, 2]                 | 0
            FR bnd x                 | in [-inf, inf]            | 0
            MI x                     | in [-inf, inf]            | 0
            BV bnd x                 | binary                    | 0
            UI bnd x 7               | integer in [0, 7]         | 0
            LI bnd x 2               | integer in [2, inf]       | 0
            UP bnd x 1e30            | in [0, inf]               | 0
            UP bnd x -1              | in [-inf, -1]             | 1
            UP bnd x -1; LO bnd x -5 | in [-5, -1]               | 0
            SC bnd x 5; LO bnd x 2   | 0 or in [2, 5]            | 0
            SI bnd x 5; LO bnd x 2   | 0 or integer in [2, 5]    | 0
            """)
    void bounds(String lines, String expected, int warnings) {
        Model model = read(SMALL.replace("UP bnd x 3", lines.replace(";", "\n")));
        assertThat(model.variables().get(0).domain()).hasToString(expected);
        assertThat(model.warnings()).hasSize(warnings);
    }

    @Test
    void aMarkedColumnIsBinaryUntilItGetsABound() {
        String marked = SMALL.replace(
                " x cost 1 cap 2", " m 'MARKER' 'INTORG'\n x cost 1 cap 2\n y cap 1\n m 'MARKER' 'INTEND'\n z cap 1");
        assertThat(read(marked).toString()).contains("x integer in [0, 3]", "y binary", "z in [0, inf]");

        Model semi = read(marked.replace("UP bnd", "SC bnd"));
        assertThat(semi.variables().get(0).domain()).isEqualTo(Domain.semiContinuous(0, 3));
        assertThat(semi.warnings()).singleElement().asString().contains("line 14", "SI");
    }

    @Test
    void theSenseAndTheObjectiveRowCanBeChosen() {
        assertThat(read(SMALL.replace("ROWS", "OBJSENSE MAXIMIZE\nROWS")).sense())
                .isEqualTo(Sense.MAXIMIZE);
        assertThat(read(SMALL.replace("ROWS", "OBJSENSE\nMAX\nROWS")).sense()).isEqualTo(Sense.MAXIMIZE);
        assertThat(read(SMALL.replace("ROWS", "OBJNAME\n cap\nROWS").replace(" L cap", " N cap"))
                        .objective())
                .hasToString("2 x - 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ENDATA         |                          | line 11: the file ends without ENDATA
            cap 2          | cup 2                    | line 6: row 'cup' is not declared in ROWS
            cap 2          | cap two                  | line 6: expected a number, but found 'two'
            cap 2          | cap NaN                  | line 6: expected a number, but found 'NaN'
            cap 2          | cap 2,5                  | use a decimal point
            cap 2          | cap 1e25                 | line 6: cannot use '1e25'
            cap 2          | cost 2                   | line 6: variable 'x' has two entries in row 'cost'
            cap 2          | cap                      | line 6: in COLUMNS, expected a variable
            L cap          | X cap                    | line 4: in ROWS, expected a row type
            L cap          | L cost                   | line 4: row 'cost' is declared twice
            UP bnd x 3     | UP bnd y 3               | line 10: there is no variable 'y'
            UP bnd x 3     | XX bnd x 3               | line 10: unknown bound type 'XX'
            UP bnd x 3     | LO bnd x inf             | line 10: variable x
            BOUNDS         | QUADOBJ                  | line 10: in QUADOBJ, expected two variables and a value
            BOUNDS         | BONDS                    | line 9: unknown section 'BONDS'
            ENDATA         | INDICATORS; IF cap x 1;ENDATA | line 4: cap: an indicator needs a binary variable
            """)
    void faultsNameTheLineAndTheCause(String original, String replacement, String message) {
        String text = SMALL.replace(original, replacement == null ? "" : replacement.replace(";", "\n"));
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.mps, ")
                .hasMessageContaining(message);
    }

    private static Model edited(String original, String replacement) {
        return read(SMALL.replace(original, replacement.replace(";", "\n")));
    }

    /** Each edit leaves the model as it was, and needs no warning. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rhs cap 4      | *RHS* cap 4
            rhs cap 4      | *MY RHS* cap 4
            rhs cap 4      | rhs cap 4;*NOTE* cap is the lorry
            UP bnd x 3     | UP *BOUND* x 3
            rhs cap 4      | rhs cap 4; * a remark on cap
            rhs cap 4      | rhs cap 4;* rhs cap 5
            cap 2          | cap 2 $ tonnes
            L cap          | L cap $ the lorry
            cost 1 cap 2   | cost 1;              cap 2
            NAME small     | *SENSE:Minimize;NAME small
            """)
    void theHabitsOfOtherToolsAreUnderstood(String original, String replacement) {
        Model model = edited(original, replacement);
        assertThat(model.toFullString()).isEqualTo(read(SMALL).toFullString());
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rhs cap 4      | rhs cap 4; other cap 1             | line 9: RHS has a further set 'other'
            UP bnd x 3     | UP bnd x 3; UP other x 1           | line 11: BOUNDS has a further set 'other'
            rhs cap 4      | rhs cap 4;*rhs cap 5               | though it could be data
            cap 2          | cap 2;*y* cost 1                   | though it could be data
            UP bnd x 3     | UP bnd x 3; *LO bnd x 1            | though it could be data
            ENDATA         | ENDATA;RANGES                      | the text after ENDATA was not read
            NAME small     | *SENSE:Maximize;NAME small;OBJSENSE; MIN | contradicts OBJSENSE
            """)
    void whatIsLeftOutIsNamed(String original, String replacement, String warning) {
        Model model = edited(original, replacement);
        assertThat(model.toFullString()).isEqualTo(read(SMALL).toFullString());
        assertThat(model.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"x, *x", "x, $x", "cap, *cap*", "cap, $cap", "cost, *OBJ*"})
    void aNameMayStartLikeAComment(String name, String marked) {
        assertThat(read(SMALL.replace(" " + name, " " + marked)).toFullString())
                .isEqualTo(read(SMALL).toFullString().replace(name, marked));
    }

    @ParameterizedTest
    @CsvSource({"*M1*", "$M1", "*M"})
    void soMayTheNameOfAMarkerOrOfAnOrderedSet(String name) {
        String text = SMALL.replace(
                        " x cost 1 cap 2",
                        " NAMED 'MARKER' 'INTORG'\n x cost 1 cap 2\n NAMED 'MARKER' 'INTEND'\n y cap 1")
                .replace("ENDATA", "SOS\n S1 SOS NAMED\n NAMED x 1\n NAMED y 2\nENDATA");
        assertThat(read(text.replace("NAMED", name)).toFullString())
                .isEqualTo(read(text).toFullString().replace("NAMED", name));
    }
}
