package dev.egress.models.zepp.internal.study;

import static dev.egress.models.zepp.internal.study.Variant.BC_PLAIN_CUTS;
import static dev.egress.models.zepp.internal.study.Variant.BN;
import static dev.egress.models.zepp.internal.study.Variant.MIP;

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
import java.util.stream.Stream;

/** The paper's methods beside ours, and what contraflow, convergence and non-preemption cost or gain. */
public final class HasanStudy {
    public static final Paper PAPER = new Paper(
            "hasan",
            "M. H. Hasan and P. Van Hentenryck, Large-scale Zone-based Evacuation Planning, Part I:"
                    + " Models and Algorithms, doi:10.1002/net.21981",
            HasanStudy::study);

    private static final FloodPlain HAMLET = new FloodPlain(2, 3, 2, 1, 6, 0.6, 1.2, false, false);

    /** Small enough for a proof in seconds where routes may fork, which the cost of each rule is measured from. */
    private static final FloodPlain TOWN = new FloodPlain(3, 4, 4, 2, 24, 0.6, 1.2, false, false);

    /** Too large to prove, but the flows of all its zones fit into a run's usual memory. */
    private static final FloodPlain DISTRICT = new FloodPlain(8, 10, 20, 3, 50, 0.6, 1.2, false, false);

    /** About the 30,000 nodes and 75,000 arcs that the paper's region has when it is expanded. */
    private static final FloodPlain REGION = new FloodPlain(16, 18, 80, 5, 100, 0.6, 1.2, false, false);

    /** Four of ours, and six of the paper's methods and baselines. */
    private static final int RUNS_PER_SCENARIO = 10;

    /** BN and the compact model have five million flow variables on a region. */
    private static final RunLimits FULL_LIMITS =
            RunLimits.DEFAULTS.withTimeLimit(3600).withGrace(600).withMegabytes(32 * 1024);

    private static final List<String> REMARKS = List.of(
            "Part I prints no results, and its region is not public. The scenarios are of our own recipe, or those of the data folder.",
            "Its claims have no figures, so we read \"significant\" as more than 1%, and \"very quickly\" as within a minute.",
            "The paper's methods run without our help. The method hybrid is ours.",
            "What a rule costs is judged on the smallest scenarios, since the gaps that stay open on larger ones can exceed it.",
            "On a region, BN and the compact model need more than a run's usual 4 GB, so only the full tier runs them there.",
            "Response curves are the scenario's, or else the default steady rates."
                    + " The cost of departures without pauses holds for those.");

    private static final List<String> OMISSIONS = List.of(
            "The case study and the traffic simulations are in Part II, and their data are not public.",
            "CG prices by a depth-first search over elementary routes, because closures cut a curve off at a step that depends on the"
                    + " whole route. So the paper's k shortest paths, its pricing program and its pricing with cycles are not built.",
            "The searches for the clearance time of section 9 are built but not run here, since Part I reports nothing of them.");

    private HasanStudy() {}

    private static Study study(Paper.Request request) {
        Scale small = request.data().map(folder -> given(folder, request)).orElseGet(() -> towns(request));
        List<Scale> larger = request.data().isPresent() ? List.of() : larger(request.tier());
        List<Scale> scales = Stream.concat(Stream.of(small), larger.stream()).toList();
        List<Experiment> experiments = new ArrayList<>();
        List<Setup> setups = new ArrayList<>();
        for (Scale scale : scales) {
            for (Variant variant : scale.variants()) {
                experiments.add(scale.experiment(variant));
                setups.add(scale.setup(variant));
            }
        }
        return Study.of(
                        experiments,
                        request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                        new HasanClaims(small, larger).all(),
                        setups)
                .withRemarks(REMARKS)
                .withOmissions(OMISSIONS)
                .withTables(
                        trials -> List.of(HasanTables.methods(scales, trials), HasanTables.effects(scales, trials)));
    }

    private static Scale towns(Paper.Request request) {
        FloodPlain recipe = request.tier() == Paper.Tier.TINY ? HAMLET : TOWN;
        return Scale.drawn(
                "town",
                recipe,
                request.pick(1, 6, 20, 30),
                seconds(request.pick(20, 4, 10, 600)),
                request.full(),
                List.of());
    }

    /** The last is of the paper's size. Its limit must be well above the minute that CPG is claimed to stay within. */
    private static List<Scale> larger(Paper.Tier tier) {
        return switch (tier) {
            case TINY -> List.of(Scale.drawn("region", HAMLET, 1, seconds(20), false, List.of(BC_PLAIN_CUTS)));
            case QUICK -> List.of();
            case HOUR ->
                List.of(
                        Scale.drawn("district", DISTRICT, 6, seconds(25), false, List.of(BC_PLAIN_CUTS, MIP)),
                        Scale.drawn("region", REGION, 4, seconds(100), false, List.of(BC_PLAIN_CUTS, MIP, BN)));
            case FULL -> List.of(Scale.drawn("region", REGION, 10, FULL_LIMITS, true, List.of(BC_PLAIN_CUTS)));
        };
    }

    /** Below the full tier, the folder's scenarios share the tier's time. */
    private static Scale given(Path folder, Paper.Request request) {
        int runs = RUNS_PER_SCENARIO * Math.max(1, Studies.instanceFiles(folder).size());
        RunLimits limits = seconds(request.pick(2.0 / runs, 200.0 / runs, 6000.0 / runs, 3600.0));
        List<Instances> instances = List.of(new Instances.Matching(folder, "*.json", "zepp", Grid.NONE));
        return new Scale("scenarios", "Those of the data folder", instances, limits, request.full(), List.of());
    }

    private static RunLimits seconds(double limit) {
        return RunLimits.DEFAULTS.withTimeLimit(limit);
    }
}
