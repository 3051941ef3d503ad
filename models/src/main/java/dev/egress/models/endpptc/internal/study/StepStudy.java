package dev.egress.models.endpptc.internal.study;

import dev.egress.modeling.InputException;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Section 5.2 and Appendix D.2 of the paper: what a longer step saves in effort, and costs in accuracy. */
public final class StepStudy {
    public static final Paper PAPER =
            new Paper("moreno-steps", DesignStudy.CITATION + ", section 5.2 and Appendix D", StepStudy::study);

    private static final List<String> PAPER_STEPS = List.of("6", "9", "12", "15", "18", "21", "24", "27", "30");
    private static final String THEIR_STEPS = "steps of 6 to 30 s";

    private StepStudy() {}

    /** Some networks, each with every step. */
    private record Sample(String points, List<Instances.Generated> networks, List<String> steps, double seconds) {
        Experiment experiment(String name, List<Choice> methods, Paper.Request request) {
            return Runs.experiment(
                    name, PaperNetworks.with(networks, PaperNetworks.STEP, steps), methods, request, seconds);
        }

        Setup setup(String name) {
            return Runs.setup(
                    name,
                    networks.size() + " networks of " + points + " grid points, each with steps of "
                            + String.join(", ", steps) + " s",
                    THEIR_STEPS);
        }
    }

    private static Study study(Paper.Request request) {
        if (request.data().isPresent()) {
            throw new InputException(
                    "'" + PAPER.name() + "' generates each network with every step, so it takes no --data");
        }
        List<Instances.Generated> tiny = PaperNetworks.small(2, 3, 1, 4);
        List<Instances.Generated> smallest = PaperNetworks.between(36, 36);
        Sample all = new Sample("36, 60 and 120", PaperNetworks.between(36, 120), PAPER_STEPS, Runs.PAPER_SECONDS);
        Sample accuracy = request.pick(
                new Sample("6", tiny, List.of("6", "18", "21", "24", "30"), 60),
                new Sample("36", PaperNetworks.everyThird(smallest), List.of("6", "18", "30"), 15),
                new Sample("36", smallest, PAPER_STEPS, 10),
                all);
        Optional<Sample> effort = request.pick(
                Optional.of(new Sample("6", tiny.subList(3, 4), List.of("150", "300"), 60)),
                Optional.empty(),
                Optional.of(
                        new Sample("12", PaperNetworks.small(3, 4, 2, 8), List.of("6", "12", "18", "24", "30"), 45)),
                Optional.of(all));

        // The paper's matheuristic tries designs until its time is up.
        int designs = request.tier() == Paper.Tier.TINY ? 2 : Integer.MAX_VALUE;
        Choice matheuristic = new Choice("matheuristic", Runs.ONE_TREE.with("designs", Integer.toString(designs)));
        StepFigures figures =
                new StepFigures(accuracy.steps(), effort.map(Sample::steps).orElse(List.of()), matheuristic);

        List<Experiment> experiments = new ArrayList<>();
        List<Setup> setups = new ArrayList<>();
        experiments.add(accuracy.experiment(StepFigures.ACCURACY, List.of(Runs.SCREENING), request));
        setups.add(accuracy.setup(StepFigures.ACCURACY));
        effort.ifPresent(sample -> {
            experiments.add(
                    sample.experiment(StepFigures.EFFORT, List.of(Runs.BBC, matheuristic, Runs.SCREENING), request));
            setups.add(sample.setup(StepFigures.EFFORT));
        });
        return Study.of(experiments, Study.Origin.REGENERATED, claims(request, figures), setups)
                .withRemarks(List.of(
                        Runs.REGENERATED,
                        "The optima are from our default method, screening. The paper's overstatements are over the networks that it"
                                + " proves with every step, at most 44% of its 144.",
                        Runs.IN_ONE_TREE))
                .withTables(figures::tables)
                .withOmissions(List.of(
                        "Figures 7 and 8 are given as tables.",
                        "The paper does not say which master step and windows gave Table A2. Ours are the instance's step, 40 periods"
                                + " and then 20."));
    }

    private static List<Claim> claims(Paper.Request request, StepFigures figures) {
        boolean beyondQuick = request.tier() != Paper.Tier.QUICK;
        return List.of(
                Claim.of(
                        "Steps of 30 s overstate the total time by about 7%, against steps of 6 s",
                        "Figure 8",
                        "6.9%, the mean of the four topologies",
                        Measure.mean("the optimum's increase", "%", trials -> figures.overstated("30", trials)),
                        Expected.near(6.9)),
                Claim.of(
                        "Steps of 18 s overstate it by less than 5%",
                        "section 5.2",
                        "under 5%",
                        Measure.mean("the optimum's increase", "%", trials -> figures.overstated("18", trials)),
                        Expected.below(5)),
                Claim.of(
                        "Steps of 30 s overstate it more on irregular networks than on sparse ones",
                        "Figure 8",
                        "4.6 points more",
                        Measure.slope(
                                "the overstatement from the sparse networks to the irregular ones",
                                " points",
                                trials -> Runs.contrast(
                                        figures.overstated("30", Runs.where("topology", "irregular", trials)),
                                        figures.overstated("30", Runs.where("topology", "sparse", trials)))),
                        Expected.above(0)),
                Runs.onlyIf(
                        beyondQuick,
                        Runs.NEEDS_HOUR,
                        Claim.of(
                                "On grids and grid-like networks, steps of 24 s give a shorter total time than steps of 21 s",
                                "Figure 8",
                                "about -0.8%",
                                Measure.mean("the optimum's change from 21 s to 24 s", "%", figures::from21To24OnGrids),
                                Expected.below(0))),
                Runs.onlyIf(
                        beyondQuick,
                        Runs.NEEDS_HOUR,
                        Claim.of(
                                "Branch-and-Benders-cut is faster with the longest step than with the shortest",
                                "Figure 7",
                                "0.045 times (348 s against 7,748 s)",
                                Measure.geometricMean("the ratio of its times", figures::ratiosOfTimes),
                                Expected.below(1))),
                Runs.onlyIf(
                        beyondQuick,
                        Runs.NEEDS_HOUR,
                        Claim.of(
                                "The matheuristic's plans are within 3% of the best",
                                "Table A2",
                                "0.97% to 2.22%, by step",
                                Measure.mean(
                                        "its plans' excess over the optimum, averaged over a network's steps,",
                                        "%",
                                        figures::excesses),
                                Expected.atMost(3))),
                Runs.onlyIf(
                        request.full() || request.tier() == Paper.Tier.TINY,
                        Runs.NEEDS_FULL,
                        Claim.of(
                                "The matheuristic finds a plan for every network with every step",
                                "Table A2",
                                "no exception",
                                Measure.exceptions("networks that lack a plan with some step", figures::lacksPlan),
                                Expected.none())));
    }
}
