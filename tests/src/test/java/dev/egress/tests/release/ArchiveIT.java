package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.plugin.Provenance;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive and the jars that the build has packed, away from the checkout. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class ArchiveIT {
    private static final String NAME = "egress-" + Provenance.version();

    @TempDir
    static Path scratch;

    private static Path unpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Path target = Files.createDirectory(scratch.resolve("with a space"));
        try (FileSystem zip = FileSystems.newFileSystem(
                        Path.of("../cli/target", NAME + ".zip"), Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath(NAME))) {
            for (Path entry : entries.toList()) {
                Path copy = Files.copy(entry, target.resolve(entry.toString()));
                Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(entry));
            }
        }
        unpacked = target.resolve(NAME);
    }

    /** The Java that runs the tests, or those that EGRESS_TEST_JAVAS lists. */
    static Stream<String> javas() {
        return Stream.of(System.getenv()
                .getOrDefault("EGRESS_TEST_JAVAS", System.getProperty("java.home"))
                .split(":", -1));
    }

    /** A start with a home of its own, and with no other way to a cache or to Maven's repository. */
    private ProcessBuilder command(Path script, String java, Path home, String... arguments) {
        var builder = new ProcessBuilder(Stream.concat(Stream.of(script.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment()
                .putAll(Map.of("JAVA_HOME", java, "HOME", home.toString(), "EGRESS_JAVA_OPTS", "-Duser.home=" + home));
        return builder;
    }

    private ProcessBuilder solveExample(String java, Path home, String... more) {
        String example = unpacked.resolve("docs/examples/river-town.json").toString();
        return command(
                unpacked.resolve("bin/egress"),
                java,
                home,
                Stream.concat(Stream.of("solve", example), Stream.of(more)).toArray(String[]::new));
    }

    private static Invocation outcome(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }

    private static void assertProved(Process process) throws IOException, InterruptedException {
        Invocation run = outcome(process);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("status     optimal", "verified   yes");
        assertThat(run.err()).doesNotContainIgnoringCase("warning");
    }

    @ParameterizedTest
    @MethodSource("javas")
    void twoFirstStartsAtOnceSolveTheExample(String java) throws IOException, InterruptedException {
        Path home = Files.createDirectory(folder.resolve("home"));
        for (Process process : List.of(
                solveExample(java, home, "--report", "plan.html").start(),
                solveExample(java, home).start())) {
            assertProved(process);
        }
        assertThat(folder.resolve("plan.html")).content(StandardCharsets.UTF_8).contains("echarts");
        assertThat(home)
                .isDirectoryRecursivelyContaining(
                        file -> file.getFileName().toString().contains("highs"));
    }

    @ParameterizedTest
    @MethodSource("javas")
    void everyNativeLibraryLoadsWithAHomeThatCannotBeWritten(String java) throws IOException, InterruptedException {
        // Permissions would not stop root, but nobody can make a folder inside a file.
        Path home = Files.createFile(folder.resolve("file")).resolve("home");
        Files.writeString(folder.resolve("m.lp"), "Maximize\n x\nSubject To\n 2 x <= 7\nGeneral\n x\nEnd\n");
        for (String solver : List.of("highs", "scip", "cp-sat")) {
            assertProved(command(unpacked.resolve("bin/egress"), java, home, "solve", "m.lp", "--solver", solver)
                    .start());
        }
    }

    @ParameterizedTest
    @MethodSource("javas")
    void aLinkToTheScriptRunsACampaign(String java) throws IOException, InterruptedException {
        Path link = Files.createSymbolicLink(folder.resolve("egress"), unpacked.resolve("bin/egress"));
        Files.writeString(folder.resolve("a model.lp"), "Maximize\n x\nSubject To\n x <= 1\nEnd\n");
        Invocation run = outcome(command(link, java, folder, "compare", "a model.lp", "--solvers", "highs")
                .start());
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("optimal", "1 finished");
    }

    @Test
    void aMissingJavaIsNamed() throws IOException, InterruptedException {
        Invocation run = outcome(
                solveExample(folder.resolve("no java").toString(), folder).start());
        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("Java 17 or newer is needed");
    }

    @Test
    void theWindowsScriptHasWindowsLineEndings() {
        assertThat(unpacked.resolve("bin/egress.cmd"))
                .content(StandardCharsets.UTF_8)
                .startsWith("@echo off\r\n")
                .doesNotContainPattern("[^\r]\n");
    }

    @Test
    void everyLibraryOfOthersHasItsNotice() throws IOException {
        String notices = Pattern.compile("`([\\w*-]+)`")
                .matcher(Files.readString(unpacked.resolve("docs/third-party.md")))
                .results()
                .map(name -> name.group(1).replace("*", ".*"))
                .collect(Collectors.joining("|"));
        List<String> libraries = new ArrayList<>();
        try (Stream<Path> jars = Files.list(unpacked.resolve("lib"))) {
            for (Path jar : jars.filter(file -> !file.getFileName().toString().startsWith("egress-"))
                    .toList()) {
                libraries.add(jar.getFileName().toString().replaceFirst("-[\\d.]+\\.jar$", ""));
                entries(jar).stream()
                        .filter(entry -> entry.matches("ortools-[^/]*/.+\\.(so|dll|dylib).*"))
                        .forEach(entry -> libraries.add(
                                entry.replaceFirst(".*/(lib)?", "").replaceFirst("\\..*", "")));
            }
        }
        assertThat(libraries).contains("picocli", "highs").allMatch(library -> library.matches(notices));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "limits",
                "modeling",
                "solvers",
                "decomposition",
                "networks",
                "instances",
                "plugin",
                "models",
                "experiments",
                "cli"
            })
    void eachJarComesWithSourcesJavadocAndLicences(String module) throws IOException {
        String stem = "../" + module + "/target/egress-" + module;
        assertThat(entries(Path.of(stem + ".jar"))).contains("META-INF/LICENSE", "META-INF/third-party.md");
        assertThat(entries(Path.of(stem + "-sources.jar")))
                .anyMatch(entry -> entry.matches("dev/egress/" + module + "/.*\\.java"));
        assertThat(entries(Path.of(stem + "-javadoc.jar")))
                .anyMatch(entry -> entry.matches("dev/egress/" + module + "/(.*/)?[A-Z]\\w*\\.html"));
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
