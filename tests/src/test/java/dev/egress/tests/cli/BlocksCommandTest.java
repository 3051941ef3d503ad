package dev.egress.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The method {@code dw} says which blocks it found, draws them and saves them. */
class BlocksCommandTest {
    private static final String TWO_AGENTS = """
            Minimize
             3 a + 2 b + 4 c + d + 5 e + 2 f
            Subject To
             job1: a + d = 1
             job2: b + e = 1
             job3: c + f = 1
             ann: 2 a + 3 b + 4 c <= 6
             bob: 4 d + 2 e + 3 f <= 6
            Binary
             a b c d e f
            End
            """;

    @TempDir
    Path folder;

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void detectedBlocksAreReportedDrawnSavedAndReadBack() throws IOException {
        Files.writeString(folder.resolve("m.lp"), TWO_AGENTS);

        JsonNode detected = Invocation.of(
                        "solve",
                        file("m.lp"),
                        "--method",
                        "dw",
                        "--json",
                        "--report",
                        file("m.html"),
                        "--export",
                        file("used.dec"))
                .json();
        Invocation export = Invocation.of("export", file("m.lp"), "--method", "dw", "--out", file("m.dec"));
        JsonNode named =
                Invocation.of("solve", file("m.lp"), "--method", "dw", "--json").json();

        assertThat(detected.get("objective").asDouble()).isEqualTo(7);
        assertThat(detected.get("notes").get(0).asText())
                .startsWith("Detected 2 blocks, linked by 3 constraints (set partitioning");
        assertThat(Files.readString(folder.resolve("m.html"))).contains("The matrix in blocks");
        assertThat(export.exitCode()).isZero();
        assertThat(folder.resolve("m.dec"))
                .hasContent("PRESOLVED\n0\nNBLOCKS\n2\nBLOCK 1\nann\nBLOCK 2\nbob\nMASTERCONSS\njob1\njob2\njob3\n")
                .hasSameTextualContentAs(folder.resolve("used.dec"));
        assertThat(named.get("notes").get(0).asText()).startsWith("m.dec names 2 blocks");
    }

    @Test
    void withoutStructureOrWithoutTheMethodTheErrorSaysWhatToDo() throws IOException {
        Files.writeString(
                folder.resolve("one.lp"), "Maximize\n a + b\nSubject To\n 2 a + 3 b <= 4\nBinary\n a b\nEnd\n");

        assertThat(Invocation.of("solve", file("one.lp"), "--method", "dw").err())
                .contains("no useful structure", "Solve it directly");
        assertThat(Invocation.of("export", file("one.lp"), "--out", file("one.dec"))
                        .err())
                .contains("--method dw finds them");
        assertThat(folder.resolve("one.dec")).doesNotExist();
    }
}
