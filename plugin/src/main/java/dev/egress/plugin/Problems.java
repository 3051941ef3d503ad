package dev.egress.plugin;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.Paper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the problems on the class path. */
public final class Problems {
    private Problems() {}

    public static List<Problem<?, ?>> all() {
        List<Problem<?, ?>> problems = new ArrayList<>();
        try {
            for (Problem<?, ?> problem : ServiceLoader.load(Problem.class)) {
                if (problems.stream().anyMatch(other -> other.name().equalsIgnoreCase(problem.name()))) {
                    throw new InputException("two problems on the class path are named '" + problem.name()
                            + "'; rename " + problem.getClass().getName());
                }
                problems.add(problem);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a problem on the class path cannot be loaded: " + e.getMessage(), e);
        }
        return problems;
    }

    /** The problem's own methods, and then those of every {@link MethodProvider} on the class path. */
    public static <I, P> List<Method<I, P>> methodsOf(Problem<I, P> problem) {
        List<Method<I, P>> methods = new ArrayList<>(problem.methods());
        try {
            for (MethodProvider<?, ?> provider : ServiceLoader.load(MethodProvider.class)) {
                for (Method<I, P> method : offered(provider, problem)) {
                    if (methods.stream().anyMatch(other -> other.name().equalsIgnoreCase(method.name()))) {
                        throw new InputException("problem '" + problem.name() + "' already has a method '"
                                + method.name() + "'; rename that of "
                                + provider.getClass().getName());
                    }
                    methods.add(method);
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a method on the class path cannot be loaded: " + e.getMessage(), e);
        }
        return methods;
    }

    @SuppressWarnings("unchecked") // The two problems are of one class, and so have the same instances and plans.
    private static <I, P> List<Method<I, P>> offered(MethodProvider<?, ?> provider, Problem<I, P> problem) {
        return provider.problem().getClass().equals(problem.getClass())
                        && provider.problem().name().equals(problem.name())
                ? ((MethodProvider<I, P>) provider).methods()
                : List.of();
    }

    public static List<Paper> papers() {
        return all().stream().flatMap(problem -> problem.papers().stream()).toList();
    }

    public static Paper paper(String name) {
        List<Paper> papers = papers();
        return papers.stream()
                .filter(paper -> paper.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "paper", name, papers.stream().map(Paper::name).toList()));
    }

    /** The text of the file of a generated instance. */
    public static <I> String generate(Problem<I, ?> problem, long seed, List<Setting> parameters) {
        Generator<I> generator = problem.generator()
                .orElseThrow(() -> new InputException("problem '" + problem.name() + "' has no generator"));
        return InstanceFile.toJson(problem, generator.generate(seed, parameters));
    }

    /** The text of the file of an imported instance. */
    public static <I> String importFiles(Problem<I, ?> problem, List<Path> files, List<Setting> options) {
        Importer<I> importer = problem.importer()
                .orElseThrow(() -> new InputException("problem '" + problem.name() + "' imports no other format"));
        return InstanceFile.toJson(problem, importer.read(files, options));
    }

    public static Problem<?, ?> named(String name) {
        List<Problem<?, ?>> problems = all();
        return problems.stream()
                .filter(problem -> problem.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "problem", name, problems.stream().map(Problem::name).toList()));
    }

    /** Whether the file says which problem it is of. */
    static boolean isNamedBy(InstanceFile file) {
        return byEnding(file).isPresent() || file.declaredProblem().isPresent();
    }

    private static Optional<Problem<?, ?>> byEnding(InstanceFile file) {
        return all().stream()
                .filter(problem -> problem.fileEndings().contains(TextFiles.ending(file.path())))
                .findFirst();
    }

    /** The problem that the user names, or else the one that the file's ending or its field {@code problem} does. */
    static Problem<?, ?> of(InstanceFile file, @Nullable String chosen) {
        Optional<Problem<?, ?>> byEnding = byEnding(file);
        if (chosen == null && byEnding.isPresent()) {
            return byEnding.get();
        }
        Optional<String> declared = file.declaredProblem();
        if (chosen != null) {
            Problem<?, ?> problem = named(chosen);
            if (declared.isPresent() && !declared.get().equalsIgnoreCase(chosen)) {
                throw new InputException(
                        file.path() + ": the file is of problem '" + declared.get() + "', not '" + chosen + "'");
            }
            return problem;
        }
        file.refuseMistypedProblem();
        String name = declared.orElseThrow(() -> new InputException(file.path()
                + ": neither its ending nor a field \"problem\" says which problem this is; name one with --problem"));
        try {
            return named(name);
        } catch (InputException e) {
            throw new InputException(file.path() + ": " + e.getMessage(), e);
        }
    }
}
