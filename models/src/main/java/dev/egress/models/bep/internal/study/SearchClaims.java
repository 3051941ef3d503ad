package dev.egress.models.bep.internal.study;

import dev.egress.models.bep.internal.paper.NodeBounds;
import dev.egress.models.internal.SeededRuns;
import dev.egress.models.internal.Studies;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The findings of the paper's section 6 and Appendix D. */
final class SearchClaims {
    private SearchClaims() {}

    static List<Claim> all(boolean atTheirLimit) {
        return List.of(
                Claim.of(
                        "The branch-and-bound with LB 2 leaves a smaller gap than a MIP solver on the round model",
                        "Figure 3a, Table A1",
                        "1.81 times",
                        gapOver("the round model's gap over that of LB 2", Contender.LB2, Contender.ROUNDS),
                        Expected.above(1)),
                Claim.of(
                        "Even with LB 3, the weakest lower bound, it leaves a smaller gap than the MIP solver",
                        "Figure 3a, Table A1",
                        "1.15 times",
                        gapOver("the round model's gap over that of LB 3", Contender.LB3, Contender.ROUNDS),
                        Expected.above(1)),
                gapOnTheLargestSet(atTheirLimit),
                Claim.of(
                        "Of the three lower bounds, LB 2 leaves the smallest gap",
                        "Figure 3a, Table A1",
                        "1.34 times",
                        gapOver(
                                "the gap of the better of LB 1 and LB 3 over that of LB 2",
                                Contender.LB2,
                                Contender.LB1,
                                Contender.LB3),
                        Expected.above(1)),
                Claim.of(
                        "At the same nodes, LB 2 is the highest lower bound on average",
                        "Figure 3b",
                        "only plotted",
                        qualityLead(
                                "LB 2's quality less that of the next highest bound",
                                Contender.ALL_LOWER,
                                1,
                                "lb2",
                                "lb1",
                                "lb3"),
                        Expected.above(0)),
                Claim.of(
                        "At the same nodes, UB 1 is the weakest upper bound on average",
                        "Figure 4b",
                        "only plotted",
                        qualityLead(
                                "UB 1's quality less that of the next highest bound",
                                Contender.ALL_UPPER,
                                1,
                                "ub1",
                                "ub2",
                                "ub3",
                                "ub4"),
                        Expected.above(0)),
                Claim.of(
                        "At the same nodes, UB 2 is the strongest upper bound on average",
                        "Figure 4b",
                        "only plotted",
                        qualityLead(
                                "the quality of the lowest other bound less UB 2's",
                                Contender.ALL_UPPER,
                                -1,
                                "ub2",
                                "ub1",
                                "ub3",
                                "ub4"),
                        Expected.above(0)),
                Claim.of(
                        "Of the three branching rules, B 3 leaves the smallest gap",
                        "Figure 5, Table C1",
                        "1.02 times",
                        gapOver(
                                "the gap of the better of B 1 and B 2 over that of B 3",
                                Contender.B3,
                                Contender.B1,
                                Contender.B2),
                        Expected.above(1)),
                Claim.of(
                        "Of the three branching rules, B 2 proves the most instances",
                        "Section 6.3, Table C2",
                        "4.4 points",
                        Measure.mean(
                                "the percentage that B 2 proves less that of the better of B 1 and B 3",
                                " points",
                                trials -> SeededRuns.narrowest(Stream.of(Contender.B1, Contender.B3)
                                        .map(rival -> leadInProofs(rival, trials)))),
                        Expected.above(0)),
                Claim.of(
                        "Pruning by subtours does not worsen the gap, to the two decimals that the paper prints",
                        "Figure 6b, Table C3",
                        "0.998 times",
                        gapOver("the gap with TR 2 over that with TR 0", Contender.TR0, Contender.TR2),
                        Expected.atMost(1.01)),
                Claim.of(
                        "On the smallest set, the branch-and-bound needs fewer nodes for a proof than the MIP solver",
                        "Table D1",
                        "143 times",
                        Measure.geometricMean(
                                "the round model's nodes over the branch-and-bound's",
                                trials -> ratios(
                                        Contender.ROUNDS,
                                        Contender.B3,
                                        SearchStudy.treeRuns(trials),
                                        Contender::nodes)),
                        Expected.above(1)));
    }

    private static Claim gapOnTheLargestSet(boolean atTheirLimit) {
        String statement =
                "After 15 minutes on the largest set, the plan of the search with LB 2 is about 18% above its bound";
        String where = "Section 6.1, Table A1";
        if (!atTheirLimit) {
            return Claim.untested(statement, where, "18%", "it needs the paper's time limit, which only --full has");
        }
        Measure gap = Measure.mean(
                "UB/LB - 1 with LB 2 on set 10",
                "%",
                trials -> Trials.perInstance(
                        Contender.LB2.runs(SearchTables.bySet(Trials.in(SearchStudy.GAPS, trials))
                                .getOrDefault(SearchStudy.LAST_SET, List.of())),
                        Studies::gapOverBound));
        return Claim.of(statement, where, "18%", gap, Expected.near(18));
    }

    /** The gap of the best of the others over that of the base. */
    private static Measure gapOver(String what, Contender base, Contender... others) {
        return Measure.geometricMean(
                what,
                trials -> SeededRuns.narrowest(Stream.of(others)
                        .map(other -> ratios(other, base, Trials.in(SearchStudy.GAPS, trials), Contender::gap))));
    }

    private static List<Double> ratios(
            Contender first, Contender second, List<Trial> trials, Function<Trial, OptionalDouble> figure) {
        return Trials.paired(
                first.runs(trials),
                second.runs(trials),
                (one, other) -> figure.apply(one).stream()
                        .flatMap(above -> figure.apply(other).stream().map(below -> above / below))
                        .findFirst());
    }

    private static List<Double> leadInProofs(Contender rival, List<Trial> trials) {
        List<Trial> runs = Trials.in(SearchStudy.GAPS, trials);
        return Trials.paired(
                Contender.B2.runs(runs),
                rival.runs(runs),
                (one, other) -> OptionalDouble.of(100.0 * Boolean.compare(one.isProved(), other.isProved())));
    }

    /** By how much a bound is above all its rivals, or with a {@code sign} of -1 below them, in percent of a node's largest. */
    private static Measure qualityLead(String what, Contender comparison, int sign, String bound, String... rivals) {
        return Measure.mean(
                what,
                " points",
                trials -> SeededRuns.narrowest(Stream.of(rivals)
                        .map(rival -> Trials.perInstance(
                                comparison.runs(trials),
                                run -> run.statistic(NodeBounds.qualityOf(bound)).stream()
                                        .map(own -> 100.0
                                                * sign
                                                * (own
                                                        - run.statistic(NodeBounds.qualityOf(rival))
                                                                .orElseThrow()))
                                        .findFirst()))));
    }
}
