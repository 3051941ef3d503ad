package dev.egress.models.robustbep.internal.study;

import dev.egress.modeling.Status;
import dev.egress.models.internal.SeededRuns;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The findings of the paper's section 7. The settings of one town make one observation. */
final class TradeOffClaims {
    private static final String SIZE = "size";
    private static final String FACTOR = "nominalFactor";

    private TradeOffClaims() {}

    static List<Claim> all() {
        return List.of(
                Claim.of(
                        "Within the least evacuation time, no schedule needs fewer changes than the nominal one",
                        "Table 5",
                        "in its one town",
                        Measure.share(
                                "towns in which the robust schedule saves no change at a limit of 1",
                                trials -> areZero(savedOverNominal(trials, "1.0"))),
                        Expected.above(50)),
                Claim.of(
                        "With more time, the robust schedule needs fewer changes than the nominal one",
                        "Table 5",
                        "1.17 changes",
                        Measure.mean(
                                "the changes that it saves at limits of 1.25 and 1.5",
                                " changes",
                                trials -> savedOverNominal(trials, "1.25", "1.5")),
                        Expected.above(0)),
                Claim.of(
                        "Allowing a quarter more time lowers the changes that the robust schedule needs",
                        "Table 5",
                        "1 change",
                        Measure.mean(
                                "the changes at a limit of 1 less those at 1.25",
                                " changes",
                                trials -> SeededRuns.means(
                                        robust(trials, "1.0"),
                                        SeededRuns.against(
                                                robust(trials, "1.25"), List.of(SIZE), TradeOffClaims::moreChanges))),
                        Expected.above(0)),
                Claim.of(
                        "With a quarter more time, one schedule serves the whole small or medium set without a change",
                        "Table 5",
                        "in its one town",
                        Measure.share(
                                "towns that need no change for either set at a limit of 1.25",
                                trials -> areZero(SeededRuns.means(
                                        SeededRuns.where(robust(trials, "1.25"), SIZE, "small", "medium"),
                                        TradeOffStudy::changes))),
                        Expected.above(50)),
                Claim.of(
                        "Algorithm 2 is faster with proximity search than with the master as it stands",
                        "Table 6",
                        "0.431 times",
                        Measure.geometricMean(
                                "the time of Loc over that of IP",
                                trials -> SeededRuns.geometricMeans(
                                        masters(TradeOffStudy.LOC, trials),
                                        SeededRuns.against(
                                                masters(TradeOffStudy.IP, trials),
                                                List.of(SIZE, FACTOR),
                                                Trials::ratioOfTimes))),
                        Expected.below(1)),
                Claim.of(
                        "Algorithm 2 takes longer for the large set than for the medium one",
                        "Table 6",
                        "129 times",
                        largeOverMedium("time", Trials::ratioOfTimes),
                        Expected.above(1)),
                Claim.of(
                        "It generates more scenarios for the large set than for the medium one",
                        "Table 7",
                        "17.4 times",
                        largeOverMedium("scenarios", ratioOf(RobustSearch.GENERATED)),
                        Expected.above(1)),
                Claim.of(
                        "The master holds hardly more scenarios for the large set than for the medium one",
                        "Table 7",
                        "1.12 times",
                        largeOverMedium("scenarios in the master", ratioOf(RobustSearch.IN_MASTER)),
                        Expected.near(1.12)),
                Claim.untested(
                        "Every setting of Kaiserslautern is solved within 13 minutes",
                        "Table 6",
                        "779 s at most",
                        "the instance is not published, and the times are CPLEX's"));
    }

    private static List<Trial> robust(List<Trial> trials, String... factors) {
        return SeededRuns.where(
                Trials.runsOf(TradeOffStudy.WIDENING, Trials.in(TradeOffStudy.CHANGES, trials)), FACTOR, factors);
    }

    private static List<Trial> masters(Choice master, List<Trial> trials) {
        return Trials.runsOf(master, Trials.in(TradeOffStudy.MASTERS, trials));
    }

    private static List<Double> savedOverNominal(List<Trial> trials, String... factors) {
        return SeededRuns.means(
                Trials.runsOf(TradeOffStudy.NOMINAL, trials),
                SeededRuns.against(robust(trials, factors), List.of(SIZE, FACTOR), TradeOffClaims::moreChanges));
    }

    private static List<Boolean> areZero(List<Double> changes) {
        return changes.stream().map(mean -> mean == 0).toList();
    }

    private static OptionalDouble moreChanges(Trial first, Trial second) {
        return TradeOffStudy.changes(first).stream()
                .flatMap(own -> TradeOffStudy.changes(second).stream().map(other -> own - other))
                .findFirst();
    }

    /** A count of zero, where the first schedule serves every scenario, is taken as one. */
    private static BiFunction<Trial, Trial, OptionalDouble> ratioOf(String count) {
        return (first, second) -> TradeOffStudy.countAtProof(first, count).stream()
                .flatMap(own -> TradeOffStudy.countAtProof(second, count).stream()
                        .map(other -> Math.max(1, own) / Math.max(1, other)))
                .findFirst();
    }

    private static Measure largeOverMedium(String what, BiFunction<Trial, Trial, OptionalDouble> ratio) {
        return Measure.geometricMean(
                "the large set's " + what + " over the medium set's, with both masters,", trials -> {
                    List<Trial> runs = Stream.of(TradeOffStudy.IP, TradeOffStudy.LOC)
                            .flatMap(master -> masters(master, trials).stream())
                            .toList();
                    return SeededRuns.geometricMeans(
                            SeededRuns.where(runs, SIZE, "large"),
                            SeededRuns.against(
                                    SeededRuns.where(runs, SIZE, "medium"),
                                    List.of(FACTOR),
                                    (large, medium) -> large.options().equals(medium.options()) && !isInfeasible(large)
                                            ? ratio.apply(large, medium)
                                            : OptionalDouble.empty()));
                });
    }

    /** Such a run ends early without an optimum, and must not count as its time limit. */
    private static boolean isInfeasible(Trial run) {
        return run.summary()
                .filter(summary -> summary.status() == Status.INFEASIBLE)
                .isPresent();
    }
}
