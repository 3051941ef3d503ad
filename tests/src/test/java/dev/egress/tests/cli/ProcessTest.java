package dev.egress.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.cli.Main;
import dev.egress.tests.Invocation;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What shows only from outside the process: signals, the live line, and the first start. */
@Timeout(600)
class ProcessTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip", "cbc"})
    @DisabledOnOs(OS.WINDOWS)
    void aSignalYieldsTheBestPlanSoFar(String solver) throws IOException, InterruptedException {
        String instance = folder.resolve("large.json").toString();
        Path saved = folder.resolve("result.json");
        Invocation.of(
                "generate",
                "zepp",
                "--out",
                instance,
                "--set",
                "rows=7",
                "--set",
                "columns=8",
                "--set",
                "zones=12",
                "--set",
                "convergent=false",
                "--set",
                "demand=1");
        Process process = new ProcessBuilder(Invocation.javaCommand(
                        List.of("-Degress.terminal=true"),
                        Main.class,
                        "solve",
                        instance,
                        "--solver",
                        solver,
                        "--out",
                        saved.toString()))
                .redirectOutput(folder.resolve("out.txt").toFile())
                .start();
        try (BufferedReader progress = process.errorReader(StandardCharsets.UTF_8)) {
            // The live line is redrawn after a carriage return, which ends a line for the reader.
            assertThat(progress.lines().anyMatch(line -> line.matches(".* s  best \\d+  bound .*  gap .*")))
                    .isTrue();
            // A test's child may inherit an ignored SIGINT. The JVM treats SIGTERM the same way.
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("out.txt")).content().contains("feasible (interrupted)", "verified   yes");
        assertThat(Invocation.of("check", instance, saved.toString()).exitCode())
                .isZero();
    }

    @Test
    void aFirstStartUnpacksOnlyTheSolverThatItUses() throws IOException, InterruptedException {
        Path model = Files.writeString(folder.resolve("m.lp"), "Maximize\n x\nSubject To\n x <= 1\nEnd\n");
        var builder = new ProcessBuilder(Invocation.javaCommand(List.of(), Main.class, "solve", model.toString()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("EGRESS_CACHE", folder.resolve("cache").toString());
        for (Process process : List.of(builder.start(), builder.start())) {
            assertThat(process.waitFor()).isZero();
        }
        try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .anyMatch(name -> name.contains("highs"))
                    .noneMatch(name -> name.contains("ortools") || name.contains("scip") || name.endsWith(".tmp"));
        }
    }

    private Process solveInNewProcess(Map<String, String> environment, String... options) throws IOException {
        Files.writeString(folder.resolve("m.lp"), "Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n");
        String[] arguments = Stream.concat(Stream.of("solve", "m.lp", "--json"), Stream.of(options))
                .toArray(String[]::new);
        var builder = new ProcessBuilder(Invocation.javaCommand(List.of(), Main.class, arguments))
                .directory(folder.toFile())
                .redirectError(folder.resolve("err.txt").toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    private void assertPrintsOnlyItsResult(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Invocation ended = new Invocation(process.waitFor(), out, Files.readString(folder.resolve("err.txt")));
        assertThat(ended.json().get("objective").asDouble()).isEqualTo(1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aBackendsOwnLogStaysOutOfTheResult() throws IOException, InterruptedException {
        assertPrintsOnlyItsResult(
                solveInNewProcess(Map.of(), "--solver", "scip", "--solver-option", "display/verblevel=5"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theWorkingDirectorySuppliesNoLibrary() throws IOException, InterruptedException {
        for (String library : List.of("libstdc++.so.6", "libgcc_s.so.1", "libz.so.1")) {
            Files.writeString(folder.resolve(library), "This would not load.");
        }
        Path cache = folder.resolve("cache");
        assertPrintsOnlyItsResult(solveInNewProcess(Map.of("EGRESS_CACHE", cache.toString())));
        try (Stream<Path> files = Files.walk(cache)) {
            Path highs = files.filter(file -> file.endsWith("libhighs.so.1"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Files.readString(highs, StandardCharsets.ISO_8859_1).contains("\0$ORIGIN\0"))
                    .isTrue();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCacheThatJavaCannotNameIsDoneWithout() throws IOException, InterruptedException {
        assertPrintsOnlyItsResult(solveInNewProcess(Map.of("LC_ALL", "C", "EGRESS_CACHE", folder + "/caf\u00e9")));
    }
}
