package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What each release has left behind, in a folder named after its version. */
final class Releases {
    private Releases() {}

    /** The entry of that name of every release. */
    static List<Path> each(String entry) throws IOException {
        return in(Path.of("src/test/resources/released")).stream()
                .map(release -> release.resolve(entry))
                .toList();
    }

    static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> sorted = entries.sorted().toList();
            assertThat(sorted).isNotEmpty();
            return sorted;
        }
    }
}
