package dev.egress.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String EXAMPLE = "../docs/examples/flood-plain.json";
    private static final String DIET =
            "Minimize\n 2 x + 3 y\nSubject To\n need: x + y >= 4.5\nBounds\n x <= 3\nGenerals\n x\nEnd\n";

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void theExampleIsWhatTheGeneratorMakes() throws IOException {
        assertThat(Invocation.of("generate", "zepp", "--set", "contraflow=true").out())
                .isEqualTo(Files.readString(Path.of(EXAMPLE)));
        assertThat(Invocation.of("generate", "zepp", "--seed", "2").out())
                .isNotEqualTo(Invocation.of("generate", "zepp").out());
    }

    @Test
    void theSavedResultIsThePrintedOneAndSaysHowToGetItAgain() throws IOException {
        Invocation run = Invocation.of(
                "solve",
                EXAMPLE,
                "--json",
                "--out",
                path("r.json"),
                "--set",
                "horizon=20",
                "--method",
                "mip",
                "--set",
                "greedyStart=false",
                "--seed",
                "3");
        ObjectNode result = run.json();

        assertThat(folder.resolve("r.json")).hasContent(run.out());
        assertThat(result.fieldNames())
                .toIterable()
                .contains(
                        "format",
                        "problem",
                        "method",
                        "solver",
                        "status",
                        "stopReason",
                        "objective",
                        "bound",
                        "gap",
                        "seconds",
                        "verified",
                        "plan",
                        "versions",
                        "instanceHash");
        assertThat(result.get("overrides")).hasToString("{\"horizon\":20}");
        assertThat(result.at("/options/method")).hasToString("{\"greedyStart\":false}");
        assertThat(result.get("seed").asInt()).isEqualTo(3);
        assertThat(Invocation.of("check", EXAMPLE, path("r.json")).out())
                .contains("override   horizon=20", "verified   yes");
    }

    @TestFactory
    Stream<DynamicTest> checkRejectsTampering() throws IOException {
        ObjectNode honest = Invocation.of("solve", EXAMPLE, "--json").json();
        record Tampering(String cause, Consumer<ObjectNode> change) {}
        return Stream.of(
                        new Tampering(
                                "which is not an arc",
                                result -> ((ArrayNode) result.at("/plan/zones/0/route")).remove(1)),
                        new Tampering(
                                "but it takes",
                                result -> ((ObjectNode) result.at("/plan/zones/0/departures/0")).put("vehicles", 99)),
                        new Tampering(
                                "step 24",
                                result -> ((ObjectNode) result.at("/plan/zones/0/departures/0")).put("step", 24)),
                        new Tampering(
                                "the objective is given as",
                                result -> ((ArrayNode) result.at("/plan/zones/0/departures")).remove(0)),
                        new Tampering(
                                "the objective is given as",
                                result -> result.put(
                                        "objective", result.get("objective").asDouble() + 1)),
                        new Tampering(
                                "no bound meets",
                                result ->
                                        result.put("bound", result.get("bound").asDouble() + 1)),
                        new Tampering(
                                "allows no contraflow",
                                result -> result.putObject("overrides").put("contraflow", false)))
                .map(tampering -> DynamicTest.dynamicTest(tampering.cause(), () -> {
                    ObjectNode result = honest.deepCopy();
                    tampering.change().accept(result);
                    Invocation check = Invocation.of("check", EXAMPLE, write("tampered.json", result.toString()));
                    assertThat(check.exitCode()).isEqualTo(1);
                    assertThat(check.out()).contains(tampering.cause(), "verified   no");
                }));
    }

    @Test
    void aPlanFromAnySourceCanBeChecked() throws IOException {
        String model = write("diet.lp", DIET);
        String plan = "{\"plan\": {\"values\": [{\"name\": \"x\", \"value\": 2}, {\"name\": \"y\", \"value\": 2.5}]}}";
        assertThat(Invocation.of("check", model, write("mine.json", plan)).out())
                .contains("objective  11.5", "verified   yes");
        assertThat(Invocation.of("check", model, write("mine.json", plan.replace("2.5", "2")))
                        .out())
                .contains("need does not hold");
        assertThat(Invocation.of("check", model, write("mine.json", plan.replace("\"y\"", "\"z\"")))
                        .out())
                .contains("'z' is not a variable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.lp", "model.mps.gz"})
    void anExportedFormulationHasTheSameOptimum(String name) throws IOException {
        assertThat(Invocation.of("export", EXAMPLE, "--set", "horizon=12", "--out", path(name))
                        .exitCode())
                .isZero();
        assertThat(Invocation.of("solve", path(name), "--json", "--solver", "scip")
                        .json()
                        .get("objective"))
                .isEqualTo(Invocation.of("solve", EXAMPLE, "--set", "horizon=12", "--json")
                        .json()
                        .get("objective"));
    }

    @Test
    void infeasibleIsAnAnswerAndCanBeExplained() throws IOException {
        Invocation run = Invocation.of(
                "solve", write("diet.lp", DIET.replace("x <= 3", "x <= 3\n y <= 1")), "--set", "explain=true");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("status     infeasible", "need: x + y >= 4.5", "x <= 3", "y <= 1");
    }

    @Test
    void listShowsProblemsMethodsAndCapabilities() {
        assertThat(Invocation.of("list").out())
                .contains("zepp:", "method mip", "greedyStart=true", "highs: 1.12.0", "scip: 10.0.0", "cut-callbacks");
    }

    @Test
    void namesCannotSendCodesToTheTerminal() throws IOException {
        String text = Files.readString(Path.of(EXAMPLE)).replace("c0\"", "c0\\u001b[2J\"");
        assertThat(Invocation.of("solve", write("codes.json", text)).out())
                .contains("c0?[2J")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cut.json                       | cut.json, line 9: the file ends in the middle
            cut.lp                         | cut.lp, line 4: the file ends without End
            cut.mps                        | cut.mps, line 3: the file ends without ENDATA
            empty.json                     | empty.json, line 1: the file is empty
            missing.json                   | missing.json: cannot read it: no such file
            notes.txt                      | name one with --problem
            trapped.json                   | trapped.json, line 9: zones[0]: no arc touches node 'island', so it is unknown
            good.json --solver hihgs       | unknown solver 'hihgs' (did you mean 'highs'?)
            good.json --method bm          | unknown zepp method 'bm'
            good.json --problem milp       | the file is of problem 'zepp'
            good.json --set convergnet=true | (did you mean 'convergent'?)
            good.json --set horizon=-1     | horizon must be from 0
            good.json --set horizon        | expected key=value
            good.json --time-limit -1      | the time limit must be zero or more
            good.json --gap NaN            | the gap must be zero or more
            good.json --threads many       | --threads
            good.json --solvr scip         | did you mean --solver
            good.json --json --verbose     | --verbose would mix
            good.json --method mip --solver glop | good.json: glop solves linear programs only, and uses(
            good.json --solver-option a=1  | highs refuses the option a=1
            diet.lp --solver cp-sat        | cp-sat takes integer variables only, and y is continuous
            """)
    void badInputGetsOneMessageAndLeavesTheOldResult(String arguments, String message) throws IOException {
        String good = Files.readString(Path.of(EXAMPLE));
        write("good.json", good);
        write("cut.json", good.substring(0, good.indexOf("vehicles")));
        write("trapped.json", good.replaceFirst("\"node\": \"\\w+\"", "\"node\": \"island\""));
        write("empty.json", "");
        write("notes.txt", "hello");
        write("diet.lp", DIET);
        write("cut.lp", DIET.substring(0, DIET.indexOf("Bounds")));
        write("cut.mps", "NAME\nROWS\n N cost\n");
        List<String> words = new ArrayList<>(List.of(arguments.split(" ", -1)));
        words.set(0, path(words.get(0)));
        words.addAll(0, List.of("solve", "--out", write("old.json", "old result")));

        Invocation run = Invocation.of(words.toArray(String[]::new));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).startsWith("egress: ").contains(message);
        assertThat(folder.resolve("old.json")).hasContent("old result");
    }

    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeTheSolve() throws IOException {
        String model = write("diet.lp", DIET);
        assertThat(Invocation.of("solve", model, "--out", path("nowhere/r.json")))
                .satisfies(run -> {
                    assertThat(run.out()).isEmpty();
                    assertThat(run.err()).contains("there is no folder");
                });
        assertThat(Invocation.of("solve", model, "--out", model).err()).contains("this is the input file");
        assertThat(Path.of(model)).hasContent(DIET);
    }
}
