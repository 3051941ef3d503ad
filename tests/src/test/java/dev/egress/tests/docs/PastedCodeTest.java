package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's programs work when they are pasted into a file, with nothing added. */
class PastedCodeTest {
    @TempDir
    Path folder;

    @Test
    void theReadmesProgramPrintsWhatItSays() throws IOException, InterruptedException {
        String printed = run("Shelters", Manual.blocks(Manual.README, "java").get(0));
        assertThat(printed).isEqualTo("optimal: open [school, hall] for 10.0");
        assertThat(Files.readString(Manual.README)).contains("It prints `" + printed + "`");
    }

    /** Other tests check the same code's answers against independent ones. */
    @ParameterizedTest
    @ValueSource(strings = {"tutorials.md", "formulation-tutorials.md"})
    void theTutorialsNeedOnlyTheirImports(String name) throws IOException, InterruptedException {
        List<String> blocks = Manual.blocks(Manual.DOCS.resolve(name), "java");
        List<String> tutorials = blocks.subList(1, blocks.size());
        String bodies = tutorials.stream().map(body -> "{\n" + body + "}\n").collect(Collectors.joining());
        String printed = run(
                "Tutorials",
                blocks.get(0) + "public class Tutorials { public static void main(String[] arguments) {\n" + bodies
                        + "}}");
        assertThat(printed.lines()).hasSameSizeAs(tutorials);
        String page = Files.readString(Manual.DOCS.resolve(name));
        printed.lines().forEach(line -> assertThat(page).contains("It prints `" + line + "`"));
    }

    private String run(String name, String source) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        String classPath = System.getProperty("java.class.path");
        var messages = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-cp", classPath, file.toString());
        assertThat(code).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        folder + File.pathSeparator + classPath,
                        name)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("errors.txt")))
                .isZero();
        return printed.strip();
    }
}
