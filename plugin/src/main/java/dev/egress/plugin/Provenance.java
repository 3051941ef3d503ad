package dev.egress.plugin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The part of a result file that says how to get the result again. */
public final class Provenance {
    private Provenance() {}

    /** The version of Egress. */
    public static String version() {
        try (InputStream in = Provenance.class.getResourceAsStream("version.txt")) {
            return new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void addTo(ObjectNode root, Job<?, ?> job, String instanceHash, Solver solver, SolveOptions options) {
        root.putObject("versions")
                .put("egress", version())
                .put("solver", solver.version())
                .put("java", Runtime.version().toString());
        ObjectNode used = root.putObject("options")
                .put("timeLimit", Double.isFinite(options.timeLimit()) ? Double.valueOf(options.timeLimit()) : null)
                .put("gap", options.gap())
                .put("nodeLimit", options.nodeLimit() < Long.MAX_VALUE ? Long.valueOf(options.nodeLimit()) : null)
                .put("threads", options.threads());
        addSettings(used.putObject("method"), job.method().options());
        ObjectNode own = used.putObject("solver");
        options.nativeOptions().forEach(option -> own.put(option.name(), option.value()));
        root.put("seed", options.seed());
        root.put("instance", String.valueOf(job.file().path().getFileName()));
        root.put("instanceHash", instanceHash);
        addSettings(root.putObject("overrides"), job.overrides());
    }

    private static void addSettings(ObjectNode target, List<Setting> settings) {
        settings.forEach(setting -> target.set(setting.key(), Json.value(setting.value())));
    }
}
