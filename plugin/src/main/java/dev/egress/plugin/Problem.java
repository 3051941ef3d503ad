package dev.egress.plugin;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.study.Paper;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its methods, found by {@link ServiceLoader}.
 *
 * <p>Instances, plans and options are records, whose components are the fields of their JSON form. A component is
 * required unless it is {@link Nullable} or a {@code boolean}. A constructor refuses bad values with an
 * {@link IllegalArgumentException}, whose message reaches the user with the file and line.
 *
 * @param <I> the instance
 * @param <P> the plan
 */
public interface Problem<I, P> {
    String name();

    /** One line for {@code list}. */
    String description();

    Class<I> instanceType();

    Class<P> planType();

    /** The best method comes first: it is the default. */
    List<Method<I, P>> methods();

    /** The name of an exact method that takes over when the default ends in numerical trouble. */
    default Optional<String> fallbackMethod() {
        return Optional.empty();
    }

    /** The method of that name, in any letter case. It may be a {@link MethodProvider}'s. */
    default Method<I, P> method(String name) {
        List<Method<I, P>> methods = Problems.methodsOf(this);
        return methods.stream()
                .filter(method -> method.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        name() + " method",
                        name,
                        methods.stream().map(Method::name).toList()));
    }

    /**
     * Runs a method and checks its answer, as {@link Job} does for a file.
     *
     * @throws SolverException if the answer fails its check, which means a fault in the method or the backend
     */
    default Answer<P> solve(I instance, Method<I, P> method, Solver solver, SolveOptions limits) {
        long startedAt = System.nanoTime();
        Answer<P> answer = Fallback.solve(this, instance, method, solver, limits);
        return Judgement.of(this, instance, answer, (System.nanoTime() - startedAt) / 1e9)
                .require(answer, "method '" + method.name() + "'");
    }

    /** Replays a plan without a solver, and without any code of the methods. */
    Check check(I instance, P plan);

    /** Tells a person what a plan that passed its check says. */
    List<String> describe(I instance, P plan);

    Sense sense(I instance);

    /** The endings, in lower case and without the dot, by which a file that is not JSON is known to be this problem's. */
    default Set<String> fileEndings() {
        return Set.of();
    }

    /** Reads an instance, by default from JSON. */
    default I read(InstanceFile file) {
        return file.json(instanceType());
    }

    /** All the files of an instance that is spread over several, which a result's hash then covers. Otherwise it is empty. */
    default List<Path> parts(I instance) {
        return List.of();
    }

    /** The other files that solving this instance may read. A campaign runs it again when one of them changes. */
    default List<Path> companions(I instance) {
        return parts(instance);
    }

    /** For a problem whose instances are models. Only those can have a certificate. */
    default Optional<ModelView<P>> asModel(I instance) {
        return Optional.empty();
    }

    default Optional<Generator<I>> generator() {
        return Optional.empty();
    }

    default Optional<Importer<I>> importer() {
        return Optional.empty();
    }

    /** What {@code --export} can save a plan as. */
    default List<PlanFormat<I, P>> planFormats() {
        return List.of();
    }

    /** Shows a plan that passed its check, for {@code solve --report}. By default it is the plan in words. */
    default List<Panel> picture(I instance, P plan) {
        return List.of(new Prose("Plan", describe(instance, plan)));
    }

    /** The papers about this problem that {@code reproduce} can run. */
    default List<Paper> papers() {
        return List.of();
    }
}
