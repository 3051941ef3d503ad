package dev.egress.models.mincost;

import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Király and Kovács's comparisons of algorithms, steps and pivot rules, and the effect of each of Goldberg's heuristics. */
final class FlowStudies {
    static final List<Paper> PAPERS = List.of(
            new Paper(
                    "kiraly-kovacs",
                    "Z. Király and P. Kovács, Efficient implementations of minimum-cost flow algorithms",
                    FlowStudies::algorithms),
            new Paper(
                    "goldberg",
                    "A. V. Goldberg, An efficient implementation of a scaling minimum-cost flow algorithm",
                    FlowStudies::heuristics));

    private static final List<String> HEURISTICS = List.of("priceUpdates", "priceRefinement", "arcFixing", "lookahead");
    private static final String REMARK =
            "Times are of the algorithm alone, but in a new JVM, which slows the small runs most.";

    private FlowStudies() {}

    /** A method with its options, and its heading in a table. */
    private record Entrant(String label, Choice choice) {
        static Entrant of(String label, String method) {
            return new Entrant(label, Choice.of(method));
        }

        Entrant with(String key, String value) {
            return new Entrant(label, new Choice(choice.name(), choice.options().with(key, value)));
        }

        boolean ran(Trial trial) {
            return trial.method().equals(choice.name())
                    && choice.options().combinations().contains(trial.options());
        }
    }

    private static Study algorithms(Paper.Request request) {
        Entrant scaling = Entrant.of("COS", "cost-scaling");
        Entrant simplex = Entrant.of("NS", "simplex");
        List<Entrant> algorithms = List.of(
                Entrant.of("SCC", "simple-cancelling"),
                Entrant.of("MMCC", "mean-cancelling"),
                Entrant.of("CAT", "cancel-and-tighten"),
                Entrant.of("SSP", "successive-paths"),
                Entrant.of("CAS", "capacity-scaling"),
                scaling,
                simplex);
        List<Entrant> steps = List.of(
                new Entrant("COS-PR", scaling.with("step", "push").choice()),
                new Entrant("COS-AR", scaling.with("step", "augment").choice()),
                scaling);
        List<Entrant> rules = List.of(
                rule("NS-BE", "best-eligible"),
                rule("NS-FE", "first-eligible"),
                simplex,
                rule("NS-CL", "candidate-list"),
                rule("NS-AL", "altering-list"));
        Grid sizes = request.full() ? sizes(10, 20) : sizes(10, 12);
        Grid families = request.full()
                ? sizes.with("family", "netgen", "goto", "road")
                : sizes.with("family", "netgen", "goto");
        List<Study.Published> published = List.of(
                ratio("netgen", algorithms.get(2), scaling, 2.14 / 0.13),
                ratio("netgen", algorithms.get(3), scaling, 1.50 / 0.13),
                ratio("netgen", algorithms.get(4), scaling, 3.15 / 0.13),
                ratio("netgen", simplex, scaling, 0.05 / 0.13),
                ratio("goto", simplex, scaling, 0.25 / 0.60),
                ratio("goto", steps.get(1), scaling, 2.48 / 0.60),
                ratio("netgen", rules.get(0), simplex, 3.40 / 0.05),
                ratio("netgen", rules.get(1), simplex, 0.14 / 0.05));
        return new Study(
                experiment(
                        "kiraly-kovacs",
                        request,
                        families,
                        3,
                        Stream.of(algorithms, steps, rules)
                                .flatMap(List::stream)
                                .toList()),
                origin(request),
                List.of(REMARK, "Of the paper's families, only those of degree 8 and the roads are imitated."),
                published,
                trials -> List.of(
                        table("Algorithms (Tables 3, 7 and 9)", algorithms, trials),
                        table("Steps of cost scaling (Tables 11 and 12)", steps, trials),
                        table("Pivot rules (Tables 13 and 14)", rules, trials)));
    }

    private static Entrant rule(String label, String rule) {
        return Entrant.of(label, "simplex").with("rule", rule);
    }

    private static Study heuristics(Paper.Request request) {

        List<Entrant> entrants = new ArrayList<>(List.of(without("CS", List.of())));
        HEURISTICS.forEach(heuristic -> entrants.add(without("no " + heuristic, List.of(heuristic))));
        entrants.addAll(List.of(without("none", HEURISTICS), Entrant.of("NS", "simplex")));
        Grid families = (request.full() ? sizes(8, 16) : sizes(12, 14))
                .with("family", "goto", "grid", "netgen")
                .with("largestCapacity", "16384")
                .with("largestCost", "4096");
        return new Study(
                experiment("goldberg", request, families, 4, entrants),
                origin(request),
                List.of(
                        REMARK,
                        "The paper compares its code CS, which has all four heuristics, with codes that"
                                + " are not available. It prints no times without them.",
                        "The grid is its square one, and netgen has Király and Kovács's shape, not that of NETGEN-HI or NETGEN-LO."),
                List.of(),
                trials -> List.of(table("Cost scaling without each heuristic", entrants, trials)));
    }

    private static Entrant without(String label, List<String> heuristics) {
        Entrant entrant = Entrant.of(label, "cost-scaling").with("step", "push").with("factor", "12");
        for (String heuristic : HEURISTICS) {
            entrant = entrant.with(heuristic, Boolean.toString(!heuristics.contains(heuristic)));
        }
        return entrant;
    }

    private static Grid sizes(int firstPower, int lastPower) {
        return Grid.NONE.with(
                "nodes",
                IntStream.iterate(firstPower, power -> power <= lastPower, power -> power + 2)
                        .mapToObj(power -> Integer.toString(1 << power))
                        .toArray(String[]::new));
    }

    private static Study.Origin origin(Paper.Request request) {
        return request.data().isPresent() ? Study.Origin.AUTHORS : Study.Origin.REGENERATED;
    }

    private static Experiment experiment(
            String name, Paper.Request request, Grid parameters, int fullSeeds, List<Entrant> entrants) {
        Instances instances = request.data()
                .<Instances>map(folder -> new Instances.Matching(folder, "*.min", "min-cost-flow", Grid.NONE))
                .orElseGet(() -> new Instances.Generated(
                        "min-cost-flow",
                        parameters,
                        LongStream.rangeClosed(1, request.full() ? fullSeeds : 1)
                                .boxed()
                                .toList()));
        return Experiment.of(name, List.of(instances))
                .withMethods(entrants.stream().map(Entrant::choice).distinct().toList())
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(request.full() ? 3600 : 4));
    }

    private static String row(Trial trial) {
        return Setting.find(trial.variation(), "family")
                .map(family ->
                        family + " " + Setting.find(trial.variation(), "nodes").orElseThrow())
                .orElse(trial.instance());
    }

    /** Empty unless every run ended in time. */
    private static OptionalDouble seconds(String row, Entrant entrant, List<Trial> trials) {
        List<Trial> own = trials.stream()
                .filter(trial -> row(trial).equals(row) && entrant.ran(trial))
                .toList();
        return own.stream().allMatch(trial -> trial.objective().isPresent())
                ? Trials.mean(own, trial -> trial.statistic(FlowMethods.SOLVE_SECONDS))
                : OptionalDouble.empty();
    }

    private static Study.Published ratio(String family, Entrant one, Entrant other, double value) {
        String row = family + " 4096";
        return new Study.Published(
                "time of " + one.label() + " over " + other.label() + ", " + row,
                Math.round(100 * value) / 100.0,
                trials -> seconds(row, one, trials).stream()
                        .flatMap(time -> seconds(row, other, trials).stream().map(base -> time / base))
                        .findFirst());
    }

    private static Table table(String title, List<Entrant> entrants, List<Trial> trials) {
        return new Table(
                title,
                Stream.concat(Stream.of("instances"), entrants.stream().map(Entrant::label))
                        .toList(),
                trials.stream()
                        .map(FlowStudies::row)
                        .distinct()
                        .sorted(Comparator.comparing(row -> row.replaceAll(" \\d+$", "")))
                        .map(row -> Stream.concat(
                                        Stream.of(Cell.of(row)),
                                        entrants.stream()
                                                .map(entrant -> Cell.rounded(seconds(row, entrant, trials), 3)))
                                .toList())
                        .toList(),
                "Mean seconds. A cell is empty where a run found no optimum, as at the time limit.");
    }
}
