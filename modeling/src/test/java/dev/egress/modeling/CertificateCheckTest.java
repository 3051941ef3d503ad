package dev.egress.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The checker of certificates, on proofs that no prover wrote. */
class CertificateCheckTest {
    /** The relaxation gives 1.5. If x is 0, then y is at least 1.5 and so 2; if x is 1 or more, it alone costs 3. */
    private static final String PROOF = """
            % written for this test
            VER 1.0
            VAR 2
            x y
            INT 2
            0 1
            OBJ min
            2 0 3 1 1
            CON 3 2
            xlow G 0 1 0 1
            ylow G 0 1 1 1
            cover G 0.3 2 0 0.2 1 1/5
            RTP range 2 2
            SOL 1
            best 1 1 2
            DER 6
            down L 0 1 0 1 { asm } 8
            much G 2 1 1 1 { rnd 2 2 5 3 -1 } 5
            left G 2 OBJ { lin 2 4 1 0 3 } 8
            up G 1 1 0 1 { asm } -1
            right G 3 OBJ { lin 2 6 3 1 1 } 8
            both G 2 OBJ { uns 5 3 7 6 } -1
            """;

    @TempDir
    Path folder;

    private final Model model = new Model("cover");
    private final Variable x = model.integer("x", 0, Double.POSITIVE_INFINITY);
    private final Variable y = model.integer("y", 0, Double.POSITIVE_INFINITY);

    CertificateCheckTest() {
        model.add("cover", x.times(0.2).plus(y.times(0.2)).ge(0.3));
        model.minimize(x.times(3).plus(y).plus(10));
    }

    private CertificateCheck check(String text) {
        Path file = folder.resolve("proof.vipr");
        TextFiles.write(file, out -> out.write(text));
        return Certificates.check(model, file);
    }

    @Test
    void aSoundProofGivesItsFiguresWithTheObjectivesConstant() {
        CertificateCheck check = check(PROOF);
        assertThat(check.rejection()).isEmpty();
        assertThat(check.bound()).hasValue(12);
        assertThat(check.objective()).hasValue(12);
        assertThat(check.provesInfeasibility()).isFalse();
        assertThat(check("\uFEFF" + PROOF.replace("\n", "\r\n")).passed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VER 1.0          | VER 2.0           | line 2: expected the version
            range 2 2        | range 2 1         | no solution in the certificate is as good
            range 2 2        | range 3 inf       | refutes its own claim
            range 2 2        | range -inf 2      | claims no bound
            range 2 2        | infeas            | refutes its own claim
            best 1 1 2       | best 1 1 1        | breaks constraint 2
            best 1 1 2       | best 1 1 3/2      | y is not whole
            best 1 1 2       | best 2 1 2 1 2    | comes twice
            much G 2         | much G 3          | line 18: constraint much does not follow
            much G 2         | much E 2          | constraint much does not follow
            rnd 2 2 5 3 -1   | lin 2 2 5 3 -1    | constraint much does not follow
            rnd 2 2 5 3 -1   | rnd 2 2 5 3 1     | has the wrong sign
            rnd 2 2 5 3 -1   | rnd 1 2 5         | constraint much does not follow
            rnd 2 2 5 3 -1   | rnd 2 2 5 4 -1    | index of a constraint below 4
            rnd 2 2 5 3 -1   | rnd 2 2 5/0 3 -1  | a fraction or a decimal
            rnd 2 2 5 3 -1   | rnd 2 2 5e0 3 -1  | a fraction or a decimal
            rnd 2 2 5 3 -1   | lin incomplete 2  | viprcomp
            rnd 2 2 5 3 -1   | asm               | holds only under the assumption 4
            rnd 2 2 5 3 -1   | sol               | constraint much does not follow
            { asm } 8        | { asm } 4         | used after
            up G 1           | up G 2            | do not split
            down L 0         | down L -1         | do not split
            both G 2         | both G 3          | constraint both does not follow
            both G 2         | both G 1          | does not give what the section RTP claims
            uns 5 3 7 6      | uns 5 6 7 3       | holds only under the assumption
            uns 5 3 7 6      | lin 1 5 1         | holds only under the assumption 3
            DER 6            | DER 7             | the file ends
            DER 6            | DER 5             | holds only under the assumption
            7 6 } -1         | 7 6 } -1 more     | there is more
            """)
    void aDamagedProofIsRejected(String part, String damage, String cause) {
        assertThat(PROOF).containsOnlyOnce(part);
        assertThat(check(PROOF.replace(part, damage)).rejection().orElseThrow()).contains(cause);
    }

    @Test
    void everyProofThatIsCutShortIsRejected() {
        for (int length = 0; length < PROOF.strip().length(); length++) {
            assertThat(check(PROOF.substring(0, length)).passed())
                    .as("%d", length)
                    .isFalse();
        }
    }

    /** Fractional sides do not split the integers, and a sum with a continuous variable or a fraction cannot be rounded. */
    @Test
    void onlyWholeSumsAreRoundedOrSplit() {
        String halves = PROOF.replace("down L 0", "down L -1/2")
                .replace("up G 1", "up G 1/2")
                .replace("right G 3", "right G 3/2");
        assertThat(check(halves).rejection().orElseThrow()).contains("do not split");
        String unscaled = PROOF.replace("much G 2 1 1 1 { rnd 2 2 5 3 -1 }", "much G 1 1 1 1/5 { rnd 2 2 1 3 -1/5 }");
        assertThat(check(unscaled).rejection().orElseThrow()).contains("much does not follow");

        Model mixed = new Model("mixed");
        Variable whole = mixed.integer("x", 0, Double.POSITIVE_INFINITY);
        Variable real = mixed.nonNegative("y");
        mixed.add("cover", whole.plus(real).times(0.2).ge(0.3));
        mixed.minimize(whole.times(3).plus(real));
        Path file = folder.resolve("mixed.vipr");
        TextFiles.write(file, out -> out.write(PROOF.replace("INT 2\n0 1", "INT 1\n0")));
        assertThat(Certificates.check(mixed, file).rejection().orElseThrow()).contains("much does not follow");
    }

    @Test
    void aKnownSolutionMayCutOffWhatIsNoBetter() {
        String start = PROOF.substring(0, PROOF.indexOf("DER"));
        String proof = start + """
                DER 4
                better L 1 OBJ { sol } -1
                cost G 2 OBJ { rnd 2 2 5 0 2 } -1
                none G 1 0 { lin 2 3 -1 4 1 } -1
                end G 2 OBJ { lin 1 5 1 } -1
                """;
        assertThat(check(proof).bound()).hasValue(12);
        assertThat(check(proof.replace("better L 1", "better L 0")).passed()).isFalse();
        assertThat(check(proof.replace("range 2 2", "range 5 inf").replace("end G 2", "end G 5"))
                        .passed())
                .isFalse();
    }

    static Stream<Arguments> edits() {
        return Stream.of(
                edit(
                        "constraint cover is not in this one",
                        model -> model.constraints().get(0).setBounds(0.2, 1e30)),
                edit(
                        "constraint cover is not in this one",
                        model -> model.constraints().get(0).setBounds(0.4, 1e30)),
                edit(
                        "it lacks constraint more",
                        model -> model.add("more", model.variables().get(0).le(5))),
                edit("it lacks a bound of x", model -> model.variables().get(0).setBounds(0, 5)),
                edit(
                        "constraint xlow is not in this one",
                        model -> model.variables().get(0).setBounds(-1, 1e30)),
                edit("the objectives differ", model -> model.variables().get(0).setCost(0.5)),
                edit("the objectives differ", model -> model.maximize(model.objective())),
                edit("it has 2 variables, not 3", model -> model.binary("z")));
    }

    private static Arguments edit(String difference, Consumer<Model> change) {
        return Arguments.of(difference, change);
    }

    @ParameterizedTest
    @MethodSource("edits")
    void aProofAboutAnotherModelIsRejected(String difference, Consumer<Model> change) {
        change.accept(model);
        assertThat(check(PROOF).rejection().orElseThrow()).contains("about another model", difference);
    }

    @Test
    void aProofMayNotChangeWhatIsInteger() {
        assertThat(check(PROOF.replace("INT 2\n0 1", "INT 1\n0")).rejection().orElseThrow())
                .contains("it takes y for continuous");
    }

    @Test
    void damagedGzipDataIsARejectionAndAMissingFileAnError() throws IOException {
        Path file = folder.resolve("proof.vipr.gz");
        TextFiles.write(file, out -> out.write(PROOF));
        assertThat(Certificates.check(model, file).passed()).isTrue();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertThat(Certificates.check(model, file).rejection()).contains("the gzip data is cut short or damaged");
        assertThatThrownBy(() -> Certificates.check(model, folder.resolve("none.vipr")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no such file");
    }

    @Test
    void whatIsNotLinearIsRefusedByName() {
        model.add("switch", y.ge(1).when(model.binary("on")));
        assertThatThrownBy(() -> check(PROOF)).hasMessageContaining("the constraint switch is not linear");
        model.lazyConstraints(point -> List.of());
        assertThatThrownBy(() -> check(PROOF)).hasMessageContaining("has lazy constraints");
    }
}
