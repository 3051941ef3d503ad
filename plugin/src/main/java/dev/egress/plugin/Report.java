package dev.egress.plugin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.Assurance;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Summary;
import dev.egress.plugin.picture.Panel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A method's answer after its check, with all that it takes to reproduce it. */
public final class Report {
    /** The version of the result file. */
    static final int FORMAT = 1;

    private final String problem;
    private final String method;
    private final Summary summary;
    private final List<String> violations;
    private final List<String> notes;
    private final boolean hasPlan;
    private final Optional<Sense> variantSense;
    private final OptionalDouble originalObjective;
    private final Supplier<List<String>> description;
    private final Supplier<List<Panel>> picture;
    private final Function<Path, Optional<String>> export;
    private final Consumer<ObjectNode> details;

    private <I, P> Report(
            Job<I, P> job,
            String instanceHash,
            Answer<P> answer,
            Summary summary,
            List<String> violations,
            Solver solver,
            SolveOptions options) {
        this.problem = job.problem().name();
        this.method = job.method().name();
        this.summary = summary;
        this.violations = violations;
        this.notes = answer.notes();
        this.variantSense = answer.variant().map(Answer.Variant::sense);
        this.originalObjective = violations.isEmpty() ? answer.originalObjective() : OptionalDouble.empty();
        this.hasPlan = answer.plan().isPresent();
        this.description = () -> answer.plan()
                .filter(plan -> violations.isEmpty())
                .map(plan -> job.problem().describe(job.instance(), plan))
                .orElse(List.of());
        this.picture = () -> answer.plan()
                .filter(plan -> violations.isEmpty())
                .map(plan -> job.problem().picture(job.instance(), plan))
                .orElse(List.of());
        this.export = file -> answer.plan()
                .filter(plan -> violations.isEmpty())
                .map(PlanFormat.writerFor(job.problem(), job.instance(), file));
        this.details = root -> {
            ObjectNode statistics = root.putObject("statistics");
            answer.statistics().forEach(statistic -> statistics.put(statistic.name(), statistic.value()));
            root.set("plan", answer.plan().map(Json::toTree).orElse(root.nullNode()));
            Provenance.addTo(root, job, instanceHash, solver, options);
        };
    }

    static <I, P> Report of(
            Job<I, P> job, String instanceHash, Answer<P> answer, Solver solver, SolveOptions options, double seconds) {
        Judgement judgement = Judgement.of(job.problem(), job.instance(), answer, seconds);
        return new Report(job, instanceHash, answer, judgement.summary(), judgement.violations(), solver, options);
    }

    static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble()) ? Double.valueOf(value.getAsDouble()) : null;
    }

    public String problem() {
        return problem;
    }

    public String method() {
        return method;
    }

    /** The figures, with the time that the whole method took. */
    public Summary summary() {
        return summary;
    }

    /** For a variant's plan, its worth by the problem's own objective. */
    public OptionalDouble originalObjective() {
        return originalObjective;
    }

    /** Whether there is a plan or a proof that there is none, and it passed the problem's checker. */
    public boolean isVerified() {
        return violations.isEmpty() && hasPlan;
    }

    /** What the bound or verdict rests on, in words such as "the bound is confirmed by a second solve". */
    public String evidenceInWords() {
        boolean hasNoBound = summary.bound().isEmpty();
        return summary.evidence() == Evidence.NONE
                ? "there is no bound"
                : (hasNoBound ? "the verdict is " : "the bound is ")
                        + summary.evidence().meaning();
    }

    /** What the checker held against the answer. Any entry means a fault in the method or the backend. */
    public List<String> violations() {
        return violations;
    }

    public List<String> notes() {
        return notes;
    }

    /** The plan in words. */
    public List<String> description() {
        return description.get();
    }

    /** The plan as its problem shows it on a page. */
    public List<Panel> picture() {
        return picture.get();
    }

    /** The checked plan, if there is one, in the format that the file's ending names. */
    public Optional<String> export(Path file) {
        return export.apply(file);
    }

    /** The text of the result file. */
    public String toJson() {
        Assurance assurance = summary.assurance();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", FORMAT)
                .put("problem", problem)
                .put("method", method)
                .put("solver", summary.solver())
                .put("status", summary.status().toString())
                .put("stopReason", summary.stopReason().toString())
                .put("objective", orNull(summary.objective()))
                .put("estimated", summary.estimated())
                .put("bound", orNull(summary.bound()))
                .put("gap", orNull(summary.gap()))
                .put("seconds", roundedToMilliseconds(summary.seconds()))
                .put("secondOpinionSeconds", roundedToMilliseconds(assurance.secondOpinionSeconds()))
                .put("certificateSeconds", roundedToMilliseconds(assurance.certificateSeconds()))
                .put("nodes", summary.nodes())
                .put("iterations", summary.iterations())
                .put("verified", isVerified())
                .put("evidence", assurance.evidence().toString());
        variantSense.ifPresent(sense -> root.put("variantSense", sense.name().toLowerCase(Locale.ROOT))
                .put("originalObjective", orNull(originalObjective)));
        ArrayNode faults = root.putArray("backendFaults");
        assurance
                .faults()
                .forEach(fault -> faults.addObject()
                        .put("backend", fault.backend())
                        .put("kind", fault.kind().toString())
                        .put("description", fault.description()));
        ObjectNode timeSplit = root.putObject("timeSplit");
        summary.timeSplit().forEach(share -> timeSplit.put(share.part(), roundedToMilliseconds(share.seconds())));
        violations.forEach(root.putArray("violations")::add);
        summary.emulations().forEach(root.putArray("emulations")::add);
        summary.warnings().forEach(root.putArray("warnings")::add);
        notes.forEach(root.putArray("notes")::add);
        details.accept(root);
        return Json.toText(root);
    }

    private static double roundedToMilliseconds(double seconds) {
        return Math.round(seconds * 1000) / 1000.0;
    }
}
