package dev.egress.models.lossy;

import dev.egress.models.internal.SeededRuns;
import dev.egress.models.lossy.QualityStudy.Band;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The findings of the paper's section 5. A grid makes one observation, whatever its numbers of bad nodes. */
final class QualityClaims {
    private static final String FEW = "2";
    private static final String MANY = "16";

    private QualityClaims() {}

    /** A claim with the grids that it is about. */
    private record Finding(
            Band band, String statement, String where, String published, Measure measure, Expected expected) {
        Claim given(List<Band> bands) {
            return bands.contains(band)
                    ? Claim.of(statement, where, published, measure, expected)
                    : Claim.untested(statement, where, published, "it needs larger grids, which --hour has");
        }
    }

    static List<Claim> all(List<Band> bands) {
        return Stream.concat(
                        findings().map(finding -> finding.given(bands)),
                        Stream.of(Claim.untested(
                                "In Nice, the weight K/√n is a good compromise for both light and heavy damage",
                                "Figure 4",
                                "only plotted",
                                "the data of Nice is not published")))
                .toList();
    }

    private static Stream<Finding> findings() {
        return Stream.of(
                new Finding(
                        Band.MIDDLE,
                        "With two bad nodes, EX finds better plans than the best heuristics, timed rollout and local search",
                        "Tables 1 and 2",
                        "5 points",
                        lead(
                                "EX over the better of ROLL-TL and LOC-TL on sides 6 to 9",
                                Band.MIDDLE,
                                FEW,
                                Contender.EX,
                                Contender.ROLL_TL,
                                Contender.LOC_TL),
                        Expected.above(0)),
                new Finding(
                        Band.LARGE,
                        "With 16 bad nodes on large grids, timed rollout finds better plans than EX",
                        "Tables 1 and 2",
                        "22 points",
                        lead("ROLL-TL over EX on sides 10 to 18", Band.LARGE, MANY, Contender.ROLL_TL, Contender.EX),
                        Expected.above(0)),
                new Finding(
                        Band.MIDDLE,
                        "With two bad nodes, planning for the best case gives better plans than planning for the worst",
                        "Table 3",
                        "4.3 points",
                        lead(
                                "W(0) over W(1) on sides 6 to 9",
                                Band.MIDDLE,
                                FEW,
                                Contender.OPTIMISTIC,
                                Contender.PESSIMISTIC),
                        Expected.above(0)),
                new Finding(
                        Band.SMALL,
                        "With 16 bad nodes, planning for the worst case gives better plans than planning for the best",
                        "Table 3",
                        "12 points",
                        lead(
                                "W(1) over W(0) on sides 4 and 5",
                                Band.SMALL,
                                MANY,
                                Contender.PESSIMISTIC,
                                Contender.OPTIMISTIC),
                        Expected.above(0)),
                new Finding(
                        Band.LARGE,
                        "On large grids, the affine counterpart gives worse plans than timed rollout",
                        "Tables 2 and 3",
                        "52 points",
                        lead("ROLL-TL over AFF on sides 10 to 18", Band.LARGE, MANY, Contender.ROLL_TL, Contender.AFF),
                        Expected.above(0)),
                new Finding(
                        Band.SMALL,
                        "The single tree with lazy cuts takes longer than EX",
                        "Section 5.1",
                        "no figure",
                        Measure.geometricMean(
                                "the time of EX-L over that of EX on sides 4 and 5", QualityClaims::slowdownsOfOneTree),
                        Expected.above(1)),
                new Finding(
                        Band.SMALL,
                        "On the smallest grids, EX needs two or three worst cases",
                        "Table 4",
                        "2.25 worst cases",
                        Measure.mean(
                                "their number on sides 4 and 5, with 2 and 16 bad nodes,",
                                " worst cases",
                                trials -> SeededRuns.means(
                                        Contender.EX.runs(runs(Band.SMALL, trials, FEW, MANY)),
                                        run -> run.statistic(ExactSearches.WORST_CASES))),
                        Expected.near(2.25)),
                new Finding(
                        Band.MIDDLE,
                        "With two bad nodes, EX spends most of its time in the master",
                        "Table 4",
                        "69%",
                        timeIn("the master on sides 6 to 9", ExactSearches.MASTER_SECONDS, Band.MIDDLE, FEW),
                        Expected.above(50)),
                new Finding(
                        Band.LARGE,
                        "With 16 bad nodes on large grids, EX spends most of its time on worst cases",
                        "Table 4",
                        "96%",
                        timeIn("the worst cases on sides 10 to 18", ExactSearches.WORST_CASE_SECONDS, Band.LARGE, MANY),
                        Expected.above(50)));
    }

    private static List<Trial> runs(Band band, List<Trial> trials, String... badNodes) {
        return SeededRuns.where(band.runs(trials), QualityStudy.BAD_NODES, badNodes);
    }

    private static Measure lead(String what, Band band, String badNodes, Contender leader, Contender... rivals) {
        return Measure.mean("the lead of " + what + ", in percent of the best plan,", " points", trials -> {
            List<Trial> runs = runs(band, trials, badNodes);
            Function<Trial, OptionalDouble> quality = QualityStudy.qualityAmong(runs);
            return SeededRuns.narrowest(Stream.of(rivals)
                    .map(rival -> Trials.paired(
                            leader.runs(runs),
                            rival.runs(runs),
                            (one, other) -> quality.apply(one).stream()
                                    .map(own ->
                                            100 * (own - quality.apply(other).orElseThrow()))
                                    .findFirst())));
        });
    }

    private static List<Double> slowdownsOfOneTree(List<Trial> trials) {
        List<Trial> runs = Band.SMALL.runs(trials);
        return SeededRuns.geometricMeans(
                Contender.EX_L.runs(runs),
                SeededRuns.against(Contender.EX.runs(runs), List.of(QualityStudy.BAD_NODES), Trials::ratioOfTimes));
    }

    private static Measure timeIn(String what, String part, Band band, String badNodes) {
        return Measure.mean(
                "the share of EX's time in " + what,
                "%",
                trials -> SeededRuns.means(Contender.EX.runs(runs(band, trials, badNodes)), run -> {
                    double both = run.statistic(ExactSearches.MASTER_SECONDS).orElse(0)
                            + run.statistic(ExactSearches.WORST_CASE_SECONDS).orElse(0);
                    return both > 0
                            ? OptionalDouble.of(100 * run.statistic(part).orElse(0) / both)
                            : OptionalDouble.empty();
                }));
    }
}
