package dev.egress.experiments.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.Assurance;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Provenance;
import dev.egress.plugin.Report;
import dev.egress.plugin.Statistic;
import dev.egress.plugin.study.RunLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a finished run left behind. Its file is the result that {@code solve --out} would save, with the circumstances in
 * the further field {@code run}. A run that failed has no plan and no figures.
 *
 * @param variant present if the run solved a changed formulation
 * @param violations what the checker held against the answer
 */
record Row(
        Optional<Summary> summary,
        Optional<Answer.Variant> variant,
        List<String> violations,
        List<Statistic> statistics,
        Versions versions,
        Circumstances circumstances) {
    /** {@code wallSeconds} includes the start of the process and reading the instance. */
    record Circumstances(
            Machine machine,
            String finished,
            double wallSeconds,
            RunLimits limits,
            String build,
            @Nullable String failure,
            List<Trace.Moment> trace) {
        static Circumstances now(
                Manifest manifest, double wallSeconds, @Nullable String failure, List<Trace.Moment> trace) {
            return new Circumstances(
                    Machine.current(),
                    Instant.now().toString(),
                    wallSeconds,
                    manifest.limits(),
                    manifest.build().fingerprint(),
                    failure,
                    trace);
        }
    }

    record Versions(String egress, @Nullable String solver, String java) {}

    static String text(Report report, Circumstances circumstances) {
        try {
            return text((ObjectNode) Storage.MAPPER.readTree(report.toJson()), circumstances);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String textOfFailure(Run run, Circumstances circumstances) {
        ObjectNode root = Storage.MAPPER
                .createObjectNode()
                .put("format", 1)
                .put("problem", run.identity().problem())
                .put("method", run.identity().method())
                .put("solver", run.contender().solver())
                .put("status", Status.UNKNOWN.toString())
                .put("seed", run.seed())
                .put("instanceHash", run.identity().hashes().get(0));
        root.set(
                "versions",
                Storage.MAPPER.valueToTree(new Versions(
                        Provenance.version(), null, Runtime.version().toString())));
        return text(root, circumstances);
    }

    private static String text(ObjectNode result, Circumstances circumstances) {
        result.set("run", Storage.MAPPER.valueToTree(circumstances));
        return Storage.text(result) + "\n";
    }

    /** Empty if there is no such file, or if it is damaged, as after a power cut. */
    static Optional<Row> read(Path file) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonNode root = Storage.MAPPER.readTree(TextFiles.read(file));
            Circumstances circumstances = bind(root, "run", Circumstances.class);
            boolean failed = circumstances.failure() != null;
            return Optional.of(new Row(
                    failed ? Optional.empty() : Optional.of(summary(root)),
                    variant(root),
                    texts(root, "violations"),
                    root.path("statistics").properties().stream()
                            .map(field -> new Statistic(
                                    field.getKey(), field.getValue().asDouble()))
                            .toList(),
                    bind(root, "versions", Versions.class),
                    circumstances));
        } catch (JsonProcessingException | IllegalArgumentException damaged) {
            return Optional.empty();
        } catch (InputException refusal) {
            // A row that is only out of reach or too large for this heap must not be run again and replaced.
            if (refusal.getCause() instanceof IOException || refusal.getCause() instanceof OutOfMemoryError) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    private static Summary summary(JsonNode root) throws JsonProcessingException {
        return new Summary(
                root.required("solver").asText(),
                bind(root, "status", Status.class),
                bind(root, "stopReason", StopReason.class),
                number(root.required("objective")),
                number(root.required("bound")),
                bind(root, "seconds", double.class),
                bind(root, "nodes", long.class),
                bind(root, "iterations", long.class),
                texts(root, "emulations"),
                texts(root, "warnings"),
                root.required("timeSplit").properties().stream()
                        .map(part ->
                                new Summary.Share(part.getKey(), part.getValue().asDouble()))
                        .toList(),
                root.path("estimated").asBoolean(),
                assurance(root));
    }

    private static Optional<Answer.Variant> variant(JsonNode root) throws JsonProcessingException {
        return root.has("variantSense")
                ? Optional.of(new Answer.Variant(
                        Sense.valueOf(root.required("variantSense").asText().toUpperCase(Locale.ROOT)),
                        number(root.required("originalObjective"))))
                : Optional.empty();
    }

    /** The rows of release 1.0.0 have none of these fields. */
    private static Assurance assurance(JsonNode root) throws JsonProcessingException {
        if (!root.has("evidence")) {
            return Assurance.of(Evidence.METHOD);
        }
        List<BackendFault> faults = new ArrayList<>();
        for (JsonNode fault : root.required("backendFaults")) {
            faults.add(Storage.bind(fault, BackendFault.class));
        }
        return new Assurance(
                bind(root, "evidence", Evidence.class),
                bind(root, "secondOpinionSeconds", double.class),
                bind(root, "certificateSeconds", double.class),
                faults);
    }

    private static <T> T bind(JsonNode root, String field, Class<T> type) throws JsonProcessingException {
        return Storage.bind(root.required(field), type);
    }

    private static OptionalDouble number(JsonNode node) throws JsonProcessingException {
        return node.isNull() ? OptionalDouble.empty() : OptionalDouble.of(Storage.bind(node, double.class));
    }

    private static List<String> texts(JsonNode root, String field) {
        return root.path(field).valueStream().map(JsonNode::asText).toList();
    }

    List<BackendFault> backendFaults() {
        return summary.map(known -> known.assurance().faults()).orElse(List.of());
    }

    Optional<String> failure() {
        return Optional.ofNullable(circumstances.failure());
    }

    /** A run that ended by itself would have done the same with more memory and grace. A failure holds only as it was. */
    boolean standsUnder(RunLimits limits) {
        RunLimits then = circumstances.limits();
        return failure().isPresent()
                ? then.megabytes() == limits.megabytes() && then.grace() == limits.grace()
                : then.megabytes() <= limits.megabytes() && then.grace() <= limits.grace();
    }
}
