package dev.egress.models.lossy;

import dev.egress.modeling.InputException;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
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

    private static final List<String> BAD_NODES = List.of("2", "8", "16");
    private static final Contender EX = new Contender("EX", Choice.of("ex"));
    private static final List<Contender> EXACT = Stream.of(
                    List.of(EX), evaluators("ex-l", "EX-L", "EX-L-TL", "EX-L-LOC"))
            .flatMap(List::stream)
            .toList();
    private static final List<Contender> SEARCHES = Stream.concat(
                    evaluators("local-search", "LOC-EX", "LOC-TL", "LOC-LOC").stream(),
                    evaluators("rollout", "ROLL-EX", "ROLL-TL", "ROLL-LOC").stream())
            .toList();
    private static final List<Contender> ONE_SHOTS = List.of(
            oneShot("W(0)", "weight", "0.0"),
            oneShot("W(0.5)", "weight", "0.5"),
            oneShot("W(1)", "weight", "1.0"),
            oneShot("W(K/n)", "spread", "all"),
            oneShot("W(K/√n)", "spread", "root"),
            new Contender("AFF", Choice.of("affine")));

    /** The paper's means over all sizes, and over the grids of side 4, for each number of bad nodes. */
    private static final List<Means> PUBLISHED = List.of(
            new Means("EX", List.of(0.97, 0.87, 0.80), List.of(1.0, 1.0, 1.0)),
            new Means("EX-L", List.of(0.80, 0.51, 0.47), List.of(1.0, 1.0, 1.0)),
            new Means("ROLL-TL", List.of(0.91, 0.90, 0.94), List.of(0.99, 1.0, 1.0)),
            new Means("W(K/√n)", List.of(0.82, 0.85, 0.90), List.of(0.93, 0.98, 1.0)),
            new Means("AFF", List.of(0.50, 0.56, 0.61), List.of(0.90, 0.98, 1.0)));

    private record Contender(String label, Choice method) {}

    private record Means(String label, List<Double> overAll, List<Double> onSideFour) {}

    private QualityStudy() {}

    private static List<Contender> evaluators(String method, String exact, String timed, String swap) {
        BiFunction<String, String, Contender> with =
                (label, evaluator) -> new Contender(label, new Choice(method, Grid.NONE.with("evaluator", evaluator)));
        return List.of(with.apply(exact, "exact"), with.apply(timed, "timed"), with.apply(swap, "swap"));
    }

    private static Contender oneShot(String label, String option, String value) {
        return new Contender(label, new Choice("one-shot", Grid.NONE.with(option, value)));
    }

    private static List<Contender> contenders() {
        return Stream.of(EXACT, SEARCHES, ONE_SHOTS).flatMap(List::stream).toList();
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException("the paper's instances are not published, so 'goerigk-losses' takes no --data");
        }
        boolean full = request.full();
        String[] sides = IntStream.rangeClosed(4, full ? 18 : 4)
                .mapToObj(Integer::toString)
                .toArray(String[]::new);
        Grid sizes =
                Grid.NONE.with("badNodes", BAD_NODES.toArray(String[]::new)).with("side", sides);
        List<Long> seeds = LongStream.rangeClosed(1, full ? 20 : 1).boxed().toList();
        List<Instances> grids = List.of(new Instances.Generated("lossy-flow", sizes, seeds));
        Experiment experiment = Experiment.of("goerigk-losses", grids)
                .withMethods(contenders().stream().map(Contender::method).toList())
                .withSolvers(List.of(Choice.of("scip")))
                .withSettings(List.of(new Setting("evaluationShare", "0.5")))
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(full ? 240 : 6));
        return new Study(
                experiment,
                Study.Origin.REGENERATED,
                List.of(
                        "Half of each run's time is for the search, and half for the exact worst case of its plan.",
                        "A timed evaluation gets 5 s on all grids, where the paper allows 10 s from side 10."),
                PUBLISHED.stream()
                        .flatMap(means ->
                                IntStream.range(0, BAD_NODES.size()).mapToObj(at -> published(means, at, full)))
                        .toList(),
                trials -> List.of(
                        quality("Table 1: the exact methods", EXACT, trials),
                        quality("Table 2: rollout and local search", SEARCHES, trials),
                        quality("Table 3: one-shot and affine", ONE_SHOTS, trials),
                        effort(trials)));
    }

    private static Study.Published published(Means means, int at, boolean full) {
        Contender contender = contenders().stream()
                .filter(known -> known.label().equals(means.label()))
                .findFirst()
                .orElseThrow();
        Predicate<Trial> ofThisK = trial -> setting(trial, "badNodes").equals(BAD_NODES.get(at));
        return new Study.Published(
                means.label() + ", K = " + BAD_NODES.get(at) + (full ? "" : ", side 4"),
                (full ? means.overAll() : means.onSideFour()).get(at),
                trials -> quality(contender, trials.stream().filter(ofThisK).toList()));
    }

    private static String setting(Trial trial, String key) {
        return Setting.find(trial.variation(), key).orElse("");
    }

    /** An estimate overstates a plan, so it counts for nothing. */
    private static double exactValue(Trial trial) {
        return trial.summary()
                .filter(summary -> !summary.estimated())
                .map(summary -> summary.objective().orElse(0))
                .orElse(0.0);
    }

    private static OptionalDouble quality(Contender contender, List<Trial> trials) {
        Map<List<Setting>, Double> best =
                trials.stream().collect(Collectors.toMap(Trial::variation, QualityStudy::exactValue, Math::max));
        return Trials.mean(Trials.runsOf(contender.method(), trials), trial -> {
            double most = best.getOrDefault(trial.variation(), 0.0);
            return most > 0 ? OptionalDouble.of(exactValue(trial) / most) : OptionalDouble.empty();
        });
    }

    private static Table table(
            String title,
            Stream<String> columns,
            List<Trial> trials,
            Function<List<Trial>, Stream<OptionalDouble>> figures,
            String note) {
        Map<List<String>, List<Trial>> bySize = trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> List.of(setting(trial, "badNodes"), setting(trial, "side")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return new Table(
                title,
                Stream.concat(Stream.of("K", "side"), columns).toList(),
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
                columns.stream().map(Contender::label),
                trials,
                own -> columns.stream().map(contender -> quality(contender, own)),
                "The mean of a plan's exact worst case over the best one for its instance. A plan whose"
                        + " worst case was not proved counts as 0.");
    }

    private static Table effort(List<Trial> trials) {
        return table(
                "Table 4: the work of EX",
                Stream.of(ExactSearches.WORST_CASES, ExactSearches.WORST_CASE_SECONDS, "seconds", "proved (%)"),
                Trials.runsOf(EX.method(), trials),
                own -> Stream.of(
                        Trials.mean(own, trial -> trial.statistic(ExactSearches.WORST_CASES)),
                        Trials.mean(own, trial -> trial.statistic(ExactSearches.WORST_CASE_SECONDS)),
                        Trials.mean(own, Trial::seconds),
                        Trials.percentage(own, Trial::isProved)),
                "");
    }
}
