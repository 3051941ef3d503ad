package dev.egress.models.endpptc.internal.study;

import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trials;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sections 5.3 to 5.5 of the paper: its exact methods, the cost of ignoring congestion, and what the optima look like. */
public final class DesignStudy {
    static final String CITATION =
            "A. Moreno, V. Bélanger, M. Cherkesly and M.-È. Rancourt, Evacuation network design and planning under traffic congestion";
    public static final Paper PAPER = new Paper("moreno", CITATION, request -> new DesignStudy(request).study());

    static final String OPTIMA = "optima";
    static final String LARGE_OPTIMA = "optima of large networks";
    static final String SENSITIVITY = "sensitivity";
    static final String METHODS = "methods";

    static final Choice CONGESTION_FREE = Choice.of("congestion-free");
    static final Choice BPR = Choice.of("bpr");

    private static final String PAPER_STEP = "18";
    private static final String TINY_SIZES = "6 grid points, steps of 300 s";
    private static final String ALL_SIZES = "36, 60 and 120 grid points, steps of 18 s";

    private final Paper.Request request;
    private final List<Experiment> experiments = new ArrayList<>();
    private final List<Setup> setups = new ArrayList<>();

    private DesignStudy(Paper.Request request) {
        this.request = request;
    }

    private Study study() {
        request.data().ifPresentOrElse(this::addGiven, this::addGenerated);
        return Study.of(
                        experiments,
                        request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                        DesignClaims.of(request),
                        setups)
                .withRemarks(List.of(
                        request.data().isPresent() ? Runs.PUBLISHED : Runs.REGENERATED,
                        "Tables 6 to 8 and the claims about the problem rest on our default method, screening.",
                        "In the models without periods a link's capacity grows with its lanes, which (A8) leaves out. Many designs"
                                + " tie in those models, and the backend picks one.",
                        Runs.IN_ONE_TREE))
                .withTables(trials -> Stream.of(
                                has(METHODS) ? MethodTables.of(Trials.in(METHODS, trials)) : List.<Table>of(),
                                List.of(SolutionTables.congestion(trials), SolutionTables.indicators(trials)),
                                has(SENSITIVITY) ? List.of(SolutionTables.sensitivity(trials)) : List.<Table>of())
                        .flatMap(List::stream)
                        .toList())
                .withOmissions(
                        List.of(
                                "The authors' files are not read, since we do not have them and the paper does not give their format.",
                                "Capacities that vary over time, which model (1) allows, are not built. The paper's networks have none."));
    }

    private void addGiven(Path folder) {
        List<Instances> files = List.of(new Instances.Matching(folder, "*.json", "endpptc", Grid.NONE));
        double seconds = request.pick(12.0, 12.0, 60.0, Runs.PAPER_SECONDS);
        add(OPTIMA, "the given files", files, List.of(Runs.SCREENING, CONGESTION_FREE, BPR), seconds);
        add(METHODS, "the given files", files, MethodTables.methods(), seconds);
    }

    private void addGenerated() {
        List<Choice> models = List.of(Runs.SCREENING, CONGESTION_FREE, BPR);
        switch (request.tier()) {
            case TINY -> {
                var networks = PaperNetworks.withStep(PaperNetworks.small(2, 3, 1, 4), "300");
                add(OPTIMA, TINY_SIZES, networks, models, 60);
                addSensitivity(TINY_SIZES, networks.subList(0, 1), 60);
                add(METHODS, TINY_SIZES, networks.subList(3, 4), MethodTables.methods(), 60);
            }
            case QUICK ->
                add(
                        OPTIMA,
                        "36 grid points, steps of 18 s",
                        papers(36, 36),
                        List.of(Runs.SCREENING, CONGESTION_FREE),
                        10);
            case HOUR -> {
                String sizes = "36 and 60 grid points, steps of 18 s";
                add(OPTIMA, sizes, papers(36, 60), models, 8);
                add(LARGE_OPTIMA, "120 grid points, steps of 18 s", papers(120, 120), models, 25);
                addSensitivity(sizes + ", in nine variations each", PaperNetworks.everyThird(papers(36, 60)), 8);
                var small = PaperNetworks.withStep(PaperNetworks.small(4, 5, 2, 16), "60");
                add(METHODS, "20 grid points, steps of 60 s", small, MethodTables.methods(), 25);
            }
            case FULL -> {
                add(OPTIMA, ALL_SIZES, papers(36, 120), models, Runs.PAPER_SECONDS);
                addSensitivity(ALL_SIZES + ", in nine variations each", papers(36, 120), Runs.PAPER_SECONDS);
                add(METHODS, ALL_SIZES, papers(36, 120), MethodTables.methods(), Runs.PAPER_SECONDS);
            }
        }
    }

    private static List<Instances.Generated> papers(int leastPoints, int mostPoints) {
        return PaperNetworks.withStep(PaperNetworks.between(leastPoints, mostPoints), PAPER_STEP);
    }

    private void addSensitivity(String sizes, List<Instances.Generated> networks, double seconds) {
        List<Instances.Generated> varied = Stream.of(Variation.values())
                .flatMap(variation -> variation.of(networks).stream())
                .toList();
        add(SENSITIVITY, sizes, varied, List.of(Runs.SCREENING), seconds);
    }

    private void add(
            String name, String sizes, List<? extends Instances> networks, List<Choice> methods, double seconds) {
        experiments.add(Runs.experiment(name, networks, methods, request, seconds));
        setups.add(Runs.setup(name, sizes, "steps of 18 s"));
    }

    private boolean has(String name) {
        return experiments.stream().anyMatch(experiment -> experiment.name().equals(name));
    }
}
