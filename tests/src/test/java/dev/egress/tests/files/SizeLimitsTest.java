package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.cli.Main;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files past the limits are refused by a process with a small heap. */
@Timeout(300)
class SizeLimitsTest {
    private static final int MEGABYTE = 1 << 20;

    /** An eighth of the heap. */
    private static final int LIMIT_MEGABYTES = 64;

    @TempDir
    Path folder;

    @Test
    void aGzipBombIsRefused() throws IOException, InterruptedException {
        Path file = folder.resolve("bomb.mps.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(new byte[8 * MEGABYTE]);
        }
        // Gzip files may be joined, which makes 8 GB without the time to compress them.
        byte[] member = Files.readAllBytes(file);
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int copy = 0; copy < 1024; copy++) {
                out.write(member);
            }
        }
        assertThat(refusal("solve", file)).contains("larger than 64 MB");
    }

    @Test
    void anOversizedFileIsRefused() throws IOException, InterruptedException {
        assertThat(refusal("solve", filled("large.json", "{", " ", LIMIT_MEGABYTES * MEGABYTE + 1, "}")))
                .contains("larger than 64 MB");
    }

    @Test
    void aFileJustUnderTheLimitIsReadToItsEnd() throws IOException, InterruptedException {
        Path file = filled(
                "large.min", "c Łódź\r\n", "c " + "-".repeat(1000) + "\r\n", LIMIT_MEGABYTES * MEGABYTE - 100, "last");
        assertThat(refusal("solve", file)).contains("expected 'p min NODES ARCS', but found 'last'");
    }

    @Test
    void aFileUnderTheLimitThatFillsTheHeapIsRefused() throws IOException, InterruptedException {
        Path file = filled("dense.json", "{\"arcs\": [", "{},", LIMIT_MEGABYTES * MEGABYTE - 100, "{}]}");
        assertThat(refusal("solve", file)).contains("too large to read in a Java heap of 512 MB");
    }

    @ParameterizedTest
    @CsvSource({"solve, deep.json", "experiment, deep.yaml"})
    void deepNestingIsRefused(String command, String name) throws IOException, InterruptedException {
        assertThat(refusal(command, filled(name, "{\"instances\": ", "[", MEGABYTE, "")))
                .contains("line 1: it is nested more than 100 levels deep");
    }

    @Test
    void anAliasBombIsRefused() throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder("instances:\n  - &a0 [x, x]\n");
        for (int level = 1; level < 40; level++) {
            text.append("  - &a%d [*a%d, *a%d]\n".formatted(level, level - 1, level - 1));
        }
        assertThat(refusal("experiment", Files.writeString(folder.resolve("bomb.yaml"), text)))
                .contains("aliases", "50");
    }

    private Path filled(String name, String start, String filler, int bytes, String end) throws IOException {
        return Files.writeString(folder.resolve(name), start + filler.repeat(bytes / filler.length()) + end);
    }

    private String refusal(String command, Path file) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        // Other collectors report a little less than the whole heap.
        Process process = new ProcessBuilder(Invocation.javaCommand(
                        List.of("-Xmx512m", "-XX:+UseG1GC"), Main.class, command, file.toString()))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            int exitCode = process.waitFor();
            String message = Files.readString(output);
            assertThat(exitCode).as(message).isEqualTo(2);
            assertThat(message).contains(file.toString()).hasLineCount(1);
            return message;
        } finally {
            process.destroyForcibly();
        }
    }
}
