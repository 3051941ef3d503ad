package dev.egress.models.mincost;

import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The experiments of a study that sets algorithms against each other on families of growing networks, and their tables. */
record Races(List<Race> races) {
    static final String COLD_JVM =
            "Each run starts a new JVM, whose warming up adds tenths of a second to every algorithm. That shrinks the"
                    + " ratios of short runs, so the claims are mostly about which is faster, and not by how much.";

    /** A method with its options, under the paper's name for it. */
    record Entrant(String label, Choice choice) {
        static Entrant of(String label, String method) {
            return new Entrant(label, Choice.of(method));
        }

        Entrant with(String key, String value) {
            return new Entrant(label, new Choice(choice.name(), choice.options().with(key, value)));
        }
    }

    /** @param recipe for a size, which is the power of two of the nodes or of the degree */
    record Series(String name, String theirSizes, IntFunction<FlowRecipe> recipe) {
        String label(int size) {
            FlowRecipe sized = recipe.apply(size);
            return sized.nodes() + " nodes"
                    + (sized.degree() == FlowRecipe.SMALL.degree() ? "" : " of degree " + sized.degree());
        }

        Grid parameters(int size) {
            FlowRecipe sized = recipe.apply(size);
            return Grid.NONE
                    .with("family", sized.family().toString())
                    .with("nodes", Integer.toString(sized.nodes()))
                    .with("degree", Integer.toString(sized.degree()))
                    .with("largestCapacity", Integer.toString(sized.largestCapacity()))
                    .with("largestCost", Integer.toString(sized.largestCost()))
                    .with("supply", Integer.toString(sized.supply()));
        }

        Race race(List<Entrant> entrants, double timeLimit, int... sizes) {
            return new Race(
                    this, entrants, timeLimit, IntStream.of(sizes).boxed().toList());
        }
    }

    /** One experiment. */
    record Race(Series series, List<Entrant> entrants, double timeLimit, List<Integer> sizes) {
        String name() {
            return series.name() + " by "
                    + entrants.stream().map(Entrant::label).collect(Collectors.joining(", "));
        }

        private Experiment experiment(int seeds) {
            List<Long> drawn = LongStream.rangeClosed(1, seeds).boxed().toList();
            List<Instances> instances = sizes.stream()
                    .<Instances>map(size -> new Instances.Generated("min-cost-flow", series.parameters(size), drawn))
                    .toList();
            return experimentOf(name(), instances, entrants, timeLimit);
        }
    }

    static List<Entrant> union(List<Entrant> some, List<Entrant> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }

    static int[] sizes(int first, int last, int step) {
        return IntStream.iterate(first, size -> size <= last, size -> size + step)
                .toArray();
    }

    Study study(int seeds, List<Claim> claims, String theirInstances, String theirLimit, String theirCode) {
        return Study.of(
                races.stream().map(race -> race.experiment(seeds)).toList(),
                Study.Origin.REGENERATED,
                claims,
                races.stream()
                        .map(race -> new Setup(
                                race.name(),
                                race.sizes().stream().map(race.series()::label).collect(Collectors.joining(", ")),
                                race.series().theirSizes(),
                                theirInstances,
                                theirLimit,
                                theirCode))
                        .toList());
    }

    /** Every entrant on the DIMACS files of a folder. A file does not say what family it is of, so no claim is tested. */
    static Study ofFiles(Path folder, List<Entrant> entrants, double timeLimit, List<Claim> claims) {
        List<Instances> files = List.of(new Instances.Matching(folder, "*.min", "min-cost-flow", Grid.NONE));
        List<Claim> untested = claims.stream()
                .map(claim -> Claim.untested(
                        claim.statement(), claim.where(), claim.published(), "the files' families are not known"))
                .toList();
        return Study.of(
                        List.of(experimentOf("files", files, entrants, timeLimit)),
                        Study.Origin.AUTHORS,
                        untested,
                        List.of())
                .withRemarks(List.of(COLD_JVM))
                .withTables(trials -> List.of(table(
                        "Seconds",
                        trials.stream()
                                .collect(Collectors.groupingBy(
                                        Trial::instance, LinkedHashMap::new, Collectors.toList())),
                        entrants,
                        Races::seconds)));
    }

    private static Experiment experimentOf(
            String name, List<Instances> instances, List<Entrant> entrants, double timeLimit) {
        return Experiment.of(name, instances)
                .withMethods(entrants.stream().map(Entrant::choice).toList())
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(timeLimit));
    }

    /** The runs on each size of a series, from the smallest on. */
    Map<String, List<Trial>> bySize(Series series, List<Trial> trials) {
        List<Race> own =
                races.stream().filter(race -> race.series().equals(series)).toList();
        List<Trial> runs = own.stream()
                .flatMap(race -> Trials.in(race.name(), trials).stream())
                .toList();
        Map<String, List<Trial>> sized = new LinkedHashMap<>();
        own.stream().flatMap(race -> race.sizes().stream()).distinct().sorted().forEach(size -> {
            List<Setting> parameters = series.parameters(size).combinations().get(0);
            sized.put(
                    series.name() + ", " + series.label(size),
                    runs.stream()
                            .filter(run -> run.variation().containsAll(parameters))
                            .toList());
        });
        return sized;
    }

    static OptionalDouble seconds(Trial trial) {
        return trial.statistic(FlowMethods.SOLVE_SECONDS);
    }

    /** With a row for each size on which at least two of the entrants met. */
    Table table(String title, List<Entrant> entrants, Function<Trial, OptionalDouble> figure, List<Trial> trials) {
        Map<String, List<Trial>> rows = new LinkedHashMap<>();
        races.stream().map(Race::series).distinct().forEach(series -> rows.putAll(bySize(series, trials)));
        rows.values()
                .removeIf(runs -> entrants.stream()
                                .filter(entrant ->
                                        !Trials.runsOf(entrant.choice(), runs).isEmpty())
                                .count()
                        < 2);
        return table(title, rows, entrants, figure);
    }

    private static Table table(
            String title,
            Map<String, List<Trial>> rows,
            List<Entrant> entrants,
            Function<Trial, OptionalDouble> figure) {
        return new Table(
                title,
                Stream.concat(Stream.of("instances"), entrants.stream().map(Entrant::label))
                        .toList(),
                rows.entrySet().stream()
                        .map(row -> Stream.concat(
                                        Stream.of(Cell.of(row.getKey())),
                                        entrants.stream()
                                                .map(entrant ->
                                                        cell(Trials.runsOf(entrant.choice(), row.getValue()), figure)))
                                .toList())
                        .toList(),
                "Means over the seeds. An empty cell was not run, and an unfinished one has a run without an optimum.");
    }

    private static Cell cell(List<Trial> runs, Function<Trial, OptionalDouble> figure) {
        OptionalDouble mean = Trials.mean(runs, figure);
        return runs.stream().allMatch(Trial::isProved)
                ? Cell.rounded(mean, mean.orElse(0) < 100 ? 3 : 0)
                : Cell.of("unfinished");
    }
}
