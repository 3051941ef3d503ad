package dev.egress.models.lossy;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Summary;
import dev.egress.models.internal.SeededRuns;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tables 1 to 4: each method's plan against the best that any of them found, on the paper's grids. */
final class QualityStudy {
    static final Paper PAPER = new Paper(
            "goerigk-losses",
            "M. Goerigk and I. A. Ndiaye, Robust flows with losses and improvability in evacuation planning, Tables 1 to 4",
            QualityStudy::study);

    static final String BAD_NODES = "badNodes";

    private static final int SET_SIZE = 20;
    private static final List<String> EVERY_K = List.of("2", "8", "16");
    private static final List<String> EXTREME_K = List.of("2", "16");
    private static final List<Contender> ON_SMALL = List.of(
            Contender.EX,
            Contender.EX_L,
            Contender.LOC_TL,
            Contender.ROLL_TL,
            Contender.OPTIMISTIC,
            Contender.PESSIMISTIC);
    private static final List<Contender> ON_MIDDLE =
            List.of(Contender.EX, Contender.LOC_TL, Contender.ROLL_TL, Contender.OPTIMISTIC, Contender.PESSIMISTIC);
    private static final List<Contender> ON_LARGE = List.of(Contender.EX, Contender.ROLL_TL, Contender.AFF);

    private QualityStudy() {}

    /** An experiment, with the sides of the paper's grids that it stands for. No claim rests on the sample. */
    enum Band {
        SAMPLE("all methods", 4, 4),
        SMALL("small grids", 4, 5),
        MIDDLE("middle grids", 6, 9),
        LARGE("large grids", 10, 18);

        private final String experiment;
        private final int first;
        private final int last;

        Band(String experiment, int first, int last) {
            this.experiment = experiment;
            this.first = first;
            this.last = last;
        }

        List<Trial> runs(List<Trial> trials) {
            return Trials.in(experiment, trials);
        }
    }

    /** The first {@code count} grids of each side. Half of the seconds are for the search. */
    private record Part(
            Band band, int first, int last, int count, List<String> badNodes, List<Contender> methods, double seconds) {
        static Part of(Band band, int count, List<String> badNodes, List<Contender> methods, double seconds) {
            return new Part(band, band.first, band.last, count, badNodes, methods, seconds);
        }

        Part onSide(int side) {
            return new Part(band, side, side, count, badNodes, methods, seconds);
        }

        Experiment experiment() {
            return Experiment.of(
                            band.experiment,
                            IntStream.rangeClosed(first, last)
                                    .mapToObj(this::grids)
                                    .toList())
                    .withMethods(methods.stream().map(Contender::method).toList())
                    .withSolvers(List.of(Choice.of("scip")))
                    .withSettings(List.of(
                            new Setting("evaluationShare", "0.5"),
                            new Setting("evaluationSeconds", band == Band.LARGE ? "10" : "5")))
                    .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds));
        }

        /** The seeds run on from side to side, since grids of one seed would share their nodes' data. */
        private Instances grids(int side) {
            long from = 1L + (long) SET_SIZE * Math.max(0, side - Band.SMALL.first);
            return new Instances.Generated(
                    "lossy-flow",
                    Grid.NONE.with(BAD_NODES, badNodes.toArray(String[]::new)).with("side", Integer.toString(side)),
                    LongStream.range(from, from + count).boxed().toList());
        }

        Setup setup() {
            return new Setup(
                    band.experiment,
                    sizes(first, last, badNodes),
                    sizes(band.first, band.last, EVERY_K),
                    Integer.toString((band.last - band.first + 1) * SET_SIZE * EVERY_K.size()),
                    "120 s, and 120 s to evaluate the plan",
                    "CPLEX 12.6 on 1 thread");
        }

        private static String sizes(int first, int last, List<String> badNodes) {
            return (first == last ? "side " + first : "sides " + first + " to " + last) + ", K = "
                    + String.join(", ", badNodes);
        }
    }

    private static List<Part> parts(Paper.Tier tier) {
        return switch (tier) {
            case TINY ->
                List.of(
                        Part.of(Band.SMALL, 1, EXTREME_K, Contender.ALL, 10).onSide(2),
                        Part.of(Band.MIDDLE, 1, List.of("2"), ON_MIDDLE, 10).onSide(3),
                        Part.of(Band.LARGE, 1, List.of("16"), ON_LARGE, 10).onSide(3));
            case QUICK ->
                List.of(
                        Part.of(Band.SMALL, 4, EXTREME_K, ON_SMALL, 4).onSide(4),
                        Part.of(Band.SAMPLE, 1, List.of("8"), Contender.ALL, 2.5));
            case HOUR ->
                List.of(
                        Part.of(Band.SMALL, 6, EXTREME_K, ON_SMALL, 16),
                        Part.of(Band.MIDDLE, 3, List.of("2"), ON_MIDDLE, 40),
                        Part.of(Band.LARGE, 1, List.of("16"), ON_LARGE, 100),
                        Part.of(Band.SAMPLE, 2, EVERY_K, Contender.ALL, 5));
            case FULL ->
                Stream.of(Band.SMALL, Band.MIDDLE, Band.LARGE)
                        .map(band -> Part.of(band, SET_SIZE, EVERY_K, Contender.ALL, 240))
                        .toList();
        };
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException("the paper's instances are not published, so 'goerigk-losses' takes no --data");
        }
        List<Part> parts = parts(request.tier());
        return Study.of(
                        parts.stream().map(Part::experiment).toList(),
                        Study.Origin.REGENERATED,
                        QualityClaims.all(parts.stream().map(Part::band).toList()),
                        parts.stream().map(Part::setup).toList())
                .withRemarks(
                        List.of(
                                "Half of each run's time is for the search, and half for the worst case of its plan. Where that is not"
                                        + " proved, the plan counts with the worst scenario found, which may overstate it. The paper's"
                                        + " evaluation has a time limit too.",
                                "The paper does not state its lazy cut, so that of the EX-L methods is ours.",
                                "The published figures are worked out from the paper's means for the sides that each rule names."))
                .withTables(trials -> List.of(
                        quality("Table 1: the exact methods", Contender.EXACT, trials),
                        quality("Table 2: rollout and local search", Contender.SEARCHES, trials),
                        quality("Table 3: one-shot and affine", Contender.ONE_SHOTS, trials),
                        effort(trials)))
                .withOmissions(
                        List.of(
                                "The study of Nice in section 5.2, with Figure 4, is missing, because its data is not published."));
    }

    /** A run's value over the best of any of these runs on its instance. A failed run counts as 0. */
    static Function<Trial, OptionalDouble> qualityAmong(List<Trial> trials) {
        Map<List<Setting>, Double> best = trials.stream()
                .collect(Collectors.toMap(
                        Trial::variation, run -> run.objective().orElse(0), Math::max));
        return run -> {
            double most = best.getOrDefault(run.variation(), 0.0);
            return most > 0 ? OptionalDouble.of(run.objective().orElse(0) / most) : OptionalDouble.empty();
        };
    }

    private static Table table(
            String title,
            Stream<String> columns,
            List<Trial> trials,
            Function<List<Trial>, Stream<OptionalDouble>> figures,
            String note) {
        Map<List<String>, List<Trial>> bySize = trials.stream()
                .collect(Collectors.groupingBy(
                        run -> List.of(
                                run.experiment(),
                                SeededRuns.parameter(run, BAD_NODES),
                                SeededRuns.parameter(run, "side")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return new Table(
                title,
                Stream.concat(Stream.of("experiment", "K", "side"), columns).toList(),
                bySize.entrySet().stream()
                        .map(size -> Stream.concat(
                                        size.getKey().stream().map(Cell::of),
                                        figures.apply(size.getValue()).map(figure -> Cell.rounded(figure, 2)))
                                .toList())
                        .toList(),
                note);
    }

    private static Table quality(String title, List<Contender> columns, List<Trial> trials) {
        return table(
                title,
                Stream.concat(columns.stream().map(Contender::label), Stream.of("estimated (%)")),
                trials,
                own -> Stream.concat(
                        columns.stream().map(contender -> Trials.mean(contender.runs(own), qualityAmong(own))),
                        Stream.of(Trials.percentage(
                                own,
                                run -> run.summary().filter(Summary::estimated).isPresent()))),
                "The mean of a plan's worst case over the best one for its instance, or blank if the method was not run. The last"
                        + " column has the share of all methods' plans whose worst case was not proved.");
    }

    private static Table effort(List<Trial> trials) {
        List<String> statistics =
                List.of(ExactSearches.WORST_CASES, ExactSearches.WORST_CASE_SECONDS, ExactSearches.MASTER_SECONDS);
        return table(
                "Table 4: the work of EX",
                Stream.concat(statistics.stream(), Stream.of("proved (%)")),
                Contender.EX.runs(trials),
                own -> Stream.concat(
                        statistics.stream().map(name -> Trials.mean(own, run -> run.statistic(name))),
                        Stream.of(Trials.percentage(own, Trial::isProved))),
                "");
    }
}
