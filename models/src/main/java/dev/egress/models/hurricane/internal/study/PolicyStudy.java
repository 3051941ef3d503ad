package dev.egress.models.hurricane.internal.study;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.util.ArrayList;
import java.util.List;

/** The multi-stage policy against the two-stage ones, on unseen storms from the forecast and from the chain. */
record PolicyStudy(Paper.Request request, Storm storm) {
    static final String FORECAST = "forecast storms";
    static final String CHAIN = "chain storms";
    static final String PAPERS_METHODS = "the paper's methods";
    static final String FIXED_LANDFALL = "fixed landfall";

    Coasts coasts() {
        return new Coasts(request, request.pick(1, 4, storm.pick(8, 7), 3));
    }

    /** An hour on the authors' Ian has time for the baseline alone. */
    boolean variesCosts() {
        return coasts().areAuthors()
                ? request.pick(false, false, storm == Storm.FLORENCE, true)
                : request.tier() != Paper.Tier.QUICK;
    }

    private int storms() {
        return request.pick(4, 100, coasts().areAuthors() ? 1000 : 400, 10_000);
    }

    private int stallIterations() {
        return request.pick(5, 30, 100, 1000);
    }

    private double seconds() {
        return coasts().areAuthors() ? request.pick(270, 270, storm.pick(600, 1500), 0) : request.pick(20, 20, 90, 0);
    }

    Study study() {
        List<Configuration> few = request.full() ? Configuration.ALL : List.of(Configuration.BASELINE);
        List<Configuration> many = variesCosts() && !request.full() ? Configuration.COMPARED : few;
        List<Experiment> experiments = new ArrayList<>(List.of(experiment(FORECAST, storm, many, "decompose")));
        if (coasts().tooShort().isEmpty()) {
            experiments.add(experiment(CHAIN, storm, few, "decompose"));
            experiments.add(experiment(PAPERS_METHODS, storm, few, "sddp"));
            if (storm == Storm.IAN) {
                experiments.add(
                        experiment(FIXED_LANDFALL, Storm.FLORENCE, List.of(Configuration.BASELINE), "decompose"));
            }
        }
        List<Setup> setups = experiments.stream()
                .map(Experiment::name)
                .map(name -> coasts().setup(
                                name,
                                name.equals(FIXED_LANDFALL) ? Storm.FLORENCE : storm,
                                details(storms(), stallIterations()),
                                details(10_000, 1000)))
                .toList();
        List<String> remarks = new ArrayList<>(coasts().remarks());
        remarks.add(
                "The method decompose is ours. The method sddp is the paper's SDDP, with its Benders for the two-stage plan.");
        remarks.add(
                "Training gets half of a run's limit. Where that ends it, the savings are understated: see the last table.");
        return Study.of(experiments, coasts().origin(), new PolicyClaims(this).all(), setups)
                .withRemarks(remarks)
                .withTables(trials -> new PolicyTables(storm, trials).all())
                .withOmissions(
                        List.of(
                                storm.pick("Figure 4", "Figure 5")
                                        + ", the maps of the open shelters, is not drawn here."
                                        + " The report of a single solve has such a map.",
                                "The rolling horizon is not run, because the paper reports no results for it. It is the method rolling."));
    }

    private static String details(int storms, int stallIterations) {
        return ", " + storms + " unseen storms; training ends after " + stallIterations
                + " iterations without progress";
    }

    private Experiment experiment(String name, Storm on, List<Configuration> configurations, String method) {
        return Experiment.of(name, coasts().instances(on, configurations, Hurricane.Planning.MULTI_STAGE))
                .withMethods(
                        List.of(new Choice(method, Grid.NONE.with("onChain", Boolean.toString(name.equals(CHAIN))))))
                .withSettings(List.of(
                        new Setting("storms", Integer.toString(storms())),
                        new Setting("paths", Integer.toString(storms())),
                        new Setting("controlPaths", "0"),
                        new Setting("stallIterations", Integer.toString(stallIterations()))))
                .withLimits(coasts().limits(seconds()));
    }
}
