package dev.egress.experiments.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.RunLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An experiment with its globs and grids worked out. A campaign has one or more, which its folder keeps in one file. */
record Manifest(int format, String name, Build build, RunLimits limits, List<Run> runs) {
    static final int FORMAT = 1;
    private static final String FURTHER = "further";

    Manifest withRuns(List<Run> others) {
        return new Manifest(format, name, build, limits, others);
    }

    long instanceCount() {
        return runs.stream().map(Run::subject).distinct().count();
    }

    /** The first is the file's own object, so that a campaign of one experiment has no further field. */
    static void write(Path file, List<Manifest> parts) {
        ObjectNode tree = Storage.MAPPER.valueToTree(parts.get(0));
        if (parts.size() > 1) {
            tree.set(FURTHER, Storage.MAPPER.valueToTree(parts.subList(1, parts.size())));
        }
        Storage.write(file, tree);
    }

    static List<Manifest> read(Path file) {
        return TextFiles.withinMemory(file.toString(), () -> parse(file));
    }

    private static List<Manifest> parse(Path file) {
        try {
            JsonNode tree = Storage.MAPPER.readTree(TextFiles.read(file));
            if (tree.path("format").asInt() != FORMAT) {
                throw new InputException(file + ": this version of Egress reads campaigns of format " + FORMAT
                        + ", not '" + tree.path("format").asText() + "'");
            }
            List<Manifest> parts = new ArrayList<>(List.of(Storage.bind(tree, Manifest.class)));
            for (JsonNode part : tree.path(FURTHER)) {
                parts.add(Storage.bind(part, Manifest.class));
            }
            if (!parts.stream()
                    .flatMap(part -> part.runs().stream())
                    .allMatch(run -> run.key().matches("[0-9a-f]{1,64}"))) {
                throw new IllegalArgumentException("a run's key names its files, and must be a hash");
            }
            return parts;
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw new InputException(
                    file + ": it is damaged; start the campaign again, which keeps the finished runs", e);
        }
    }
}
