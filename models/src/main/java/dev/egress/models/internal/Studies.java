package dev.egress.models.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What the papers' experiments share. */
public final class Studies {
    private Studies() {}

    public static List<Path> instanceFiles(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> TextFiles.ending(file).equals("json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + ": cannot list this folder of instances", e);
        }
    }

    /** In percent of the bound, where ours is in percent of the objective. */
    public static OptionalDouble gapOverBound(Trial trial) {
        return trial.objective().isPresent() && trial.bound().orElse(0) > 0
                ? OptionalDouble.of(
                        100 * (trial.objective().getAsDouble() / trial.bound().getAsDouble() - 1))
                : OptionalDouble.empty();
    }
}
