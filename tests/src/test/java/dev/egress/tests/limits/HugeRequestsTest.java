package dev.egress.tests.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A small input that asks for something huge is answered or refused, in one JVM with a heap of 512 MB. */
final class HugeRequestsTest {
    private static final String HEAP = "too many for a Java heap of";

    private static final String ONE_ARC_FOR_LONG = """
            {"format": 1, "problem": "earliest-arrival", "time": "discrete", "source": "s", "sink": "t", "horizon": 3,
             "arcs": [{"from": "s", "to": "t", "capacity": [2, 5], "time": [1]}]}""";

    private record Case(String command, int exitCode, List<String> says) {}

    private static Case refused(String command, String... says) {
        return new Case(command, 2, List.of(says));
    }

    private static Case answered(String command, String... says) {
        return new Case(command, 0, List.of(says));
    }

    private static Stream<Case> generators() {
        return Stream.of(
                refused("generate zepp --set rows=1000000000", "rows must be from 1 to 300"),
                refused("generate min-cost-flow --set nodes=16000000", "656000000 numbers", HEAP, "lower nodes"),
                refused("generate quickest-flow --set arcs=1000000", "1000000 arcs", HEAP, "lower arcs"),
                refused("generate earliest-arrival --set horizon=270000", HEAP, "horizon"),
                refused("generate qmcksfp --set nodes=1000 --set arcs=999000", "999000 arcs", HEAP),
                refused("generate qmcksfp --set family=grid --set layers=100 --set side=30", "more than 2000000"),
                refused(
                        "generate relief --set newShelters=300 --set centres=300 --set areas=500 --set periods=12",
                        HEAP),
                refused("generate robust-bep --set sources=20 --set sinks=20 --set buses=50", "to 2000, not 20000"),
                refused("generate quickest-multicommodity --set nodes=1000000000", "nodes must be from 2 to 1000"));
    }

    private static Stream<Case> horizons() {
        String longFlow = "solve quickest-flow.json --set amount=null --set horizon=1000000000";
        return Stream.of(
                refused("solve zepp.json --set horizon=2147483647", "horizon must be from 0 to 100000"),
                refused("export zepp.json --set horizon=100000", HEAP, "use longer steps"),
                refused("solve endpptc.json --method mip --set periods=100000", "100000 periods", HEAP),
                refused("solve endpptc.json --method bbc --set periods=100000", HEAP, "lengthen the step"),
                answered(longFlow + " --report page.html", "optimal"),
                refused(longFlow + " --method time-expanded", "1000000001 steps", HEAP),
                refused("solve arc.json --set horizon=1000000000", "1000000001 steps", HEAP),
                answered("solve arc.json --out result.json", "optimal"),
                // The arc takes 2 in step 0, and 5 in each of the steps 1 to 999,999,999.
                new Case("check long-arc.json result.json", 1, List.of("the cut's capacity is 4999999997")),
                refused(
                        "solve continuous-flow.json --set horizon=1000000 --set maxIntervals=10000000",
                        HEAP,
                        "lower maxIntervals"),
                refused("solve continuous-flow.json --set split=1000000 --set maxIntervals=10000000", HEAP));
    }

    private static Stream<Case> counts() {
        return Stream.of(
                refused("solve nodes.min", "nodes.min, line 1: it announces 268435456 nodes"),
                refused("solve shop.cor --set samples=1000000000", "1.00e+09 scenarios", HEAP, "samples=N"),
                refused("export shop.cor --set samples=2147483647", HEAP),
                refused("solve bep.json --set loads=[1000000000,1,1,1]", "the most is 20000"),
                refused("solve fleet.json", "pairs of a total load and a fleet", HEAP),
                refused("solve relief.json --set outOfSample=1000000000", "outOfSample must be from 0 to 100000"),
                refused("solve hurricane.json --set storms=1000000000", "to 1000000, not 1000000000"),
                refused("solve hurricane.json --method benders --set lookahead=1000000000", "from 0 to 10000"),
                refused("solve hurricane.json --set pathsPerIteration=1000000000", "from 1 to 10000"),
                refused("solve hurricane.json --method rolling --set lookahead=10000", "10000 scenarios", HEAP),
                refused("solve lossy-flow.json --method mip --set badNodes=12", "more than 2000 ways"));
    }

    private static Stream<Case> buildsWithoutTime() {
        return Stream.of(
                        "solve endpptc.json --method mip",
                        "solve short-storm.json --method extensive",
                        "solve hurricane.json --method extensive --set model=two-stage")
                .map(command -> answered(command + " --time-limit 0", "such as building a model", "time-limit"));
    }

    @TestFactory
    Stream<DynamicTest> eachIsAnsweredOrRefused(@TempDir Path folder) throws IOException, InterruptedException {
        writeInputs(folder);
        List<Case> cases = Stream.of(generators(), horizons(), counts(), buildsWithoutTime())
                .flatMap(some -> some)
                .toList();
        List<String> replies =
                runInSmallHeap(folder, cases.stream().map(Case::command).toList());

        assertThat(replies).hasSameSizeAs(cases);
        return IntStream.range(0, cases.size())
                .mapToObj(at -> DynamicTest.dynamicTest(
                        cases.get(at).command(),
                        () -> assertThat(replies.get(at))
                                .startsWith(cases.get(at).exitCode() + " ")
                                .contains(cases.get(at).says())));
    }

    private static void writeInputs(Path folder) throws IOException {
        for (String problem : List.of(
                "zepp", "endpptc", "bep", "relief", "hurricane", "lossy-flow", "quickest-flow", "continuous-flow")) {
            Files.writeString(
                    folder.resolve(problem + ".json"),
                    Invocation.of("generate", problem).out());
        }
        Files.writeString(
                folder.resolve("short-storm.json"),
                Invocation.of("generate", "hurricane", "--set", "periods=4").out());
        Files.writeString(folder.resolve("arc.json"), ONE_ARC_FOR_LONG);
        Files.writeString(
                folder.resolve("long-arc.json"), ONE_ARC_FOR_LONG.replace("\"horizon\": 3", "\"horizon\": 1000000000"));
        Files.writeString(folder.resolve("nodes.min"), "p min 268435456 0\n");
        Files.writeString(folder.resolve("fleet.json"), """
                {"format": 1, "problem": "robust-bep", "buses": 1, "loads": [1], "times": [[1]],
                 "nominalLimit": 5000, "worstLimit": 5000,
                 "uncertainty": {"lower": {"buses": 1, "loads": [1], "times": [[1]]},
                                 "upper": {"buses": 1000, "loads": [1000], "times": [[2]]}, "expectedTime": 5000}}""");
        Files.writeString(folder.resolve("shop.cor"), """
                NAME shop
                ROWS
                 N cost
                 L room
                 G demand
                COLUMNS
                 early cost 1 room 1
                 early demand 1
                 late cost 3 demand 1
                RHS
                 RHS room 10
                ENDATA
                """);
        Files.writeString(folder.resolve("shop.tim"), "TIME shop\nPERIODS\n early room T1\n late demand T2\nENDATA\n");
        Files.writeString(
                folder.resolve("shop.sto"),
                "STOCH shop\nINDEP DISCRETE\n RHS demand 1 T2 0.5\n RHS demand 3 T2 0.5\nENDATA\n");
    }

    private static List<String> runInSmallHeap(Path folder, List<String> commands)
            throws IOException, InterruptedException {
        Path replies = folder.resolve("replies.txt");
        Process child = new ProcessBuilder(Invocation.javaCommand(List.of("-Xmx512m"), Commands.class))
                .directory(folder.toFile())
                .redirectInput(
                        Files.write(folder.resolve("commands.txt"), commands).toFile())
                .redirectOutput(replies.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES))
                    .as("the commands end; so far they said:%n%s", Files.readString(replies))
                    .isTrue();
        } finally {
            child.destroyForcibly();
        }
        return Files.readAllLines(replies);
    }
}
