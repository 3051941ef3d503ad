package dev.egress.models.zepp.internal.study;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.models.internal.Studies;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The paper's methods beside ours, and what contraflow, convergence and non-preemption cost or gain. */
public final class HasanStudy {
    public static final Paper PAPER = new Paper(
            "hasan",
            "M. H. Hasan and P. Van Hentenryck, Large-scale Zone-based Evacuation Planning, Part I:"
                    + " Models and Algorithms, doi:10.1002/net.21981",
            HasanStudy::study);

    private static final FloodPlain HAMLET = new FloodPlain(2, 3, 2, 1, 6, 0.6, 1.2, false, false);
    private static final FloodPlain TOWN = new FloodPlain(4, 5, 6, 2, 20, 0.6, 1.2, false, false);

    /** About the 30,000 nodes and 75,000 arcs that the paper's region has when it is expanded. */
    private static final FloodPlain REGION = new FloodPlain(16, 18, 80, 5, 100, 0.6, 1.2, false, false);

    /** Four of ours, and six of the paper's methods and baselines. */
    private static final int RUNS_PER_SCENARIO = 10;

    private static final RunLimits COMPACT_LIMITS =
            RunLimits.DEFAULTS.withTimeLimit(3 * 3600).withGrace(600).withMegabytes(32 * 1024);

    private static final List<String> REMARKS = List.of(
            "Part I prints no results, and its region is not public. The scenarios are of our own recipe, or those of the data folder.",
            "Its claims have no figures, so we read \"significant\" as more than 1%, and \"very quickly\" as within a minute.",
            "The paper's methods run without our help. The method hybrid is ours.",
            "Response curves are the scenario's, or else the default steady rates. The cost of departures without pauses holds for those.");

    private static final List<String> OMISSIONS = List.of(
            "The case study and the traffic simulations are in Part II, and their data are not public.",
            "CG prices by a depth-first search over elementary routes, because closures cut a curve off at a step that depends on the"
                    + " whole route. So the paper's k shortest paths, its pricing program and its pricing with cycles are not built.",
            "The searches for the clearance time of section 9 are built but not run here, since Part I reports nothing of them.");

    private HasanStudy() {}

    private static Study study(Paper.Request request) {
        Scale small = request.data().map(folder -> given(folder, request)).orElseGet(() -> towns(request));
        Optional<Scale> large = request.data().isPresent() || request.tier() == Paper.Tier.QUICK
                ? Optional.empty()
                : Optional.of(regions(request));
        List<Scale> scales = Stream.concat(Stream.of(small), large.stream()).toList();
        List<Experiment> experiments = new ArrayList<>();
        List<Setup> setups = new ArrayList<>();
        for (Scale scale : scales) {
            for (Variant variant : scale.variants()) {
                Experiment experiment = scale.experiment(variant);
                experiments.add(experiment);
                setups.add(scale.setup(experiment.name()));
            }
        }
        Optional<Experiment> compact = large.filter(scale -> request.tier() != Paper.Tier.HOUR)
                .map(scale -> Experiment.of("regions, compact model", scale.instances())
                        .withMethods(List.of(Variant.MIP))
                        .withLimits(COMPACT_LIMITS));
        compact.ifPresent(experiment -> {
            experiments.add(experiment);
            setups.add(large.orElseThrow().setup(experiment.name()));
        });
        return Study.of(
                        experiments,
                        request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                        new HasanClaims(small, large, compact.map(Experiment::name)).all(),
                        setups)
                .withRemarks(REMARKS)
                .withOmissions(OMISSIONS)
                .withTables(trials -> List.of(HasanTables.methods(scales, trials), HasanTables.effects(scales, trials)));
    }

    private static Scale towns(Paper.Request request) {
        FloodPlain recipe = request.tier() == Paper.Tier.TINY ? HAMLET : TOWN;
        List<Instances> instances = Scale.drawn("town", recipe, request.pick(1, 6, 14, 30));
        return new Scale("towns", Scale.sizesOf(recipe), instances, request.pick(20, 4, 12, 300), request.full(), true);
    }

    /** Outside the tiny tier, the limit must be well above the minute that CPG is claimed to stay within. */
    private static Scale regions(Paper.Request request) {
        FloodPlain recipe = request.tier() == Paper.Tier.TINY ? HAMLET : REGION;
        List<Instances> instances = Scale.drawn("region", recipe, request.pick(1, 0, 6, 10));
        return new Scale("regions", Scale.sizesOf(recipe), instances, request.pick(20, 0, 100, 3600), request.full(), false);
    }

    /** Below the full tier, the folder's scenarios share the tier's time. */
    private static Scale given(Path folder, Paper.Request request) {
        int runs = RUNS_PER_SCENARIO * Math.max(1, Studies.instanceFiles(folder).size());
        double seconds = request.pick(2.0 / runs, 200.0 / runs, 6000.0 / runs, 3600.0);
        List<Instances> instances = List.of(new Instances.Matching(folder, "*.json", "zepp", Grid.NONE));
        return new Scale("scenarios", "Those of the data folder", instances, seconds, request.full(), true);
    }
}
