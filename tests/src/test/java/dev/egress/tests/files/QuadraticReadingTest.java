package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Condition;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each spelling is judged by its value at x = 1, y = 3. A semicolon stands for a line break. */
class QuadraticReadingTest {
    private static final String MPS =
            "NAME m;ROWS; N cost; L cap;COLUMNS; x cost 1; y cap 1; t cost 0;RHS; rhs cap 4;%s;ENDATA";

    private static Model lp(String text) {
        return ModelFiles.parse(text.replace(';', '\n') + "\nEnd\n", ModelFormat.LP, "m.lp");
    }

    private static Model mps(String text) {
        return ModelFiles.parse(text.replace(';', '\n'), ModelFormat.MPS, "m.mps");
    }

    private static Map<Variable, Double> point(Model model) {
        return Map.of(model.variables().get(0), 1.0, model.variables().get(1), 3.0);
    }

    private static double objective(Model model) {
        return Violations.evaluate(model.objective(), point(model));
    }

    private static double excess(Model model) {
        Quadratic function =
                ((Condition.QuadraticInequality) model.constraints().get(0).condition()).function();
        return function.valueAt(expression -> Violations.evaluate(expression, point(model)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Minimize; x + [ 2 x ^ 2 + 2 x * y + 4 y ^ 2 ] / 2                    | 23
            Minimize; cost:x+[2x^2+2x*y+4y^2]/2                                  | 23
            Minimize [ 2 x ^2 + x * y + y * x + 4 y * y ]/2.0 + x                | 23
            Minimize; 5 + [ 2 x^2 ] / 2 + x - [ -2 x*y - 4 y^2 ] / 2 - 5         | 23
            Minimize;x;+;[;+;2;x;^;2;+;2;x;*;y;+;4;y;^;2;];/;2                   | 23
            Minimize; x[1] + [2 x[1]^2 + 4 y/[-2]^2 + 2 x[1]*y/[-2]]/2           | 23
            Minimize; x + [ 2 x^2 + 2 x * y +; 4 y^2 + 0;end ^ 2 ] / 2           | 23
            Maximize; x - [ 2 x^2 + 2 x * y + 4 y^2 ] / 2                        | -21
            Maximize; x + [ - 2 x^2 - 2 x * y - 4 y^2 ] / 2                      | -21
            Minimize; x + y + [ ] / 2 + [ x * y - y * x ] / 2                    | 4
            """)
    void lpObjectives(String text, double value) {
        assertThat(objective(lp(text))).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Subject To; c: y + [ x ^ 2 + x * y + 2 y ^ 2 ] <= 4",
                "Subject To; [x^2+x*y+2y^2]+y<=4",
                "Subject To; [c]: - y - [ x^2 + x*y + 2 y^2 ] >= -4",
                "Subject To; 4 >= [ x^2 + x*y + 2 y^2 ] + y",
                "Subject To; c: [ 2 x^2 + 2 x*y + 4 y^2 ] / 2 + y + 1 <= 5",
                "Lazy Constraints; c: y + [ x^2 + x*y + 2 y^2 ] <= 4"
            })
    void lpConstraints(String text) {
        assertThat(excess(lp("Minimize; x + y;" + text))).isEqualTo(21);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "QUADOBJ; x x 2; x y 1; y y 4",
                "QUADOBJ;x x 2;y x 1;y y 4",
                "QMATRIX; x x 2; x y 1; y x 1; y y 4;BOUNDS; UP bnd x 9",
                "ENDATA;NAME again;QMATRIX; x x 2; x y 1; y x 1; y y 4",
                "QSECTION; x x 2; y x 1; y y 4",
                "  qsection cost $ half of it; x x 2 y 1; y y 4"
            })
    void mpsObjectives(String section) {
        assertThat(objective(mps(MPS.formatted(section)))).isEqualTo(23);
    }

    @ParameterizedTest
    @ValueSource(strings = {"QCMATRIX cap; x x 1; x y 0.5; y x 0.5; y y 2", "QSECTION cap; x x 2; y x 1; y y 4"})
    void mpsConstraints(String section) {
        assertThat(excess(mps(MPS.formatted(section)))).isEqualTo(21);
    }

    @Test
    void fixedNamesMayHoldBlanks() {
        Model model = mps("""
                NAME
                OBJSENSE
                    MAX
                ROWS
                 N  gain
                 G  my cap
                COLUMNS
                    my x      gain      1
                    my y      my cap    1
                QUADOBJ
                    my x      my x      -2
                QCMATRIX      my cap
                    my y      my y      -2
                ENDATA
                """);
        assertThat(objective(model)).isZero();
        assertThat(excess(model)).isEqualTo(15);
    }

    @Test
    void theZerosThatScipWritesForProductsAreNoSecondEntries() {
        String text = MPS.formatted("QCMATRIX cap; y y 2").replace("y cap 1", "y cap 0 cap 1; y cap 0");
        assertThat(excess(mps(text))).isEqualTo(17);
    }

    @Test
    void namesMayLookLikeTheSections() {
        Model model = mps("ROWS; N cost; L QMATRIX;COLUMNS; x cost 1; QUADOBJ cost 2 QMATRIX 1;RHS; QMATRIX 4;ENDATA");
        assertThat(objective(model)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            QCMATRIX cap; x x 1; y y 1; t t -1 | 3.16 | 3.17
            CSECTION k 0.0 QUAD; t; x; y       | 3.16 | 3.17
            CSECTION k 0.0 RQUAD; t; x; y      | 4.49 | 4.5
            """)
    void conesHoldFromTheirBoundaryOn(String section, double outside, double inside) {
        Model model = mps("ROWS; N cost; L cap;COLUMNS; x cost 1; y cost 1; t cost 1;" + section + ";ENDATA");
        Variable x = model.variableNamed("x");
        Variable y = model.variableNamed("y");
        Variable t = model.variableNamed("t");
        assertThat(Violations.of(model, Map.of(x, 1.0, y, 3.0, t, outside))).hasSize(1);
        assertThat(Violations.of(model, Map.of(x, 1.0, y, 3.0, t, inside))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Minimize;x;+ [ x * y ] / 2                              | line 3: the objective is not convex
            Maximize;[ x^2 ] / 2                                    | line 2: the objective is not concave, so maximising it is not convex
            Minimize;[ x^2 ] + x                                    | line 2: in the objective, ] must be followed by / 2
            Minimize;[ x^2 ] / 4                                    | line 2: expected 2 after ] /, but found '4'
            Minimize;[ x^3 ] / 2                                    | line 2: expected the exponent 2
            Minimize;[ x^2 + y ] / 2                                | line 2: expected ^ 2 or * after 'y'
            Minimize;[ x * y * z ] / 2                              | line 2: expected +, - or the ] for the [ of line 2, but found '*'
            Minimize;st;c: [ x^2;<= 1                               | line 4: expected +, - or the ] for the [ of line 3
            Minimize;st;c: [ x^2 ] >= 1;Bounds;x free               | line 3: c: it is not convex
            Minimize;st;c: [ x^2 - y * z ] <= 0;Bounds;z >= -1      | line 3: c: it is not convex
            Minimize;st;c: [ x^2 ] = 1                              | line 3: c: a quadratic equality is not convex
            Minimize;st;c: 1 <= [ x^2 ] <= 2                        | line 3: c: a quadratic with a limit on both sides is not convex
            Minimize;st;c: b = 1 -> [ x^2 ] <= 2;Binaries;b         | line 3: c: the constraint of an indicator must be linear
            """)
    void lpFaults(String text, String message) {
        assertThatThrownBy(() -> lp(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.lp, " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            QUADOBJ; x x -2                                    | line 11: the objective is not convex
            QCMATRIX cap; x y 1; y x 1                         | line 11: cap: it is not convex
            QCMATRIX cap; x x 1;RANGES; rng cap 1              | line 11: cap: a quadratic with a limit on both sides is not convex
            QCMATRIX cap; x x 1;BOUNDS; BV bnd t;INDICATORS; IF cap t 1 | line 11: cap: the constraint of an indicator must be linear
            QUADOBJ; x z 1                                     | line 12: there is no variable 'z'
            QUADOBJ; x x 1; x x 1                              | line 13: 'x' and 'x' already have an entry, on line 12
            QUADOBJ; x y 1; y x 1                              | line 13: 'y' and 'x' already have an entry, on line 12
            QMATRIX; x x 2; x y 1; y y 2                       | line 13: QMATRIX must list both triangles
            QCMATRIX cap; x y 1; y x 2                         | line 12: QCMATRIX must list both triangles
            QUADOBJ; x x 1;QMATRIX; y y 1                      | line 13: the objective already has a matrix, from line 11
            QCMATRIX cup; x x 1                                | line 11: row 'cup' is not declared
            QCMATRIX; x x 1                                    | line 11: QCMATRIX must be followed by the name of a constraint
            QMATRIX cap; x x 1                                 | line 11: QMATRIX is for the objective
            CSECTION k 0 PEXP; t; x; y                         | line 11: after CSECTION, expected a name, a number and QUAD or RQUAD
            CSECTION k 0 RQUAD; t                              | line 11: k: the cone has too few members
            """)
    void mpsFaults(String section, String message) {
        assertThatThrownBy(() -> mps(MPS.formatted(section)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.mps, " + message);
    }
}
