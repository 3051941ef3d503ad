package dev.egress.models.hurricane.internal.study;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneRecipe;
import dev.egress.models.hurricane.HurricaneProblem;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Interval;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The independent instances of a study: so many generated coasts, or the authors' one for each storm. A generated coast has the same towns
 * and shelters with either landfall.
 */
record Coasts(Paper.Request request, int count) {
    private static final int PAPERS_SCENARIOS = 100;

    boolean areAuthors() {
        return request.data().isPresent();
    }

    Study.Origin origin() {
        return areAuthors() ? Study.Origin.AUTHORS : Study.Origin.REGENERATED;
    }

    /** The full tier has the paper's six hours in place of these seconds. */
    RunLimits limits(double seconds) {
        return request.full()
                ? RunLimits.DEFAULTS.withTimeLimit(21_600).withGrace(600).withMegabytes(8192)
                : RunLimits.DEFAULTS.withTimeLimit(seconds).withGrace(20);
    }

    private int scenarios() {
        return request.tier() == Paper.Tier.TINY && !areAuthors() ? 3 : PAPERS_SCENARIOS;
    }

    /** The authors' stored chain has much milder storms than their scenarios, so one is worked out from the forecast. */
    List<Instances> instances(Storm storm, List<Configuration> configurations, Hurricane.Planning model) {
        List<Instances> all = new ArrayList<>();
        for (int seed = 1; seed <= (areAuthors() ? 1 : count); seed++) {
            Hurricane hurricane = areAuthors()
                    ? storm.read(request.data().orElseThrow())
                    : storm.size(request).draw(seed);
            String json = InstanceFile.toJson(new HurricaneProblem(), hurricane);
            for (Configuration configuration : configurations) {
                Grid posed = configuration.overrides().with("model", model.toString());
                all.add(
                        areAuthors()
                                ? new Instances.Given(storm.label(), json, posed.with("chain", "null"))
                                : new Instances.Given(
                                        "coast " + seed,
                                        json,
                                        posed.with("scenarioCount", Integer.toString(scenarios()))));
            }
        }
        return all;
    }

    /** The details say what else sets the size of the experiment, such as the number of simulated storms. */
    Setup setup(String experiment, Storm storm, String ourDetails, String theirDetails) {
        return new Setup(
                experiment,
                sizes(areAuthors() ? storm.papersSize() : storm.size(request), scenarios()) + ourDetails,
                sizes(storm.papersSize(), PAPERS_SCENARIOS) + theirDetails,
                "13 cost configurations of " + storm.label(),
                "21,600 s to solve each model, without the simulations",
                "Gurobi 10.0, called from Python, on a machine with 64 cores");
    }

    private static String sizes(HurricaneRecipe size, int scenarios) {
        return size.demandPoints() + " demand points, " + size.shelters() + " shelters, " + size.periods()
                + " periods, " + size.states() + " states for each error of the track, " + scenarios + " scenarios";
    }

    /**
     * The mean of a figure that is worked out from each coast's runs. The authors have one coast, so there the interval is that of its
     * simulated storms, if the figure has one.
     */
    Measure measure(String what, String unit, Function<List<Trial>, Optional<Estimate>> figure) {
        return areAuthors()
                ? Measure.single(
                        what,
                        trials -> figure.apply(trials)
                                .map(found -> new Interval(found.mean(), found.lower(), found.upper(), 1, unit)))
                : Measure.mean(
                        what, unit, trials -> ofEach(trials, figure.andThen(found -> found.map(Estimate::mean))));
    }

    Measure ratio(String what, Function<List<Trial>, Optional<Double>> figure) {
        return areAuthors()
                ? Measure.single(
                        what, trials -> figure.apply(trials).map(found -> Interval.exactly(found, 1, " times")))
                : Measure.geometricMean(what, trials -> ofEach(trials, figure));
    }

    private static List<Double> ofEach(List<Trial> trials, Function<List<Trial>, Optional<Double>> figure) {
        return trials.stream()
                .collect(Collectors.groupingBy(Trial::instance, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(runs -> figure.apply(runs).stream())
                .toList();
    }

    /** A claim with its rule, unless there is a reason why these runs cannot test it. */
    static Claim unless(Optional<String> obstacle, Claim claim) {
        return obstacle.map(reason -> Claim.untested(claim.statement(), claim.where(), claim.published(), reason))
                .orElse(claim);
    }

    /** Why no claim can be tested, if none can. */
    Optional<String> tooShort() {
        return Optional.of("five minutes are too few to train a policy on the authors' data")
                .filter(reason -> areAuthors() && request.tier().compareTo(Paper.Tier.HOUR) < 0);
    }

    List<String> remarks() {
        return areAuthors()
                ? List.of(
                        "The authors' files are not those behind the paper's tables, so compare percentages, not costs.",
                        "The chain is worked out from the forecast, because the authors' stored one has much milder storms"
                                + " than their scenarios.",
                        "There is one instance of each storm. An interval is that of its simulated storms, and a figure of"
                                + " the algorithms has none.")
                : List.of(
                        "Each coast counts as one observation, however many cost configurations it is run in.",
                        "Without --full, the chain has fewer states than the paper's. That counts against the multi-stage policy"
                                + " on storms from the forecast.");
    }
}
