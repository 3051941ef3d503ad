package dev.egress.models.mincost;

import static dev.egress.models.mincost.Races.sizes;
import static dev.egress.models.mincost.Races.union;

import dev.egress.models.mincost.FlowRecipe.Family;
import dev.egress.models.mincost.RaceMeasures.Sizes;
import dev.egress.models.mincost.Races.Entrant;
import dev.egress.models.mincost.Races.Race;
import dev.egress.models.mincost.Races.Series;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.util.List;

/** Goldberg's cost scaling against the network simplex method, and without each of its heuristics. */
final class GoldbergStudy {
    static final Paper PAPER = new Paper(
            "goldberg",
            "A. V. Goldberg, An efficient implementation of a scaling minimum-cost flow algorithm",
            GoldbergStudy::study);

    private static final Entrant CS = without("CS");
    private static final Entrant NS = Entrant.of("NS", "simplex");
    private static final Entrant NO_UPDATES = without("no updates", "priceUpdates");
    private static final Entrant NO_LOOKAHEAD = without("no lookahead", "lookahead");
    private static final List<Entrant> CODES = List.of(CS, NS);
    private static final List<Entrant> HEURISTICS = List.of(
            CS,
            NO_UPDATES,
            without("no refinement", "priceRefinement"),
            without("no fixing", "arcFixing"),
            NO_LOOKAHEAD,
            without("none", "priceUpdates", "priceRefinement", "arcFixing", "lookahead"));
    private static final List<Entrant> ALL = union(CODES, HEURISTICS);

    private static final String THEIR_SIZES = "2^8 to 2^16 nodes";
    private static final Series GOTO_8 = new Series("GOTO-8", THEIR_SIZES, size -> torus(size, 8));
    private static final Series GOTO_16 = new Series("GOTO-16", THEIR_SIZES, size -> torus(size, 16));
    private static final Series GOTO_I =
            new Series("GOTO-I", "2^8 to 2^13 nodes of degree √n", size -> torus(size, (int) Math.sqrt(1 << size)));
    private static final Series SQUARE = grid("GRID-SQUARE", Family.GRID);
    private static final Series LONG = grid("GRID-LONG", Family.GRID_LONG);
    private static final Series WIDE = grid("GRID-WIDE", Family.GRID_WIDE);
    private static final Series NETGEN_HI = netgen("NETGEN-HI", 16_384);
    private static final Series NETGEN_LO = netgen("NETGEN-LO", 16);

    private static final double FULL_LIMIT = 3600;

    private GoldbergStudy() {}

    private static Entrant without(String label, String... heuristics) {
        Entrant entrant = Entrant.of(label, "cost-scaling").with("step", "push").with("factor", "12");
        for (String heuristic : List.of("priceUpdates", "priceRefinement", "arcFixing", "lookahead")) {
            entrant = entrant.with(
                    heuristic, Boolean.toString(!List.of(heuristics).contains(heuristic)));
        }
        return entrant;
    }

    private static FlowRecipe torus(int size, int degree) {
        return new FlowRecipe(Family.GOTO, 1 << size, degree, 16_384, 4096, 1);
    }

    private static Series grid(String name, Family family) {
        return new Series(name, THEIR_SIZES, size -> new FlowRecipe(family, 1 << size, 8, 10_000, 10_000, 1));
    }

    private static Series netgen(String name, int capacity) {
        return new Series(
                name,
                THEIR_SIZES,
                size -> new FlowRecipe(Family.NETGEN_QUARTER, 1 << size, 8, capacity, 4096, 1 << (size - 2)));
    }

    private static List<Race> races(Paper.Tier tier) {
        int[] theirs = sizes(8, 16, 1);
        return switch (tier) {
            case TINY ->
                List.of(
                        GOTO_8.race(ALL, 10, 5),
                        GOTO_8.race(CODES, 10, 6),
                        GOTO_16.race(CODES, 10, 6),
                        SQUARE.race(CODES, 10, 5, 6),
                        LONG.race(CODES, 10, 6),
                        NETGEN_HI.race(CODES, 10, 6),
                        NETGEN_LO.race(CODES, 10, 6));
            case QUICK ->
                List.of(
                        GOTO_8.race(ALL, 3, 10),
                        GOTO_8.race(CODES, 8, 13),
                        GOTO_16.race(CODES, 10, 13),
                        SQUARE.race(CODES, 8, 12, 15),
                        LONG.race(CODES, 8, 15),
                        NETGEN_HI.race(CODES, 8, 14),
                        NETGEN_LO.race(CODES, 8, 14));
            case HOUR ->
                List.of(
                        GOTO_8.race(ALL, 10, 12),
                        GOTO_8.race(CODES, 20, 14),
                        GOTO_16.race(CODES, 40, 14),
                        GOTO_I.race(CODES, 30, 12),
                        SQUARE.race(ALL, 8, 12),
                        SQUARE.race(CODES, 25, 16),
                        LONG.race(CODES, 25, 16),
                        WIDE.race(CODES, 25, 16),
                        NETGEN_HI.race(ALL, 8, 14),
                        NETGEN_HI.race(CODES, 25, 16),
                        NETGEN_LO.race(CODES, 60, 16));
            case FULL ->
                List.of(
                        GOTO_8.race(ALL, FULL_LIMIT, theirs),
                        GOTO_16.race(CODES, FULL_LIMIT, theirs),
                        GOTO_I.race(CODES, FULL_LIMIT, sizes(8, 13, 1)),
                        SQUARE.race(ALL, FULL_LIMIT, theirs),
                        LONG.race(CODES, FULL_LIMIT, theirs),
                        WIDE.race(CODES, FULL_LIMIT, theirs),
                        NETGEN_HI.race(ALL, FULL_LIMIT, theirs),
                        NETGEN_LO.race(CODES, FULL_LIMIT, theirs));
        };
    }

    private static Study study(Paper.Request request) {
        Races races = new Races(races(request.tier()));
        List<Claim> claims = claims(new RaceMeasures(races));
        if (request.data().isPresent()) {
            return Races.ofFiles(request.data().get(), ALL, request.pick(4.0, 4.0, 60.0, FULL_LIMIT), claims);
        }
        return races.study(
                        request.pick(1, 4, 14, 4),
                        claims,
                        "4 of each size",
                        "none stated",
                        "CS in C, NETFLO and RNET in Fortran")
                .withRemarks(List.of(
                        Races.COLD_JVM,
                        "No method here calls a backend. CS is our implementation of the paper's code, with all four heuristics.",
                        "NS, the network simplex method of Király and Kovács, stands in for NETFLO and RNET. It is twenty years"
                                + " younger, so a comparison that differs does not show that the paper was wrong about those codes.",
                        "The generators are ours, and the costs of NETGEN start at 1 in place of 0."))
                .withTables(trials -> List.of(
                        races.table("Seconds (Figures 5 to 12)", CODES, Races::seconds, trials),
                        races.table("Seconds without each heuristic", HEURISTICS, Races::seconds, trials),
                        races.table(
                                "Pushes without each heuristic",
                                HEURISTICS,
                                run -> run.statistic(FlowMethods.PUSHES),
                                trials),
                        races.table(
                                "Relabels without each heuristic",
                                HEURISTICS,
                                run -> run.statistic(FlowMethods.RELABELS),
                                trials)))
                .withOmissions(List.of(
                        "NETFLO, RNET and RELAX are other people's programs, and the relaxation method is not built."));
    }

    private static List<Claim> claims(RaceMeasures measures) {
        return List.of(
                Claim.of(
                        "Cost scaling is faster than network simplex on large GOTO networks",
                        "Figures 5 and 6",
                        "12 times at 2^13 nodes, and 20 times at 2^14",
                        measures.lead(CS, List.of(NS), Sizes.LARGEST, GOTO_8, GOTO_16),
                        Expected.above(1)),
                Claim.of(
                        "Cost scaling gains on network simplex as GOTO networks and square grids grow",
                        "Figures 5 and 8",
                        "2.5 times on GOTO-8 from 2^12 to 2^14 nodes, and 8.5 times on grids from 2^12 to 2^16",
                        measures.lead(CS, List.of(NS), Sizes.GROWTH, GOTO_8, SQUARE),
                        Expected.above(1)),
                Claim.of(
                        "The time of cost scaling grows about in proportion to the density",
                        "Section 5.1",
                        "2.06 times from degree 8 to 16, at 2^13 nodes",
                        measures.across(CS, GOTO_16, GOTO_8),
                        Expected.near(2.06)),
                Claim.of(
                        "Cost scaling is faster on long grids than on square ones",
                        "Figures 8 and 9",
                        "1.8 times at 2^16 nodes",
                        measures.across(CS, SQUARE, LONG),
                        Expected.above(1)),
                Claim.of(
                        "Network simplex is faster than cost scaling on long grids",
                        "Figure 9",
                        "1.6 times at 2^16 nodes",
                        measures.lead(NS, List.of(CS), Sizes.ALL, LONG),
                        Expected.above(1)),
                Claim.of(
                        "Cost scaling is faster than network simplex on large NETGEN networks",
                        "Figures 11 and 12",
                        "4.2 times at 2^14 nodes, and 11 times at 2^16",
                        measures.lead(CS, List.of(NS), Sizes.LARGEST, NETGEN_HI, NETGEN_LO),
                        Expected.above(1)),
                Claim.of(
                        "Price updates save pushes and relabels",
                        "Section 3.1",
                        "no figure",
                        measures.saving(
                                List.of(FlowMethods.PUSHES, FlowMethods.RELABELS), CS, List.of(NO_UPDATES), GOTO_8),
                        Expected.above(1)),
                Claim.of(
                        "Thanks to price refinement, several last phases move no flow",
                        "Section 3.2",
                        "no figure",
                        RaceMeasures.meanCount(FlowMethods.PHASES_SPARED, CS),
                        Expected.atLeast(2)),
                Claim.of(
                        "Lookahead saves pushes",
                        "Section 3.4",
                        "no figure",
                        measures.saving(List.of(FlowMethods.PUSHES), CS, List.of(NO_LOOKAHEAD), GOTO_8),
                        Expected.above(1)),
                Claim.untested(
                        "The relaxation method is far slower than cost scaling on GOTO networks, but faster on NETGEN-HI",
                        "Figures 5 and 11",
                        "257 times and 0.62 times as long, at 2^14 nodes",
                        "the relaxation method is not built"));
    }
}
