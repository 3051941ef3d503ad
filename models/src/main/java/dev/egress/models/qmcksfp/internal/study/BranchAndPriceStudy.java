package dev.egress.models.qmcksfp.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The first paper's experiments: its two pricers on Carbin-shaped networks, and its check of the matheuristic on grids. */
public final class BranchAndPriceStudy {
    public static final Paper PAPER = new Paper(
            "melchiori-bp",
            "A. Melchiori and A. Sgalambro, A branch and price algorithm to solve the quickest"
                    + " multicommodity k-splittable flow problem, doi:10.1016/j.ejor.2019.10.016",
            BranchAndPriceStudy::study);

    static final String PRICERS = "pricers";
    static final String OUR_METHOD = "our method";
    static final String GRIDS = "grids";
    static final String GRID_OPTIMA = "grid optima";

    private static final double HOUR = 3600;
    private static final Part.Theirs THEIR_CARBIN =
            new Part.Theirs("32 nodes; 96 arcs; 4, 8, 12 commodities; k = 1, 3, 5; networks: 8", "72", "3 h", "SCIP 5");
    private static final Part.Theirs THEIR_GRIDS = new Part.Theirs(
            "2 to 10 layers of 5 by 5; 1 to 5 commodities for each pair of layers; k = 1 to 6; networks: 9",
            "270, of which the matheuristic left 80 open",
            "1 h of matheuristic, then 6 h",
            "CPLEX 12.6 on up to 20 threads, then SCIP 5");

    private BranchAndPriceStudy() {}

    private static Study study(Paper.Request request) {
        Map<String, Runs.Shape> files = request.data().map(Runs::shapesIn).orElse(Map.of());
        List<Part> parts = new ArrayList<>(pricers(request));
        if (request.data().isEmpty()) {
            parts.addAll(grids(request));
        }
        return Part.study(parts, request, new BranchAndPriceClaims(files).all(request))
                .withRemarks(List.of(
                        "The paper's transit times are not published, and the capacities, demands and terminals are ours. The runs"
                                + " on one network count as one observation.",
                        "The paper's methods run without our greedy start. Our time limit also covers the initial plan and the"
                                + " free-flow bound, which the paper is given, but the times that are compared do not.",
                        "The tree is that of our decomposition layer, not SCIP's. With either pricer it rounds bounds, keeps"
                                + " Lagrangian bounds, takes a plan from any relaxation on few enough paths, and sets no labels once k"
                                + " paths are forced. So its counts are not the paper's.",
                        "Gaps are in percent of the bound."))
                .withTables(trials -> BranchAndPriceTables.of(trials, files))
                .withOmissions(
                        List.of(
                                "The Carbin instances themselves, because their transit times are not published.",
                                "The row of LP calls in Tables 1 to 3, because they are not counted.",
                                "The tables of Appendices A and B, which list single runs. Ours are in the campaign's own report."));
    }

    private static List<Part> pricers(Paper.Request request) {
        List<Integer> commodities = List.of(4, 8, 12);
        List<Integer> ks = List.of(1, 3, 5);
        Testbed testbed = request.data()
                .map(folder -> Testbed.files(folder, List.of()))
                .orElseGet(() -> request.pick(
                        Testbed.carbin(1, 5, List.of(12), List.of(1, 2), List.of(1, 5)),
                        Testbed.carbin(4, 32, List.of(96), List.of(4, 12), List.of(1, 5)),
                        Testbed.carbin(12, 32, List.of(96), commodities, ks),
                        Testbed.carbin(8, 32, List.of(96), commodities, ks)));
        boolean givenAMinute = request.data().isPresent() && !request.full();
        return List.of(
                testbed.run(
                        PRICERS,
                        givenAMinute ? 60 : request.pick(30.0, 4.0, 20.0, 3 * HOUR),
                        THEIR_CARBIN,
                        new Choice("bp", Part.UNAIDED.with("pricer", "default", "enhanced"))),
                testbed.run(
                        OUR_METHOD,
                        givenAMinute ? 60 : request.pick(30.0, 4.0, 10.0, 3 * HOUR),
                        THEIR_CARBIN.notRun(),
                        Part.OURS));
    }

    /** Of the paper's 80 open instances, 73 have at most three paths. */
    private static List<Part> grids(Paper.Request request) {
        Testbed testbed = request.pick(
                Testbed.grids(2, List.of(2), List.of(1), List.of(1)),
                Testbed.grids(5, List.of(2), Testbed.upTo(4), List.of(1)),
                Testbed.grids(5, Testbed.from(2, 5), Testbed.upTo(5), Testbed.upTo(3)),
                Testbed.grids(5, Testbed.from(2, 10), Testbed.upTo(5), Testbed.EVERY_K));
        Grid options = Part.UNAIDED
                .with("pricer", "default")
                .with("matheuristicShare", request.pick("0.003", "0.3333", "0.3333", "0.142857"));
        return List.of(
                testbed.run(GRIDS, request.pick(30.0, 8.0, 36.0, 7 * HOUR), THEIR_GRIDS, new Choice("bp", options)),
                testbed.run(GRID_OPTIMA, request.pick(30.0, 4.0, 10.0, HOUR), THEIR_GRIDS.notRun(), Part.OURS));
    }
}
