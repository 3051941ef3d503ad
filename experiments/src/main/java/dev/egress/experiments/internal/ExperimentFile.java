package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An experiment as a user writes it, in YAML or JSON. */
public final class ExperimentFile {
    private static final int MOST_SEEDS = 100_000;
    private static final int MOST_RUNS = 1_000_000;

    private final Path file;
    private final IdentityHashMap<Experiment.Entry, String> places = new IdentityHashMap<>();
    private final Experiment experiment;

    private ExperimentFile(Path file) {
        this.file = file;
        YamlNode root = YamlNode.read(file);
        Map<String, YamlNode> keys = root.entries(
                "format",
                "name",
                "instances",
                "methods",
                "solvers",
                "seeds",
                "set",
                "timeLimit",
                "grace",
                "gap",
                "nodeLimit",
                "threads",
                "memory");
        YamlNode format = keys.get("format");
        if (format != null && format.whole(Integer.MAX_VALUE) != 1) {
            throw format.fault("this version of Egress reads format 1, not " + format.text());
        }
        YamlNode instances =
                optional(keys, "instances").orElseThrow(() -> root.fault("the key 'instances' is missing"));
        Experiment defaults = Experiment.of(
                optional(keys, "name").map(YamlNode::text).orElse(TextFiles.stem(file)),
                each(instances, this::instances));
        this.experiment = defaults.withMethods(optional(keys, "methods")
                        .map(node -> each(node, ExperimentFile::choice))
                        .orElse(defaults.methods()))
                .withSolvers(optional(keys, "solvers")
                        .map(node -> each(node, ExperimentFile::choice))
                        .orElse(defaults.solvers()))
                .withSeeds(optional(keys, "seeds")
                        .map(node -> seeds(node, Integer.MAX_VALUE).stream()
                                .map(Long::intValue)
                                .toList())
                        .orElse(defaults.seeds()))
                .withSettings(
                        optional(keys, "set").map(ExperimentFile::settings).orElse(List.of()))
                .withLimits(limits(keys));
        if (leastRuns(experiment) > MOST_RUNS) {
            throw new InputException(file + ": its grids and seeds make more than " + MOST_RUNS + " runs");
        }
    }

    /** A glob counts as one file. */
    private static double leastRuns(Experiment experiment) {
        double instances = experiment.instances().stream()
                .mapToDouble(entry -> entry instanceof Instances.Generated generated
                        ? generated.parameters().size() * generated.seeds().size()
                        : entry instanceof Instances.Matching matching
                                ? matching.overrides().size()
                                : 1)
                .sum();
        return instances
                * combinations(experiment.methods())
                * combinations(experiment.solvers())
                * experiment.seeds().size();
    }

    private static double combinations(List<Choice> choices) {
        return Math.max(
                1,
                choices.stream().mapToDouble(choice -> choice.options().size()).sum());
    }

    public static ExperimentFile read(Path file) {
        return TextFiles.withinMemory(file.toString(), () -> new ExperimentFile(file));
    }

    public Experiment experiment() {
        return experiment;
    }

    /** The file and line of an entry, as the start of a message. */
    public String placeOf(Experiment.Entry entry) {
        return places.getOrDefault(entry, file + ": ");
    }

    private static Optional<YamlNode> optional(Map<String, YamlNode> keys, String key) {
        return Optional.ofNullable(keys.get(key));
    }

    private <E extends Experiment.Entry> List<E> each(YamlNode list, Function<YamlNode, E> reader) {
        List<E> entries = new ArrayList<>();
        for (YamlNode element : list.elements()) {
            E entry = reader.apply(element);
            places.put(entry, element.place());
            entries.add(entry);
        }
        return entries;
    }

    private Instances instances(YamlNode node) {
        Path folder = file.resolveSibling("");
        if (!node.isMapping()) {
            return new Instances.Matching(folder, node.text(), null, Grid.NONE);
        }
        Map<String, YamlNode> keys = node.entries("files", "generate", "problem", "set", "seeds");
        YamlNode generator = keys.get("generate");
        if (generator != null) {
            node.entries("generate", "set", "seeds");
            return new Instances.Generated(
                    generator.text(),
                    grid(keys),
                    optional(keys, "seeds")
                            .map(seeds -> seeds(seeds, Long.MAX_VALUE))
                            .orElse(List.of(1L)));
        }
        node.entries("files", "problem", "set");
        YamlNode files = optional(keys, "files")
                .orElseThrow(() -> node.fault("an entry of 'instances' needs 'files' or 'generate'"));
        return new Instances.Matching(
                folder,
                files.text(),
                optional(keys, "problem").map(YamlNode::text).orElse(null),
                grid(keys));
    }

    private static Choice choice(YamlNode node) {
        if (!node.isMapping()) {
            return Choice.of(node.text());
        }
        Map<String, YamlNode> keys = node.entries("name", "set");
        return new Choice(
                optional(keys, "name")
                        .orElseThrow(() -> node.fault("the key 'name' is missing"))
                        .text(),
                grid(keys));
    }

    private static Grid grid(Map<String, YamlNode> keys) {
        YamlNode set = keys.get("set");
        if (set == null) {
            return Grid.NONE;
        }
        List<Grid.Axis> axes = new ArrayList<>();
        set.entries()
                .forEach((key, values) -> axes.add(new Grid.Axis(
                        key, values.elements().stream().map(YamlNode::text).toList())));
        return set.check(() -> new Grid(axes));
    }

    private static List<Setting> settings(YamlNode set) {
        return set.entries().entrySet().stream()
                .map(entry -> new Setting(entry.getKey(), entry.getValue().text()))
                .toList();
    }

    /** Whole numbers, and ranges such as {@code 1..10}. */
    private static List<Long> seeds(YamlNode list, long most) {
        List<Long> seeds = new ArrayList<>();
        for (YamlNode element : list.elements()) {
            Matcher range = Pattern.compile("(\\d{1,9}) ?\\.\\. ?(\\d{1,9})").matcher(element.text());
            long first = range.matches() ? Long.parseLong(range.group(1)) : element.whole(most);
            long last = range.matches() ? Long.parseLong(range.group(2)) : first;
            if (last < first || last - first >= MOST_SEEDS) {
                throw element.fault("a range must rise, and hold at most " + MOST_SEEDS + " seeds");
            } else if (seeds.size() + (last - first) >= MOST_SEEDS) {
                throw element.fault("the list has more than " + MOST_SEEDS + " seeds");
            }
            LongStream.rangeClosed(first, last).forEach(seeds::add);
        }
        return seeds;
    }

    private static RunLimits limits(Map<String, YamlNode> keys) {
        RunLimits limits = RunLimits.DEFAULTS;
        limits = change(limits, keys.get("timeLimit"), YamlNode::number, RunLimits::withTimeLimit);
        limits = change(limits, keys.get("grace"), YamlNode::number, RunLimits::withGrace);
        limits = change(limits, keys.get("gap"), YamlNode::number, RunLimits::withGap);
        limits = change(limits, keys.get("nodeLimit"), node -> node.whole(Long.MAX_VALUE), RunLimits::withNodeLimit);
        limits = change(
                limits, keys.get("threads"), node -> (int) node.whole(Integer.MAX_VALUE), RunLimits::withThreads);
        return change(
                limits,
                keys.get("memory"),
                YamlNode::text,
                (before, amount) -> before.withMegabytes(RunLimits.megabytes(amount)));
    }

    private static <T> RunLimits change(
            RunLimits limits,
            @Nullable YamlNode node,
            Function<YamlNode, T> reader,
            BiFunction<RunLimits, T, RunLimits> setter) {
        if (node == null) {
            return limits;
        }
        T value = reader.apply(node);
        return node.check(() -> setter.apply(limits, value));
    }
}
