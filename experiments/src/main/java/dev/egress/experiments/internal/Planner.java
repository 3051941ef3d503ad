package dev.egress.experiments.internal;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Job;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.RunLimits;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out an experiment's runs. It reads every instance and tries every name, so that no mistake waits for its run. */
final class Planner {
    private final Experiment experiment;
    private final Build build;
    private final Function<Experiment.Entry, String> places;
    private final Set<String> usedKeys = new HashSet<>();
    private final Set<String> knownKeys = new TreeSet<>();

    /** An instance with a method. */
    private record Pairing(
            Subjects.Found instance, Labels.Part method, List<Setting> settings, Job.Identity identity) {}

    /** What a row depends on. Memory and grace are not here: see {@link Row#standsUnder}. */
    private record KeyParts(
            Job.Identity identity,
            Labels.Part solver,
            int seed,
            double timeLimit,
            double gap,
            long nodeLimit,
            int threads,
            String build) {}

    /** {@code places} gives the start of an error message about an entry. */
    Planner(Experiment experiment, Build build, Function<Experiment.Entry, String> places) {
        this.experiment = experiment;
        this.build = build;
        this.places = places;
    }

    Manifest plan(CampaignFolder folder) {
        List<Labels.Part> solvers = experiment.solvers().stream()
                .flatMap(choice -> at(choice, () -> solvers(choice)).stream())
                .distinct()
                .toList();
        Subjects subjects = new Subjects(folder);
        List<Subjects.Found> instances = experiment.instances().stream()
                .flatMap(entry -> at(entry, () -> subjects.of(entry)).stream())
                .toList();
        List<Pairing> pairings = instances.stream()
                .flatMap(instance -> pairings(instance).stream())
                .toList();
        for (Setting setting : experiment.settings()) {
            if (!usedKeys.contains(setting.key())) {
                throw InputException.unknown("setting", setting.key(), knownKeys);
            }
        }
        Function<Subjects.Found, Run.Subject> subjectOf = Subjects.labelling(instances);
        Set<Labels.Part> methods = pairings.stream().map(Pairing::method).collect(Collectors.toSet());
        Function<Labels.Part, String> methodLabel = Labels.among(methods);
        Function<Labels.Part, String> solverLabel = Labels.among(solvers);
        // Without a choice of methods, each problem's default stands under the solver's name.
        boolean showsMethod = !experiment.methods().isEmpty() && (methods.size() > 1 || solvers.size() == 1);
        Set<Run> runs = new LinkedHashSet<>();
        for (Pairing pairing : pairings) {
            for (Labels.Part solver : solvers) {
                String label = !showsMethod
                        ? solverLabel.apply(solver)
                        : methodLabel.apply(pairing.method())
                                + (solvers.size() > 1 ? " / " + solverLabel.apply(solver) : "");
                var contender = new Run.Contender(
                        label, pairing.method().name(), pairing.method().settings(), solver.name(), solver.settings());
                for (int seed : experiment.seeds()) {
                    runs.add(new Run(
                            key(pairing.identity(), solver, seed),
                            subjectOf.apply(pairing.instance()),
                            contender,
                            pairing.settings(),
                            pairing.identity(),
                            seed));
                }
            }
        }
        return new Manifest(Manifest.FORMAT, experiment.name(), build, experiment.limits(), List.copyOf(runs));
    }

    private String key(Job.Identity identity, Labels.Part solver, int seed) {
        RunLimits limits = experiment.limits();
        return Storage.shortHash(Storage.text(new KeyParts(
                identity,
                solver,
                seed,
                limits.timeLimit(),
                limits.gap(),
                limits.nodeLimit(),
                limits.threads(),
                build.fingerprint())));
    }

    private static List<Labels.Part> solvers(Choice choice) {
        Solver solver = Solvers.named(choice.name());
        List<List<Setting>> combinations = choice.options().combinations();
        combinations.stream().filter(options -> !options.isEmpty()).forEach(options -> tryOut(solver, options));
        return combinations.stream()
                .map(options -> new Labels.Part(solver.name(), options))
                .toList();
    }

    /** Only the backend knows its options, and it looks at them when it solves. */
    private static void tryOut(Solver solver, List<Setting> options) {
        Model model = new Model("trial");
        Variable x = model.variable(
                "x", new Domain(0, 1, solver.capabilities().contains(Capability.INTEGER_VARIABLES), false));
        model.add("row", x.le(1));
        SolveOptions.Builder limits = SolveOptions.builder().timeLimit(10);
        options.forEach(option -> limits.nativeOption(option.key(), option.value()));
        solver.solve(model, limits.build());
    }

    private List<Pairing> pairings(Subjects.Found instance) {
        Job<?, ?> job = at(instance.origin(), () -> {
            Job<?, ?> opened = Job.open(instance.file(), instance.problem(), null, List.of());
            requireAmong(instance.overrides(), opened.fieldNames(), "field");
            return opened.with(null, instance.overrides());
        });
        if (experiment.methods().isEmpty()) {
            return List.of(pairing(instance, job, null, List.of()));
        }
        return experiment.methods().stream()
                .flatMap(choice -> choice.options().combinations().stream()
                        .map(options -> at(choice, () -> pairing(instance, job, choice.name(), options))))
                .toList();
    }

    private Pairing pairing(Subjects.Found instance, Job<?, ?> opened, @Nullable String method, List<Setting> options) {
        Job<?, ?> plain = opened.with(method, List.of());
        requireAmong(options, plain.optionNames(), "option");
        List<String> known = Stream.concat(plain.optionNames().stream(), plain.fieldNames().stream())
                .toList();
        knownKeys.addAll(known);
        List<Setting> shared = experiment.settings().stream()
                .filter(setting -> known.contains(setting.key()))
                .toList();
        shared.forEach(setting -> usedKeys.add(setting.key()));
        // An entry's own settings win, and the order in which they were written changes no key.
        Map<String, Setting> byKey = new TreeMap<>();
        Stream.of(shared, instance.overrides(), options)
                .flatMap(List::stream)
                .forEach(setting -> byKey.put(setting.key(), setting));
        List<Setting> settings = List.copyOf(byKey.values());
        Job.Identity identity = opened.with(method, settings).identity();
        return new Pairing(instance, new Labels.Part(identity.method(), options), settings, identity);
    }

    private static void requireAmong(List<Setting> settings, List<String> known, String kind) {
        for (Setting setting : settings) {
            if (!known.contains(setting.key())) {
                throw InputException.unknown(kind, setting.key(), known);
            }
        }
    }

    private <T> T at(Experiment.Entry entry, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(places.apply(entry) + e.getMessage(), e);
        }
    }
}
