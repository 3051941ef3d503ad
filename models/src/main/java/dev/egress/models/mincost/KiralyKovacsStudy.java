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
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.util.List;

/** Király and Kovács's comparisons of algorithms, steps of cost scaling and pivot rules. */
final class KiralyKovacsStudy {
    static final Paper PAPER = new Paper(
            "kiraly-kovacs",
            "Z. Király and P. Kovács, Efficient implementations of minimum-cost flow algorithms",
            KiralyKovacsStudy::study);

    private static final Entrant SCC = Entrant.of("SCC", "simple-cancelling");
    private static final Entrant MMCC = Entrant.of("MMCC", "mean-cancelling");
    private static final Entrant CAT = Entrant.of("CAT", "cancel-and-tighten");
    private static final Entrant SSP = Entrant.of("SSP", "successive-paths");
    private static final Entrant CAS = Entrant.of("CAS", "capacity-scaling");
    private static final Entrant COS = Entrant.of("COS", "cost-scaling");
    private static final Entrant NS = Entrant.of("NS", "simplex");
    private static final Entrant PR = Entrant.of("COS-PR", "cost-scaling").with("step", "push");
    private static final Entrant AR = Entrant.of("COS-AR", "cost-scaling").with("step", "augment");
    private static final Entrant BE = Entrant.of("NS-BE", "simplex").with("rule", "best-eligible");
    private static final Entrant FE = Entrant.of("NS-FE", "simplex").with("rule", "first-eligible");
    private static final Entrant CL = Entrant.of("NS-CL", "simplex").with("rule", "candidate-list");
    private static final Entrant AL = Entrant.of("NS-AL", "simplex").with("rule", "altering-list");

    private static final List<Entrant> CANCELLING = List.of(SCC, MMCC, CAT);
    private static final List<Entrant> PATHS = List.of(SSP, CAS);
    private static final List<Entrant> FASTEST = List.of(COS, NS);
    private static final List<Entrant> ALGORITHMS = List.of(SCC, MMCC, CAT, SSP, CAS, COS, NS);
    private static final List<Entrant> STEPS = List.of(PR, AR, COS);
    private static final List<Entrant> RULES = List.of(BE, FE, NS, CL, AL);
    private static final List<Entrant> ALL = union(ALGORITHMS, union(STEPS, RULES));

    private static final Series NETGEN_8 =
            new Series("NETGEN-8", "2^10 to 2^22 nodes", size -> FlowRecipe.of(Family.NETGEN, 1 << size));
    private static final Series NETGEN_SR =
            new Series("NETGEN-SR", "2^10 to 2^16 nodes of degree √n", size -> dense(Family.NETGEN, size));
    private static final Series NETGEN_LO = new Series(
            "NETGEN-LO-8", "2^10 to 2^22 nodes", size -> new FlowRecipe(Family.NETGEN, 1 << size, 8, 1000, 10_000, 10));
    private static final Series NETGEN_DEG = new Series(
            "NETGEN-DEG",
            "4096 nodes of degree 2 to 2048",
            size -> new FlowRecipe(Family.NETGEN, 4096, 1 << size, 1000, 10_000, 1000));
    private static final Series GOTO_8 =
            new Series("GOTO-8", "2^10 to 2^20 nodes", size -> FlowRecipe.of(Family.GOTO, 1 << size));
    private static final Series GOTO_SR =
            new Series("GOTO-SR", "2^10 to 2^16 nodes of degree √n", size -> dense(Family.GOTO, size));
    private static final Series ROAD =
            new Series("ROAD", "9,559 to 2,073,870 nodes", size -> FlowRecipe.of(Family.ROAD, 1 << size));
    private static final Series VISION = new Series(
            "VISION", "245,762 to 3,899,394 nodes", size -> new FlowRecipe(Family.VISION, 1 << size, 8, 100, 100, 1));

    private static final double THEIR_LIMIT = 3600;

    private KiralyKovacsStudy() {}

    private static FlowRecipe dense(Family family, int size) {
        return new FlowRecipe(family, 1 << size, (int) Math.round(Math.sqrt(1 << size)), 1000, 10_000, 1000);
    }

    private static List<Race> races(Paper.Tier tier) {
        return switch (tier) {
            case TINY ->
                List.of(
                        NETGEN_8.race(ALL, 10, 5),
                        NETGEN_8.race(FASTEST, 10, 6),
                        NETGEN_SR.race(FASTEST, 10, 5),
                        NETGEN_LO.race(PATHS, 10, 5),
                        GOTO_8.race(union(union(PATHS, STEPS), FASTEST), 10, 5),
                        ROAD.race(List.of(SSP, COS, NS), 10, 6),
                        VISION.race(FASTEST, 10, 6));
            case QUICK ->
                List.of(
                        NETGEN_8.race(CANCELLING, 2, 10),
                        NETGEN_8.race(union(PATHS, union(RULES, FASTEST)), 4, 12),
                        NETGEN_8.race(FASTEST, 10, 16),
                        NETGEN_SR.race(FASTEST, 5, 12),
                        GOTO_8.race(STEPS, 4, 12),
                        ROAD.race(List.of(SSP, COS, NS), 5, 16));
            case HOUR ->
                List.of(
                        NETGEN_8.race(CANCELLING, 20, 10),
                        NETGEN_8.race(union(PATHS, union(RULES, FASTEST)), 15, 12),
                        NETGEN_8.race(union(List.of(FE, NS, CL, AL), STEPS), 30, 16),
                        NETGEN_8.race(FASTEST, 90, 18),
                        NETGEN_SR.race(FASTEST, 15, 12, 13),
                        NETGEN_LO.race(union(PATHS, FASTEST), 20, 16),
                        NETGEN_DEG.race(FASTEST, 10, 5, 7),
                        GOTO_8.race(PATHS, 25, 12),
                        GOTO_8.race(STEPS, 30, 14),
                        GOTO_8.race(FASTEST, 90, 16),
                        GOTO_SR.race(FASTEST, 20, 12),
                        ROAD.race(List.of(SSP, COS, NS), 25, 18),
                        VISION.race(FASTEST, 20, 16));
            case FULL ->
                List.of(
                        NETGEN_8.race(ALL, THEIR_LIMIT, sizes(10, 20, 2)),
                        NETGEN_SR.race(ALGORITHMS, THEIR_LIMIT, sizes(10, 15, 1)),
                        NETGEN_LO.race(ALGORITHMS, THEIR_LIMIT, sizes(10, 20, 2)),
                        NETGEN_DEG.race(ALGORITHMS, THEIR_LIMIT, sizes(1, 11, 2)),
                        GOTO_8.race(ALL, THEIR_LIMIT, sizes(10, 20, 2)),
                        GOTO_SR.race(ALGORITHMS, THEIR_LIMIT, sizes(10, 15, 1)),
                        ROAD.race(union(CANCELLING, List.of(SSP, COS, NS)), THEIR_LIMIT, 13, 16, 17, 18, 19, 20, 21),
                        VISION.race(List.of(CAT, SSP, CAS, COS, NS), THEIR_LIMIT, sizes(18, 20, 1)));
        };
    }

    private static Study study(Paper.Request request) {
        Races races = new Races(races(request.tier()));
        List<Claim> claims = claims(new RaceMeasures(races), request);
        if (request.data().isPresent()) {
            return Races.ofFiles(request.data().get(), ALL, request.pick(4.0, 4.0, 60.0, THEIR_LIMIT), claims);
        }
        return races.study(request.pick(1, 3, 7, 3), claims, "3 of each size", "3600 s", "LEMON, in C++")
                .withRemarks(List.of(
                        Races.COLD_JVM,
                        "No method here calls a backend. The algorithms are our implementations of the paper's.",
                        "The generators are ours. ROAD is a thinned grid in place of the roads of seven states, and VISION a"
                                + " noisy image of a rod in place of the scans of a bone."))
                .withTables(trials -> List.of(
                        races.table("Seconds of the algorithms (Tables 3 to 10)", ALGORITHMS, Races::seconds, trials),
                        races.table(
                                "Seconds of cost scaling by its step (Tables 11 and 12)",
                                STEPS,
                                Races::seconds,
                                trials),
                        races.table("Seconds by pivot rule (Tables 13 and 14)", RULES, Races::seconds, trials),
                        races.table("Pivots by rule", RULES, trial -> trial.statistic(FlowMethods.PIVOTS), trials)))
                .withOmissions(List.of(
                        "Tables 15 to 23 compare CS2, LEDA, MCFZIB and RelaxIV, which are other people's programs.",
                        "Networks of more than about eight million arcs are left out, since a campaign builds each instance's"
                                + " file in memory."));
    }

    private static List<Claim> claims(RaceMeasures measures, Paper.Request request) {
        boolean beyondQuick = request.pick(true, false, true, true);
        return List.of(
                Claim.untested(
                        "Network simplex is the fastest algorithm on sparse networks of a few thousand nodes",
                        "Tables 3 and 7",
                        "0.05 s against 0.13 s for cost scaling",
                        "such runs are shorter than the JVM's warming up"),
                ahead(
                        "Cost scaling gains on network simplex as sparse networks grow",
                        "Table 3",
                        "4.2 times from 2^12 to 2^16 nodes, and 12 times to 2^18",
                        measures.lead(COS, List.of(NS), Sizes.GROWTH, NETGEN_8)),
                aheadIfLarge(
                        beyondQuick,
                        "Cost scaling is faster than network simplex on the largest sparse networks",
                        "Tables 3 and 7",
                        "4.7 times on NETGEN-8 at 2^18 nodes, and 4.9 times on GOTO-8 at 2^16",
                        measures.lead(COS, List.of(NS), Sizes.LARGEST, NETGEN_8, GOTO_8)),
                ahead(
                        "Network simplex is faster than cost scaling on dense NETGEN networks",
                        "Table 4",
                        "4.0 times at 2^12 nodes",
                        measures.lead(NS, List.of(COS), Sizes.ALL, NETGEN_SR)),
                ahead(
                        "Cancel and tighten is the fastest way to cancel cycles",
                        "Table 3",
                        "25 times at 2^10 nodes",
                        measures.lead(CAT, List.of(SCC, MMCC), Sizes.ALL, NETGEN_8)),
                ahead(
                        "Successive shortest paths are faster than capacity scaling on NETGEN-8",
                        "Table 3",
                        "2.1 times at 2^12 nodes",
                        measures.lead(SSP, List.of(CAS), Sizes.ALL, NETGEN_8)),
                aheadIfLarge(
                        beyondQuick,
                        "Capacity scaling is faster than successive shortest paths on GOTO-8, and where supplies are low",
                        "Tables 5 and 7",
                        "14 times on GOTO-8 at 2^12 nodes, and 2.7 times on NETGEN-LO-8 at 2^16",
                        measures.lead(CAS, List.of(SSP), Sizes.ALL, GOTO_8, NETGEN_LO)),
                ahead(
                        "On roads, successive shortest paths are faster than cost scaling and network simplex",
                        "Table 9",
                        "6.9 times at 49,109 nodes, and 15 times at 261,155",
                        measures.lead(SSP, FASTEST, Sizes.ALL, ROAD)),
                aheadIfLarge(
                        request.pick(true, false, false, true),
                        "Cost scaling is faster than network simplex on large images",
                        "Table 10",
                        "2.9 times at 983,042 nodes",
                        measures.lead(COS, List.of(NS), Sizes.LARGEST, VISION)),
                ahead(
                        "Partial augmentation is the fastest step of cost scaling on GOTO-8",
                        "Table 12",
                        "1.5 times at 2^12 nodes, and 1.7 times at 2^14",
                        measures.lead(COS, List.of(PR, AR), Sizes.ALL, GOTO_8)),
                ahead(
                        "Block search is faster than the best eligible, first eligible and candidate list rules on NETGEN-8",
                        "Table 13",
                        "1.2 times at 2^12 nodes, and 4.0 times at 2^16",
                        measures.lead(NS, List.of(BE, FE, CL), Sizes.ALL, NETGEN_8)),
                ahead(
                        "The best eligible rule takes the fewest pivots",
                        "Section 4.2",
                        "no figure",
                        measures.saving(List.of(FlowMethods.PIVOTS), BE, List.of(FE, NS, CL, AL), NETGEN_8)));
    }

    private static Claim ahead(String statement, String where, String published, Measure lead) {
        return Claim.of(statement, where, published, lead, Expected.above(1));
    }

    private static Claim aheadIfLarge(boolean isLarge, String statement, String where, String published, Measure lead) {
        return isLarge
                ? ahead(statement, where, published, lead)
                : Claim.untested(statement, where, published, "it needs larger networks than this tier has time for");
    }
}
