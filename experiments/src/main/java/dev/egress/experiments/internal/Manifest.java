package dev.egress.experiments.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.RunLimits;
import java.nio.file.Path;
import java.util.List;

/** A campaign with its globs and grids worked out, as its folder keeps it. */
record Manifest(int format, String name, Build build, RunLimits limits, List<Run> runs) {
    static final int FORMAT = 1;

    Manifest withRuns(List<Run> others) {
        return new Manifest(format, name, build, limits, others);
    }

    static Manifest read(Path file) {
        return TextFiles.withinMemory(file.toString(), () -> parse(file));
    }

    private static Manifest parse(Path file) {
        try {
            JsonNode tree = Storage.MAPPER.readTree(TextFiles.read(file));
            if (tree.path("format").asInt() != FORMAT) {
                throw new InputException(file + ": this version of Egress reads campaigns of format " + FORMAT
                        + ", not '" + tree.path("format").asText() + "'");
            }
            Manifest manifest = Storage.bind(tree, Manifest.class);
            if (!manifest.runs().stream().allMatch(run -> run.key().matches("[0-9a-f]{1,64}"))) {
                throw new IllegalArgumentException("a run's key names its files, and must be a hash");
            }
            return manifest;
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw new InputException(
                    file + ": it is damaged; start the campaign again, which keeps the finished runs", e);
        }
    }
}
