package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.experiments.internal.ExperimentFile;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reader gives the clean file's result however the file was saved, or names the cause. */
class SavedFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.egress.tests.files.Samples#all")
    void aVariationGivesTheCleanResultOrItsCause(Sample sample) throws IOException {
        String clean = clean(sample);
        SoftAssertions softly = new SoftAssertions();
        for (Variation variation : Variation.ALL) {
            boolean mayRefuse = variation.refused().contains(sample.syntax());
            if (mayRefuse || variation.read().contains(sample.syntax())) {
                try {
                    softly.assertThat(sample.read(folder, variation.save().apply(sample.text())))
                            .as(variation.name())
                            .isEqualTo(clean);
                } catch (InputException refusal) {
                    softly.assertThat(mayRefuse)
                            .as(variation + ": " + refusal.getMessage())
                            .isTrue();
                    softly.assertThat(refusal.getMessage())
                            .as(variation.name())
                            .contains(sample.varied() + ", line ", variation.cause());
                }
            }
        }
        softly.assertAll();
    }

    static Stream<Sample> namedByUsers() {
        return Samples.all().stream().filter(sample -> sample.syntax() != Sample.Syntax.STORED_JSON);
    }

    @ParameterizedTest
    @MethodSource("namedByUsers")
    void theEndingMayBeInCapitals(Sample sample) throws IOException {
        String clean = clean(sample);
        int dot = sample.varied().lastIndexOf('.');
        Path renamed = folder.resolve(sample.varied().substring(0, dot)
                + sample.varied().substring(dot).toUpperCase(Locale.ROOT));
        Files.move(folder.resolve(sample.varied()), renamed);
        assertThat(sample.reader().read(name -> name.equals(sample.varied()) ? renamed : folder.resolve(name)))
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zepp small.json          | "horizon"    | "HORIZON"
            zepp small.json          | "problem"    | "Problem"
            zepp small.json          | false        | "FALSE"
            quickest-flow small.json | "discrete"   | " Discrete"
            milp result.json         | "plan"       | "Plan"
            milp result.json         | "milp"       | " MILP "
            zepp roads.csv           | twoWay       | Two-way
            zepp nodes.csv           | 1500         | 1 500
            zepp nodes.csv           | 0.5,1.25     | 0.5,1.250
            zepp net.tntp            | <NUMBER OF Z | Our town\\n<NUMBER OF Z
            zepp node.tntp           | node x y     | Our town\\nnode x y
            two-stage stock.cor      | RHS\\n       | RHS\\n\\n* sides\\n
            """)
    void anEditChangesNothing(String name, String original, String replacement) throws IOException {
        Sample sample = Samples.named(name);
        String clean = clean(sample);
        assertThat(sample.read(folder, edited(sample, original, replacement))).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zepp small.json           | "horizon"      | "horizn"         | (did you mean 'horizon'?)
            zepp small.json           | "format"       | "fromat"         | (did you mean 'format'?)
            zepp small.json           | "format": 1,   | "Horizon": 1,    | 'horizon' is given twice
            zepp small.json           | "horizon": 24  | "horizon": 24,5  | use a decimal point
            min-cost-flow small.json  | "costs": [     | "costs": [2.5,   | costs[0]: expected a whole number
            min-cost-flow small.json  | "costs": [     | "costs": [null,  | costs[0]: expected a whole number
            min-cost-flow small.json  | "costs": [     | "costs": [9007199254740993.0, | costs[0]: expected a whole number
            min-cost-flow result.json | [30,           | [30.5,           | line 2: plan.flows[0]: expected a whole number
            milp result.json          | "objective"    | "objectve"       | line 5: objectve: unknown field 'objectve' (did you mean 'objective'?)
            milp result.json          | 4.5            | "4,5"            | use a decimal point
            experiment study.yaml     | timeLimit      | timeLimt         | (did you mean 'timeLimit'?)
            experiment study.yaml     | 12.5           | 1e999999999      | line 10
            experiment study.yaml     | - 7            | - 1..99999\\n  - 1..99999 | more than 100000 seeds
            experiment study.yaml     | 1..3\\nmethods: [ | 1..99999\\nmethods: [a, b, c, d, | more than 1000000 runs
            zepp roads.csv            | closes         | cloess           | line 1: the header has the unknown column 'cloess' (did you mean 'closes'?)
            zepp roads.csv            | closes         | closing time     | (did you mean 'closes'?)
            zepp roads.csv            | from           | form             | (did you mean 'from'?)
            zepp roads.csv            | twoWay         | one way          | give the direction as twoWay
            endpptc streets.csv       | oneWay         | Bidirectional    | give the direction as oneWay
            zepp nodes.csv            | deadline       | deadline (min)   | (did you mean 'deadline'?)
            zepp nodes.csv            | x,y            | x_km,y_km        | (did you mean 'x'?)
            zepp nodes.csv            | 0.5,1.25       | "1,250",1.25     | line 2: x is '1,250', which may or may not be in thousands
            zepp nodes.csv            | 4.5\\n         | 4.5\\nTotal,1540 | line 6: this is a row of totals
            zepp nodes.csv            | node,          | Inn,5,no\\nnode, | line 1: this looks like a row of the table
            zepp roads.csv            | 7,Hill         | 7.0,Hill         | line 3: node '7.0' is nearly '7'
            zepp roads.csv            | Mill,7         | mill,7           | node 'Mill' is nearly 'mill'
            zepp roads.csv            | 4.25,1200,no,no, | 4,25,1,0,,     | line 3: the line has more fields than the header
            zepp net.tntp             | 1 3 1200       | 1 3 1,200        | may or may not be in thousands
            zepp net.tntp             | 4 2 900        | 4 2 1 900        | line 10: this link has 6 fields, but the first has 5
            zepp net.tntp             | 1200 1 1.5     | 1.200 1 1,5      | line 7: a number is '1.200', which may or may not be in thousands
            zepp net.tntp             | THRU           | THROUGH          | <FIRST THRU NODE> is missing (did you mean it by <FIRST THROUGH NODE>?)
            zepp node.tntp            | x y            | y x              | the node, x and y, in this order
            zepp points.geojson       | 0.5            | 1e999            | features[0] must be a point
            hurricane numeric_inputs.csv | T_max,2     | T_max,2.5        | T_max must be a whole number
            min-cost-flow flow.min    | min 3          | min 200000000    | line 2: it announces 200000000 nodes
            min-cost-flow flow.min    | 1200           | 1.000            | but found '1.000'
            hurricane in_sample.json  | {"0": 1}       | {"0": 2e9}       | no demand for all its periods
            milp mix.mps              | RANGES         | RANGE            | (did you mean 'RANGES'?)
            milp mix.mps              | z both         | z bath           | (did you mean 'both'?)
            milp mix.lp               | Bounds         | Bonds            | (did you mean 'Bounds' for 'Bonds'?)
            milp mix.lp               | - z\\n         | + "3"\\n         | neither a plain number nor a name
            milp mix.lp               | 1.5 x          | –x               | neither a plain number nor a name
            milp mix.dec              | NBLOCKS        | NBLOKS | (did you mean 'NBLOCKS'?)
            three-stage stock.tim     | PERIODS        | PERIOD           | (did you mean 'PERIODS'?)
            three-stage stock.tim     | PERIODS        | PERIODS\\n as of May | line 3: the core has no column 'as'
            three-stage stock.sto     | late 12        | lat 12           | (did you mean 'late'?)
            campaign manifest.json    | "runs":[       | "runs":[null,    | it is damaged
            campaign manifest.json    | "key":"        | "key":"../       | it is damaged
            """)
    void aSlipIsNamed(String name, String original, String replacement, String message) throws IOException {
        Sample sample = Samples.named(name);
        sample.writeInto(folder);
        byte[] content = edited(sample, original, replacement);
        assertThatThrownBy(() -> sample.read(folder, content))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Süd;7;3;1.200 | capacity is '1.200'
            Süd;7;3;1,200 | capacity is '1,200'
            Süd;7;3,5;1.200 | capacity is '1.200'
            """)
    void aMarkThatMayPartThousandsIsNotGuessed(String row, String message) throws IOException {
        Sample sample = Samples.named("zepp roads.csv");
        sample.writeInto(folder);
        for (String separator : List.of(";", "\t")) {
            byte[] content =
                    ("from;to;minutes;capacity\n" + row).replace(";", separator).getBytes(StandardCharsets.UTF_8);
            assertThatThrownBy(() -> sample.read(folder, content)).hasMessageContainingAll(message, "thousands");
        }
    }

    @Test
    void aGlobFindsAnEndingInCapitals() throws IOException {
        Files.writeString(folder.resolve("FLOW.MIN"), "p min many");
        Path study = Files.writeString(folder.resolve("study.yaml"), "instances: \"*.min\"");
        assertThat(Invocation.of("experiment", study.toString()).err()).contains("FLOW.MIN, line 1");
    }

    @Test
    void aWorkbookIsNamedAsSuch() throws IOException {
        Path file = Files.write(folder.resolve("roads.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0});
        assertThat(Invocation.of("import", "zepp", file.toString()).err())
                .contains("roads.xlsx: this is a workbook", "as CSV");
    }

    @Test
    void aMistypedProblemFieldIsSuggested() throws IOException {
        Path file = Files.writeString(folder.resolve("town.json"), "{\"problme\": \"zepp\"}");
        assertThat(Invocation.of("solve", file.toString()).err()).contains("(did you mean 'problem'?)");
    }

    @Test
    void aSettingMayBeTypedLoosely() {
        String clean = Invocation.of(
                        "generate", "zepp", "--set", "flood=0.5", "--set", "contraflow=true", "--set", "horizon=30")
                .out();
        assertThat(Invocation.of(
                                "generate",
                                "zepp",
                                "--set",
                                "flood=.5",
                                "--set",
                                "contraflow=True",
                                "--set",
                                "horizon=+3e1")
                        .out())
                .contains("\"horizon\": 30")
                .isEqualTo(clean);
        Invocation refused = Invocation.of("generate", "zepp", "--set", "flood=0,5");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("use a decimal point");
    }

    @Test
    void whatAnLpFileLeavesUnusedGetsAWarning() {
        assertThat(ModelFiles.parse("Minimize\n x\nBounds\n xx <= 4\nEnd\nGenerals\n x\n", ModelFormat.LP, "m.lp")
                        .warnings())
                .containsExactlyInAnyOrder(
                        "m.lp, line 5: the text after End was not read",
                        "m.lp, line 4: 'xx' has a bound, but is in no constraint and not in the objective");
    }

    @Test
    void anEmojiIsReadWhereverItStandsInAnExperiment() throws IOException {
        for (int padding = 1010; padding < 1030; padding++) {
            String name = "a".repeat(padding) + "🌀";
            Path file = Files.writeString(folder.resolve("study.yaml"), "name: " + name + "\ninstances: a.json\n");
            assertThat(ExperimentFile.read(file).experiment().name()).isEqualTo(name);
        }
    }

    private String clean(Sample sample) throws IOException {
        sample.writeInto(folder);
        return sample.reader().read(folder::resolve);
    }

    private static byte[] edited(Sample sample, String original, String replacement) {
        assertThat(sample.text()).contains(original.translateEscapes());
        return sample.text()
                .replace(original.translateEscapes(), replacement.translateEscapes())
                .getBytes(StandardCharsets.UTF_8);
    }
}
