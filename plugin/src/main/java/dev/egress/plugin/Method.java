package dev.egress.plugin;

import dev.egress.modeling.Countdown;
import dev.egress.modeling.Model;
import dev.egress.modeling.Retrial;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One way to solve a problem, with its options. */
public final class Method<I, P> {
    private final String name;
    private final String description;
    private final Configured<I, P, ?> configured;

    /** Solves an instance. It must keep to the limits, and pass the listener and the cancellation on. */
    @FunctionalInterface
    public interface Algorithm<I, P, O> {
        Answer<P> solve(I instance, O options, Solver solver, SolveOptions limits);
    }

    private record Configured<I, P, O extends Record>(
            O options,
            Algorithm<I, P, O> algorithm,
            @Nullable BiFunction<I, O, Model> model) {
        Configured<I, P, O> with(List<Setting> settings) {
            return new Configured<>(Json.override(options, settings), algorithm, model);
        }

        Configured<I, P, O> exporting(Function<I, Model> fixed) {
            return new Configured<>(options, algorithm, (instance, ignored) -> fixed.apply(instance));
        }

        Optional<Function<I, Model>> formulation() {
            return Optional.ofNullable(model).map(known -> instance -> known.apply(instance, options));
        }

        Answer<P> solve(I instance, Solver solver, SolveOptions limits) {
            return algorithm.solve(instance, options, solver, limits);
        }
    }

    private Method(String name, String description, Configured<I, P, ?> configured) {
        this.name = name;
        this.description = description;
        this.configured = configured;
    }

    /** A method whose options are the components of a record, which {@code --set} overrides. */
    public static <I, P, O extends Record> Method<I, P> of(
            String name, String description, O defaults, Algorithm<I, P, O> algorithm) {
        return new Method<>(name, description, new Configured<>(defaults, algorithm, null));
    }

    /** A method that is one model, which depends on its options and which {@code export} writes. */
    public static <I, P, O extends Record> Method<I, P> of(
            String name, String description, O defaults, Algorithm<I, P, O> algorithm, BiFunction<I, O, Model> model) {
        return new Method<>(name, description, new Configured<>(defaults, algorithm, model));
    }

    /** A changed formulation as one more method of its problem. The backend solves it directly. */
    public static <I, P> Method<I, P> variant(
            String name, String description, Function<I, ? extends Formulation<I, P>> formulate) {
        return Method.<I, P, Formulation<I, P>>variant(
                name, description, formulate::apply, (formulation, backend) -> backend);
    }

    /** The same by a decomposition on the backend, such as {@code ZeppFormulation::benders}. */
    public static <I, P, F extends Formulation<I, P>> Method<I, P> variant(
            String name, String description, Function<I, F> formulate, BiFunction<F, Solver, Solver> decomposition) {
        return variant(name, description, NoOptions.NONE, (instance, none) -> formulate.apply(instance), decomposition);
    }

    /** The same with options, which {@code --set} and campaigns can vary. */
    public static <I, P, F extends Formulation<I, P>, O extends Record> Method<I, P> variant(
            String name,
            String description,
            O defaults,
            BiFunction<I, O, F> formulate,
            BiFunction<F, Solver, Solver> decomposition) {
        Algorithm<I, P, O> algorithm = (instance, options, solver, limits) -> {
            Countdown clock = new Countdown(limits);
            Scoreboard<P> building = Scoreboard.of(Sense.MINIMIZE, solver, limits);
            return building.unlessStopped(() -> formulate.apply(instance, options))
                    .map(built -> Answer.ofVariant(
                            built,
                            decomposition
                                    .apply(built, solver)
                                    .solve(built.model(), clock.remaining().build())))
                    .orElseGet(() -> building.answer(none -> none));
        };
        return new Method<>(
                name, description, new Configured<>(defaults, algorithm, formulate.andThen(Formulation::model)));
    }

    /** The same method, with the one model that {@code export} writes for it. */
    public Method<I, P> exporting(Function<I, Model> model) {
        return new Method<>(name, description, configured.exporting(model));
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public List<Setting> options() {
        return Json.settings(configured.options());
    }

    public Method<I, P> with(List<Setting> settings) {
        return new Method<>(name, description, configured.with(settings));
    }

    /** Runs the method. Its answer is not yet checked: see {@link Problem#solve}. */
    public Answer<P> solve(I instance, Solver solver, SolveOptions limits) {
        return Retrial.of(
                limits, options -> configured.solve(instance, solver, options), Answer::summary, Answer::after);
    }

    public Optional<Function<I, Model>> formulation() {
        return configured.formulation();
    }

    List<String> optionNames() {
        return Json.fields(configured.options().getClass());
    }
}
