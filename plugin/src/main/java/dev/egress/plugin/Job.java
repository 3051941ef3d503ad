package dev.egress.plugin;

import dev.egress.modeling.CertificateCheck;
import dev.egress.modeling.Certificates;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance with a method: the way from a file to a checked result. */
public final class Job<I, P> {
    private final Problem<I, P> problem;
    private final InstanceFile file;
    private final I asRead;
    private final I instance;
    private final Method<I, P> method;
    private final List<Setting> overrides;

    /**
     * All that decides what a job computes, apart from the solver and its limits.
     *
     * @param hashes of the instance's file, and then of those of its companions that exist
     * @param options all of the method's, the defaults included
     */
    public record Identity(
            String problem,
            Sense sense,
            List<String> hashes,
            List<Setting> overrides,
            String method,
            List<Setting> options) {}

    private Job(Problem<I, P> problem, InstanceFile file, @Nullable String methodName, List<Setting> settings) {
        this(problem, file, () -> file.instanceOf(problem), namedOrDefault(problem, methodName), settings);
    }

    private static <I, P> Method<I, P> namedOrDefault(Problem<I, P> problem, @Nullable String name) {
        return name == null ? problem.methods().get(0) : problem.method(name);
    }

    private Job(
            Problem<I, P> problem, InstanceFile file, Supplier<I> reader, Method<I, P> chosen, List<Setting> settings) {
        this.problem = problem;
        this.file = file;
        List<String> options = chosen.optionNames();
        List<String> known = Stream.concat(options.stream(), Json.fields(problem.instanceType()).stream())
                .toList();
        for (Setting setting : settings) {
            if (!known.contains(setting.key())) {
                throw InputException.unknown("setting", setting.key(), known);
            }
        }
        this.method = chosen.with(settings.stream()
                .filter(setting -> options.contains(setting.key()))
                .toList());
        this.overrides = settings.stream()
                .filter(setting -> !options.contains(setting.key()))
                .toList();
        this.asRead = reader.get();
        this.instance = Json.override(asRead, overrides);
    }

    /**
     * Reads an instance.
     *
     * @param problem null for the one that the file names
     * @param method null for the problem's default
     * @param settings options of the method and top-level fields of the instance, in any order
     */
    public static Job<?, ?> open(Path path, @Nullable String problem, @Nullable String method, List<Setting> settings) {
        InstanceFile file = InstanceFile.read(path);
        return new Job<>(Problems.of(file, problem), file, method, settings);
    }

    /** Reads an instance of a problem that need not be registered. */
    public static <I, P> Job<I, P> open(
            Problem<I, P> problem, Path path, @Nullable String method, List<Setting> settings) {
        return new Job<>(problem, InstanceFile.read(path), method, settings);
    }

    /** The same file, which is not read again, with another method and other settings. */
    public Job<I, P> with(@Nullable String methodName, List<Setting> settings) {
        return new Job<>(problem, file, () -> asRead, namedOrDefault(problem, methodName), settings);
    }

    /** The same instance with a method that need not be registered, such as a {@linkplain Method#variant variant}. */
    public Job<I, P> by(Method<I, P> other) {
        return new Job<>(problem, file, () -> asRead, other, overrides);
    }

    /** The keys of the settings that override the instance. */
    public List<String> fieldNames() {
        return Json.fields(problem.instanceType());
    }

    /** The keys of the settings that go to the method. */
    public List<String> optionNames() {
        return method.optionNames();
    }

    public Identity identity() {
        List<String> hashes = Stream.concat(
                        Stream.of(file),
                        problem.companions(instance).stream()
                                .filter(companion -> !companion.equals(file.path()))
                                .filter(Files::exists)
                                .map(InstanceFile::read))
                .map(InstanceFile::hash)
                .toList();
        return new Identity(
                problem.name(), problem.sense(instance), hashes, overrides, method.name(), method.options());
    }

    /** Runs the method and checks its plan. */
    public Report solve(Solver solver, SolveOptions options) {
        String hash = file.hashAs(problem, instance);
        long startedAt = System.nanoTime();
        Answer<P> answer = Fallback.solve(problem, instance, method, solver, options);
        return Report.of(this, hash, answer, solver, options, (System.nanoTime() - startedAt) / 1e9);
    }

    /** The same, and then {@linkplain Certificates#prove proves} the verdict in the time that is left. */
    public Report solveAndCertify(Solver solver, SolveOptions options, Path certificate) {
        ModelView<P> view = certifiable();
        TextFiles.requireWritable(certificate);
        String hash = file.hashAs(problem, instance);
        long startedAt = System.nanoTime();
        Countdown clock = new Countdown(options);
        Answer<P> answer = Fallback.solve(problem, instance, method, solver, options);
        if (answer.variant().isPresent()) {
            answer = answer.withNotes(
                    List.of("A variant's verdict is not about this file, so no certificate was written."));
        } else if (Judgement.of(problem, instance, answer, 0).violations().isEmpty()) {
            Result proved = Certificates.prove(
                    view.model(),
                    answer.summary(),
                    answer.plan().map(view.valuesOf()).orElse(Map.of()),
                    clock.remaining().build(),
                    certificate);
            boolean sameVerdict = proved.status() == answer.summary().status();
            answer = Answer.of(proved, view.planOf()::apply)
                    .withNotes(sameVerdict ? answer.notes() : List.of())
                    .withStatistics(answer.statistics());
        }
        return Report.of(this, hash, answer, solver, options, (System.nanoTime() - startedAt) / 1e9);
    }

    /** Verifies a certificate, and that it is about this instance. */
    public CertificateCheck checkCertificate(Path certificate) {
        return Certificates.check(certifiable().model(), certificate);
    }

    private ModelView<P> certifiable() {
        ModelView<P> view = problem.asModel(instance)
                .orElseThrow(() -> new UnsupportedFeatureException(
                        "a certificate is about a model in an MPS or LP file, and this is" + " an instance of "
                                + problem.name() + "; write its model with 'export', and certify that"));
        Certificates.requireCertifiable(view.model());
        return view;
    }

    /** Fails now if a plan could not be exported to this file, so that no long run is lost. */
    public void requireExport(Path target) {
        Objects.requireNonNull(PlanFormat.writerFor(problem, instance, target));
    }

    /** The best of the problem's methods that is one model, or null if none is. */
    public @Nullable String exportableMethod() {
        return problem.methods().stream()
                .filter(candidate -> candidate.formulation().isPresent())
                .map(Method::name)
                .findFirst()
                .orElse(null);
    }

    /** The method's model, for {@code export}. */
    public Model formulation() {
        return method.formulation()
                .orElseThrow(() -> new InputException(
                        "method '" + method.name() + "' is not one model, so there is nothing to export"))
                .apply(instance);
    }

    Problem<I, P> problem() {
        return problem;
    }

    InstanceFile file() {
        return file;
    }

    I instance() {
        return instance;
    }

    Method<I, P> method() {
        return method;
    }

    List<Setting> overrides() {
        return overrides;
    }
}
