package dev.egress.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The check of a saved result against its instance. The result may come from any source: only {@code plan} is required.
 * A bound is compared with the plan, but it cannot be proved again without solving.
 *
 * @param overrides the result's changes to the instance, which were applied
 * @param check the checker's findings, and any claim of the file that they contradict
 * @param export gives a plan that passed as the text of a file, in the format that the file's ending names
 */
public record Verification(
        String problem, List<Setting> overrides, Check check, List<String> warnings, Function<Path, String> export) {
    /** Checks a result file. {@code problem} may be null if either file names it. */
    public static Verification of(Path instancePath, Path resultPath, @Nullable String problem) {
        InstanceFile file = InstanceFile.read(instancePath);
        JsonDocument result = JsonDocument.readResult(resultPath);
        String claimed = result.problem();
        Problem<?, ?> found = Problems.of(file, problem != null || Problems.isNamedBy(file) ? problem : claimed);
        if (claimed != null && !claimed.equalsIgnoreCase(found.name())) {
            throw new InputException(resultPath + ": the result is for problem '" + claimed + "', but " + instancePath
                    + " is of '" + found.name() + "'");
        }
        return verify(found, file, result);
    }

    private static <I, P> Verification verify(Problem<I, P> problem, InstanceFile file, JsonDocument result) {
        List<Setting> overrides = overrides(result);
        I instance = overridden(file.instanceOf(problem), overrides, result);
        P plan = result.optional("plan", problem.planType());
        if (plan == null) {
            throw new InputException(result.source() + ": there is no plan in it to check");
        }
        Check check = problem.check(instance, plan);
        Double original = result.optional("originalObjective", Double.class);
        Double bound = result.optional("bound", Double.class);
        List<String> contradictions = Claims.contradictions(
                problem.sense(instance),
                check,
                result.optional("status", Status.class),
                result.optional("objective", Double.class),
                bound,
                original);
        String hash = result.optional("instanceHash", String.class);
        List<String> warnings =
                new ArrayList<>(Claims.doubts(problem.sense(instance), check, original == null ? bound : null));
        if (original != null) {
            warnings.add(
                    "the result is that of a variant; the plan is checked by the problem's own rules and objective alone");
        }
        // Release 1.0.0 hashed only the file that the command named.
        if (hash != null && !hash.equals(file.hash()) && !hash.equals(file.hashAs(problem, instance))) {
            warnings.add(
                    "the result was made from another version of the instance, so its bound may not hold for this one");
        }
        return new Verification(
                problem.name(),
                overrides,
                check.passed()
                        ? new Check(
                                check.objective(),
                                contradictions,
                                check.refutes(),
                                check.unconfirmed(),
                                check.estimated())
                        : check,
                List.copyOf(warnings),
                target -> PlanFormat.writerFor(problem, instance, target).apply(plan));
    }

    static <I> I overridden(I instance, List<Setting> overrides, JsonDocument result) {
        try {
            return Json.override(instance, overrides);
        } catch (InputException e) {
            throw result.fault(
                    new RecordBinder.Mismatch(JsonPath.ROOT.field("overrides"), String.valueOf(e.getMessage())));
        }
    }

    static List<Setting> overrides(JsonDocument result) {
        JsonNode overrides = result.root().path("overrides");
        if (!overrides.isObject() && !overrides.isMissingNode() && !overrides.isNull()) {
            throw result.fault(new RecordBinder.Mismatch(JsonPath.ROOT.field("overrides"), "expected an object"));
        }
        return overrides.properties().stream()
                .map(field -> new Setting(
                        field.getKey(),
                        field.getValue().isTextual()
                                ? field.getValue().asText()
                                : field.getValue().toString()))
                .toList();
    }
}
