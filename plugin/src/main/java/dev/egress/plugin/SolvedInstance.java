package dev.egress.plugin;

import dev.egress.modeling.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An instance with a checked plan, read from their files, for an importer that builds on another problem's answer.
 *
 * @param instance with the overrides under which it was solved
 */
public record SolvedInstance<I, P>(I instance, P plan, Path resultFile) {
    /**
     * Reads an instance and its result, in either order.
     *
     * @throws InputException if the files are anything else, or the plan fails its check
     */
    public static <I, P> SolvedInstance<I, P> read(Problem<I, P> problem, List<Path> files) {
        Map<Boolean, List<Path>> byKind = files.stream().collect(Collectors.partitioningBy(SolvedInstance::isResult));
        List<Path> results = byKind.getOrDefault(true, List.of());
        List<Path> instances = byKind.getOrDefault(false, List.of());
        if (results.size() != 1 || instances.size() != 1) {
            throw new InputException(
                    "expected an instance of '" + problem.name() + "' and a result with a plan, but got " + files.size()
                            + " files, of which " + results.size() + " are results");
        }
        Path resultFile = results.get(0);
        JsonDocument result = JsonDocument.readResult(resultFile);
        InstanceFile file = InstanceFile.read(instances.get(0));
        requireProblem(problem, file.declaredProblem(), file.path());
        requireProblem(problem, Optional.ofNullable(result.problem()), resultFile);
        I instance = Verification.overridden(problem.read(file), Verification.overrides(result), result);
        P plan = result.optional("plan", problem.planType());
        if (plan == null) {
            throw new InputException(resultFile + ": there is no plan in it");
        }
        Check check = problem.check(instance, plan);
        if (!check.passed()) {
            throw new InputException(resultFile + ": the plan does not fit " + file.path() + ": "
                    + check.violations().get(0));
        }
        return new SolvedInstance<>(instance, plan, resultFile);
    }

    private static boolean isResult(Path path) {
        String text = InstanceFile.read(path).text();
        return text.stripLeading().startsWith("{")
                && JsonDocument.parse(path.toString(), text)
                        .root()
                        .propertyStream()
                        .anyMatch(field -> field.getKey().equalsIgnoreCase("plan"));
    }

    private static void requireProblem(Problem<?, ?> problem, Optional<String> named, Path file) {
        if (named.isPresent() && !named.get().equalsIgnoreCase(problem.name())) {
            throw new InputException(file + ": it is for problem '" + named.get() + "', not '" + problem.name() + "'");
        }
    }
}
