package dev.egress.experiments.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a run took place. */
record Machine(String host, String system, String processor, int cores) {
    static Machine current() {
        return new Machine(
                firstLine("/proc/sys/kernel/hostname", "")
                        .or(() -> Optional.ofNullable(System.getenv("COMPUTERNAME")))
                        .or(() -> Optional.ofNullable(System.getenv("HOSTNAME")))
                        .orElse("unknown"),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                firstLine("/proc/cpuinfo", "model name").orElse("an unknown processor"),
                Runtime.getRuntime().availableProcessors());
    }

    /** What follows the label on the first line that has it. Empty where the system has no such file. */
    static Optional<String> firstLine(String file, String label) {
        try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith(label))
                    .findFirst()
                    .map(line -> line.substring(label.length())
                            .replaceFirst("^\\s*:", "")
                            .strip());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }
}
