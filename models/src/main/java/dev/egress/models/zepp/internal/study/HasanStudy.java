package dev.egress.models.zepp.internal.study;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.models.internal.Studies;
import dev.egress.models.zepp.ZeppProblem;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What contraflow, convergence and non-preemption cost or gain. The paper's own figures are in its second part. */
public final class HasanStudy {
    public static final Paper PAPER = new Paper(
            "hasan",
            "M. H. Hasan and P. Van Hentenryck, Large-scale Zone-based Evacuation Planning, Part I:"
                    + " Models and Algorithms, doi:10.1002/net.21981",
            HasanStudy::study);

    /** What the runs of the short study may take together, which leaves time for starting their processes. */
    private static final double QUICK_SECONDS = 192;

    private static final List<String> RULES = List.of("contraflow", "convergent", "nonPreemptive");
    private static final Grid EVERY_RULE = Grid.NONE
            .with("contraflow", "false", "true")
            .with("convergent", "false", "true")
            .with("nonPreemptive", "false", "true");

    private static final FloodPlain TOWN = new FloodPlain(4, 5, 6, 2, 20, 0.6, 1.2, false, false);

    /** About the 30,000 nodes and 75,000 arcs that the paper's region has when it is expanded. */
    private static final FloodPlain REGION = new FloodPlain(16, 18, 80, 5, 100, 0.6, 1.2, false, false);

    private HasanStudy() {}

    private static Study study(Paper.Request request) {
        List<Instances> instances = request.data()
                .map(folder -> List.<Instances>of(
                        new Instances.Matching(folder, "*.json", "zepp", EVERY_RULE.with("objective", "vehicles"))))
                .orElseGet(() -> generated(request.full() ? REGION : TOWN));
        double seconds = request.full()
                ? 300
                : QUICK_SECONDS
                        / (EVERY_RULE.combinations().size()
                                * request.data()
                                        .map(folder -> Math.max(
                                                1, Studies.instanceFiles(folder).size()))
                                        .orElse(3));
        return new Study(
                Experiment.of("hasan", instances).withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds)),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                List.of(
                        "Part I prints no results, and its region is not public.",
                        "Each combination of rules is solved by our default method, and response curves"
                                + " are the scenario's or else the default steady rates."),
                List.of(),
                trials -> List.of(effects(trials)));
    }

    private static List<Instances> generated(FloodPlain recipe) {
        return LongStream.rangeClosed(1, 3)
                .<Instances>mapToObj(seed -> new Instances.Given(
                        "flood-plain-" + seed, InstanceFile.toJson(new ZeppProblem(), recipe.draw(seed)), EVERY_RULE))
                .toList();
    }

    private static Table effects(List<Trial> trials) {
        Map<String, Map<Set<String>, Trial>> byInstance = new LinkedHashMap<>();
        for (Trial trial : trials) {
            Set<String> rules = trial.variation().stream()
                    .filter(setting -> setting.value().equals("true"))
                    .map(Setting::key)
                    .collect(Collectors.toSet());
            if (trial.objective().isPresent() && trial.bound().isPresent()) {
                byInstance
                        .computeIfAbsent(trial.instance(), name -> new HashMap<>())
                        .put(rules, trial);
            }
        }
        List<List<Cell>> rows = new ArrayList<>();
        byInstance.forEach((instance, trialsByRules) -> {
            Map<Set<String>, Bracket> runs = new HashMap<>();
            trialsByRules.forEach((rules, trial) ->
                    runs.put(rules, new Bracket(OptionalDouble.of(bestPlan(rules, trialsByRules)), trial.bound())));
            for (String rule : RULES) {
                Bracket without = runs.get(Set.<String>of());
                Bracket with = runs.get(Set.of(rule));
                if (without != null && with != null) {
                    rows.add(row(instance, rule, without, with));
                }
            }
            for (String rule : RULES.subList(1, RULES.size())) {
                Bracket without = runs.get(Set.of("contraflow"));
                Bracket with = runs.get(Set.of("contraflow", rule));
                if (without != null && with != null) {
                    rows.add(row(instance, rule + ", with contraflow", without, with));
                }
            }
        });
        return new Table(
                "What each rule costs or gains",
                List.of("instance", "rule", "without", "with", "change", "at least", "at most"),
                rows,
                "The change is between the best plans that any run found. That between the optima lies"
                        + " in the range that the bounds allow.");
    }

    private record Bracket(OptionalDouble objective, OptionalDouble bound) {}

    /** A plan that was found under stricter rules counts too. */
    private static double bestPlan(Set<String> rules, Map<Set<String>, Trial> trials) {
        return trials.entrySet().stream()
                .filter(run -> run.getKey().containsAll(rules)
                        && run.getKey().contains("contraflow") == rules.contains("contraflow"))
                .mapToDouble(run -> run.getValue().objective().orElseThrow())
                .max()
                .orElseThrow();
    }

    private static List<Cell> row(String instance, String rule, Bracket without, Bracket with) {
        return List.of(
                Cell.of(instance),
                Cell.of(rule),
                Cell.of(without.objective()),
                Cell.of(with.objective()),
                change(without.objective(), with.objective()),
                change(without.bound(), with.objective()),
                change(without.objective(), with.bound()));
    }

    private static Cell change(OptionalDouble from, OptionalDouble to) {
        return from.orElseThrow() == 0
                ? Cell.NONE
                : Cell.percent(OptionalDouble.of(to.orElseThrow() / from.orElseThrow() - 1));
    }
}
