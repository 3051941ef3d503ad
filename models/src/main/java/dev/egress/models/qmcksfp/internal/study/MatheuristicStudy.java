package dev.egress.models.qmcksfp.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The second paper's experiments: its matheuristic against optima, the free-flow bound and randomised rounding. */
public final class MatheuristicStudy {
    public static final Paper PAPER = new Paper(
            "melchiori-vlns",
            "A. Melchiori and A. Sgalambro, A matheuristic approach for the quickest multicommodity k-splittable flow problem,"
                    + " doi:10.1016/j.cor.2017.12.012",
            MatheuristicStudy::study);

    static final String SMALL = "small grids";
    static final String SMALL_OPTIMA = "small grid optima";
    static final String ALL_PATHS = "small grids over all paths";
    static final String GRIDS = "grids";
    static final String GRID_OPTIMA = "grid optima";
    static final String DENSE = "dense";
    static final String CARBIN = "carbin";
    static final String GIVEN = "given";

    private static final double HOUR = 3600;
    private static final Choice ROUNDING = new Choice("rr", Part.UNAIDED);
    private static final Choice MATHEURISTIC = new Choice("vlns", Part.UNAIDED);
    private static final List<Integer> SOME_K = List.of(1, 3, 6);
    private static final List<Integer> EXTREME_K = List.of(1, 6);

    private MatheuristicStudy() {}

    private static Study study(Paper.Request request) {
        List<Part> parts = request.data()
                .map(folder -> List.of(given(folder, request)))
                .orElseGet(
                        () -> Stream.of(smallGrids(request), grids(request), List.of(dense(request)), carbin(request))
                                .flatMap(List::stream)
                                .toList());
        return Part.study(parts, request, MatheuristicClaims.all(request))
                .withRemarks(List.of(
                        "The paper's capacities, demands and terminals are not published, so they are ours. The runs on"
                                + " one network count as one observation. Our small grids are scaled to a free-flow optimum of 24,"
                                + " like the large ones.",
                        "The paper's methods run without our greedy start, from its horizon of 72 steps, which is"
                                + " doubled while it is too short. Both heuristics use the free-flow bound in their models, and"
                                + " stop when they reach it."))
                .withTables(MatheuristicTables::of)
                .withOmissions(
                        List.of(
                                "The tuning of Table 4, which takes 500 runs of up to 500 s for each of 31 classes. We use its"
                                        + " commonest setting.",
                                "The Carbin instances themselves and their two levels of congestion, because their transit times"
                                        + " are not published.",
                                "Figure 3, because a study sees only a run's first and best plans. The campaign's own report"
                                        + " draws each run over time.",
                                "The tables of Appendices B to D, which list single runs. Ours are in the campaign's own report."));
    }

    private static Part.Theirs theirs(String sizes, String instances) {
        return new Part.Theirs(sizes, instances, "1 h", "CPLEX 12.6 on up to 20 threads");
    }

    private static Part given(Path folder, Paper.Request request) {
        return Testbed.files(folder, request.full() ? Testbed.EVERY_K : SOME_K)
                .run(
                        GIVEN,
                        request.full() ? HOUR : 60,
                        theirs("dense and Carbin networks; k = 1 to 6", "156"),
                        MATHEURISTIC,
                        ROUNDING);
    }

    /** The formulation over all paths is slow, so short tiers give it the first of the networks with fewer values of k. */
    private static List<Part> smallGrids(Paper.Request request) {
        Part.Theirs theirs =
                theirs("2, 3 layers of 3 by 3; 1, 2, 3 commodities for each pair of layers; k = 1 to 6", "36");
        List<Integer> levels = Testbed.upTo(3);
        Testbed tiny = Testbed.grids(2, List.of(2), List.of(1), List.of(1));
        Testbed papers = Testbed.grids(3, List.of(2, 3), levels, Testbed.EVERY_K);
        Testbed testbed = request.pick(
                tiny,
                Testbed.grids(3, List.of(2), levels, Testbed.EVERY_K),
                Testbed.grids(3, List.of(2, 3, 2, 3), levels, Testbed.EVERY_K),
                papers);
        Testbed enumerated = request.pick(
                tiny,
                Testbed.grids(3, List.of(2), levels, List.of(3)),
                Testbed.grids(3, List.of(2, 3), levels, List.of(1, 4)),
                papers);
        return List.of(
                testbed.run(
                        SMALL,
                        request.pick(30.0, 2.0, 10.0, HOUR),
                        theirs,
                        new Choice("vlns", Part.UNAIDED.with("repeats", request.pick("1", "1000", "1000", "1000")))),
                testbed.run(SMALL_OPTIMA, request.pick(30.0, 2.0, 5.0, HOUR), theirs.notRun(), Part.OURS),
                enumerated.run(
                        ALL_PATHS, request.pick(30.0, 6.0, 45.0, HOUR), theirs, new Choice("mip", Part.UNAIDED)));
    }

    private static List<Part> grids(Paper.Request request) {
        Part.Theirs theirs = theirs(
                "2 to 10 layers of 5 by 5; 1 to 5 commodities for each pair of layers; k = 1 to 6; networks: 9", "270");
        List<Integer> layers = Testbed.from(2, 10);
        List<Integer> levels = Testbed.upTo(5);
        Testbed papers = Testbed.grids(5, layers, levels, Testbed.EVERY_K);
        Testbed heuristic = request.pick(
                Testbed.grids(2, List.of(2), List.of(1), EXTREME_K),
                Testbed.grids(5, List.of(2), Testbed.upTo(3), EXTREME_K),
                Testbed.grids(5, List.of(2, 3), levels, SOME_K),
                papers);
        Testbed exact = request.pick(
                Testbed.grids(2, List.of(2), List.of(1), List.of(1, 3)),
                Testbed.grids(5, List.of(2, 6, 10), List.of(1, 3), List.of(1, 3)),
                Testbed.grids(5, layers, levels, List.of(1, 3)),
                papers);
        return List.of(
                heuristic.run(GRIDS, request.pick(30.0, 3.0, 20.0, HOUR), theirs, matheuristic(request)),
                exact.run(GRID_OPTIMA, request.pick(30.0, 3.0, 10.0, HOUR), theirs.notRun(), Part.OURS));
    }

    /** On a tiny network the neighbourhoods soon hold every path, which ends the search. */
    private static Choice matheuristic(Paper.Request request) {
        return request.tier() == Paper.Tier.TINY ? new Choice("vlns", Part.UNAIDED.with("repeats", "1")) : MATHEURISTIC;
    }

    private static Part dense(Paper.Request request) {
        List<Integer> nodes = IntStream.iterate(10, count -> count <= 500, count -> count + (count < 100 ? 10 : 50))
                .boxed()
                .toList();
        return request.pick(
                        Testbed.dense(List.of(6, 5), 1, EXTREME_K),
                        Testbed.dense(List.of(10, 30, 60, 100), 5, EXTREME_K),
                        Testbed.dense(nodes, 5, SOME_K),
                        Testbed.dense(nodes, 5, Testbed.EVERY_K))
                .run(
                        DENSE,
                        request.pick(30.0, 3.0, 30.0, HOUR),
                        theirs("10 to 500 nodes; 5 commodities; k = 1 to 6; networks: 18", "108"),
                        matheuristic(request),
                        ROUNDING);
    }

    /** With 48 commodities the first model alone takes longer than a run of the shorter tiers has. */
    private static List<Part> carbin(Paper.Request request) {
        if (request.tier() == Paper.Tier.QUICK || request.tier() == Paper.Tier.HOUR) {
            return List.of();
        }
        Testbed testbed = request.full()
                ? Testbed.carbin(4, 32, List.of(96, 320), List.of(48), Testbed.EVERY_K)
                : Testbed.carbin(1, 4, List.of(5), List.of(2), List.of(6));
        return List.of(testbed.run(
                CARBIN,
                request.full() ? HOUR : 30,
                theirs("32 nodes; 96, 320 arcs; 48 commodities; k = 1 to 6; networks: 8", "48"),
                matheuristic(request),
                ROUNDING));
    }
}
