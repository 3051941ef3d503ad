package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.cli.Main;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
@EnabledOnOs(OS.LINUX)
class CampaignTest {
    @TempDir
    Path folder;

    private String plugIn;
    private Path file;

    @BeforeEach
    void register() throws IOException {
        plugIn = Unruly.register(folder);
        file = folder.resolve("study.yaml");
    }

    private String[] command(String... more) {
        return Stream.concat(Stream.of("experiment", file.toString(), "--class-path", plugIn), Stream.of(more))
                .toArray(String[]::new);
    }

    private String run(String... more) {
        Invocation invocation = Invocation.of(command(more));
        assertThat(invocation.exitCode()).as(invocation.err()).isZero();
        return invocation.out();
    }

    private Path instance(String name, String act) throws IOException {
        return Unruly.instance(folder.resolve(name + ".json"), act);
    }

    private List<Path> rows() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("study-results/runs"))) {
            return files.sorted().toList();
        }
    }

    @Test
    void aCrashOrALackOfMemoryIsOneFailedRow() throws IOException {
        Path crash = instance("a", "crash");
        instance("b", "fill the heap");
        instance("c", "fill native memory");
        instance("d", "throw");
        Path sound = instance("e", "behave");
        Files.writeString(file, "instances: '*.json'\nmemory: 400M\n");
        assertThat(run("--jobs", "2"))
                .contains(
                        "a.json: crash: a fault in native code",
                        "b.json: out of memory: the Java heap",
                        "c.json: out of memory: the process grew past 400 MB",
                        "d.json: error: java.lang.IllegalStateException: as scripted",
                        "1 finished, 4 failed\n");
        for (Path row : rows()) {
            assertThat(row)
                    .content()
                    .contains("\"instanceHash\":\"sha256:", "\"versions\":{\"egress\"", "\"machine\":{\"host\"");
        }
        run();
        assertThat(Unruly.starts(crash)).hasSize(1);
        Files.writeString(file, "instances: [a.json, e.json]\nmemory: 400M\n");
        run("--retry-failed");
        assertThat(Unruly.starts(crash)).hasSize(2);
        run("--memory", "500M");
        assertThat(Unruly.starts(crash)).hasSize(3);
        assertThat(Unruly.starts(sound)).hasSize(1);
    }

    @Test
    void aHangIsEndedAtItsDeadline() throws IOException {
        Path hang = instance("a", "wait");
        Files.writeString(file, "instances: a.json\ntimeLimit: 1\ngrace: 2\n");
        assertThat(run()).contains("a.json: deadline: still running after 3 s");
        assertThat(Unruly.starts(hang)).noneMatch(pid -> ProcessHandle.of(pid).isPresent());
    }

    @ParameterizedTest
    @ValueSource(strings = {"the command", "the command and its worker", "gently"})
    void aKilledCampaignResumesWithoutLosingOrRepeatingARun(String victim) throws IOException, InterruptedException {
        Path first = instance("a", "behave");
        Path second = instance("b", "wait");
        Path third = instance("c", "behave");
        Files.writeString(file, "instances: '*.json'\n");
        Process process = new ProcessBuilder(Invocation.javaCommand(List.of(), Main.class, command()))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Waiting.until(() -> !Unruly.starts(second).isEmpty());
            assertThat(Invocation.of(command()).err()).contains("another command is running this campaign");
            ProcessHandle worker =
                    ProcessHandle.of(Unruly.starts(second).get(0)).orElseThrow();
            if (victim.endsWith("worker")) {
                worker.destroyForcibly();
            }
            if (victim.equals("gently")) {
                process.toHandle().destroy();
                assertThat(process.waitFor()).isEqualTo(130);
            }
            process.destroyForcibly().waitFor();
            // An orphan that nobody reaps stays in the table of processes, without a command.
            Waiting.until(() -> worker.info().command().isEmpty());
        } finally {
            process.destroyForcibly();
        }
        assertThat(run("--status")).contains("1 finished, 2 missing");
        Files.createFile(folder.resolve("gate"));
        assertThat(run()).contains("3 finished\n");
        assertThat(Stream.of(first, second, third)
                        .map(instance -> Unruly.starts(instance).size()))
                .containsExactly(1, 2, 1);
    }

    @Test
    void aChangedCampaignUsesNoStaleRow() throws IOException {
        Path instance = instance("a", "behave");
        Files.writeString(file, "instances: a.json\n");
        run();
        assertThat(Invocation.of("check", instance.toString(), rows().get(0).toString(), "--class-path", plugIn)
                        .out())
                .contains("verified   yes");
        Files.writeString(file, "name: Renamed\ninstances: ['a*.json']\nset: {extra: 0}\n");
        run();
        assertThat(Unruly.starts(instance)).hasSize(1);
        Files.writeString(rows().get(0), "{\"format\": 1, \"prob");
        run();
        assertThat(Unruly.starts(instance)).hasSize(2);
        List<String> changes =
                List.of("timeLimit: 9", "seeds: 4", "set: {extra: 2}", "solvers: {name: highs, set: {presolve: off}}");
        for (String change : changes) {
            Files.writeString(file, "instances: a.json\n" + change);
            assertThat(run()).contains("1 finished\n", "not used");
        }
        instance("a", "behave otherwise");
        run();
        Files.writeString(Path.of(plugIn, "Changed.class"), "other code");
        run();
        assertThat(Unruly.starts(instance)).hasSize(2 + changes.size() + 2);
    }

    @Test
    void aChangedCompanionFileCountsAsAChangedInstance() throws IOException {
        Files.writeString(folder.resolve("m.lp"), "Maximize\n x + y\nSubject To\n a: x <= 1\n b: y <= 2\nEnd\n");
        Files.writeString(folder.resolve("m.dec"), "NBLOCKS 1 BLOCK 1 a\n");
        Files.writeString(file, "instances: m.lp\nmethods: dw\n");
        run();
        Files.writeString(folder.resolve("m.dec"), "NBLOCKS 1 BLOCK 1 b\n");
        assertThat(run()).contains("1 finished\n", "not used   1 saved");
    }

    @Test
    void anInstanceThatChangesWhileItWaitsStopsTheCampaign() throws IOException, InterruptedException {
        Path first = instance("a", "wait");
        instance("b", "behave");
        Files.writeString(file, "instances: '*.json'\n");
        CompletableFuture<Invocation> campaign = CompletableFuture.supplyAsync(() -> Invocation.of(command()));
        Waiting.until(() -> !Unruly.starts(first).isEmpty());
        instance("b", "behave otherwise");
        Files.createFile(folder.resolve("gate"));
        assertThat(campaign.join().err()).contains("b.json has changed since the campaign was started");
        assertThat(rows()).hasSize(1);
    }

    @Test
    void aWrongOptimumFailsTheComparison() throws IOException {
        Invocation compared = Invocation.of(
                "compare", instance("a", "behave").toString(), "--methods", "honest,boastful", "--class-path", plugIn);
        assertThat(compared.exitCode()).isEqualTo(1);
        assertThat(compared.out())
                .containsPattern("boastful +optimal \\(CONTRADICTED\\) +8 ")
                .containsPattern("boastful +1 +0 +0 ");
        assertThat(compared.err())
                .contains("boastful on a.json gives the optimum as 8, but honest has a checked plan of 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        instances: a.json;timeLimt: 5                         | line 2: unknown key 'timeLimt' (did you mean 'timeLimit'?)
        instances:;- a.json;- '*.mps'                         | line 3: no file matches '*.mps'
        instances: [a.json, b.json]                           | b.json: cannot read it: no such file
        instances: a.json;methods:;- honest;- honset          | line 4: unknown unruly method 'honset' (did you mean 'honest'?)
        instances: a.json;solvers: [highs, scop]              | line 2: unknown solver 'scop'
        instances: a.json;solvers: {name: scip, set: {x: 1}}  | line 2: scip
        instances: a.json;methods: {name: honest, set: {act: x}} | line 2: unknown option 'act'
        instances: a.json;methods: {name: honest, set: {extra: [1, x]}} | line 2: with the setting extra=x
        instances: {files: a.json, set: {extra: 1}}           | line 1: unknown field 'extra'
        instances: a.json;set: {exta: 1}                      | unknown setting 'exta' (did you mean 'extra'?)
        instances:;- a.json;- {generate: zepp, set: {row: 3}} | line 3: unknown setting 'row'
        """)
    void aMistakeIsRefusedBeforeAnythingRuns(String text, String message) throws IOException {
        Path instance = instance("a", "behave");
        Files.writeString(file, text.replace(';', '\n'));
        Invocation refused = Invocation.of(command());
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).containsIgnoringCase(message).hasLineCount(1);
        assertThat(Unruly.starts(instance)).isEmpty();
        assertThat(folder.resolve("study-results")).doesNotExist();
    }

    @Test
    void aFolderWithOtherFilesIsLeftAlone() throws IOException {
        instance("a", "behave");
        Files.writeString(file, "instances: a.json\n");
        assertThat(Invocation.of(command("--out", folder.toString())).err())
                .contains("neither a campaign's folder nor an empty one");
        assertThat(Invocation.of("list", "--class-path", file.toString()).err()).contains("this is not a jar");
        assertThat(Invocation.of(command("--partition", "long")).err()).contains("need --slurm");
    }
}
