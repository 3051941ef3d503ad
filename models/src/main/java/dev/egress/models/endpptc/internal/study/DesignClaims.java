package dev.egress.models.endpptc.internal.study;

import dev.egress.models.endpptc.internal.report.Indicators;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The findings of sections 5.3 to 5.5. */
final class DesignClaims {
    /** The paper calls 0.6% almost no impact and 7.1% a significant one. The rules part them at the next whole per cent. */
    private static final double NOTICEABLE = 1;

    private DesignClaims() {}

    static List<Claim> of(Paper.Request request) {
        boolean given = request.data().isPresent();
        boolean quick = !given && request.tier() == Paper.Tier.QUICK;
        String notVaried = given ? "only generated networks are varied" : Runs.NEEDS_HOUR;
        return Stream.of(
                        congestion(quick).stream(),
                        sensitivity().stream().map(claim -> Runs.onlyIf(!given && !quick, notVaried, claim)),
                        methods().stream().map(claim -> Runs.onlyIf(!quick, Runs.NEEDS_HOUR, claim)),
                        Stream.of(Runs.onlyIf(request.full(), Runs.NEEDS_FULL, provesNearlyAll())))
                .flatMap(claims -> claims)
                .toList();
    }

    /** The quick tier has the networks of 36 points only, so its figures are the means of Table 6's three rows for those. */
    private static List<Claim> congestion(boolean quick) {
        String over = quick ? "% at 36 grid points" : "%";
        double understated = quick ? 45.2 : 42.1;
        double slower = quick ? 33.3 : 41.3;
        return List.of(
                Claim.of(
                        "The best evacuation of a network of 36 grid points takes about 226 vehicle-hours",
                        "Table 7",
                        "225.6 h",
                        Measure.mean("the optimum's total time", " h", DesignClaims::hoursOfSmallest),
                        Expected.near(225.6)),
                Claim.of(
                        "A model without congestion understates the total time by about two fifths",
                        "Table 6",
                        understated + over,
                        understatement(DesignStudy.CONGESTION_FREE),
                        Expected.near(understated)),
                Runs.onlyIf(
                        !quick,
                        Runs.NEEDS_HOUR,
                        Claim.of(
                                "The BPR function understates it by almost as much",
                                "Table 6",
                                "40.8%",
                                understatement(DesignStudy.BPR),
                                Expected.near(40.8))),
                Claim.of(
                        "The design that ignores congestion is slower than the best by about a third to two fifths",
                        "Table 6",
                        slower + over,
                        Measure.mean(
                                "its total time above the optimum",
                                "%",
                                trials -> SolutionTables.slower(DesignStudy.CONGESTION_FREE, trials)),
                        Expected.near(slower)),
                Claim.of(
                        "Ignoring congestion understates the time more on sparse networks than on the others",
                        "Table 6",
                        "18.8 points more, over all sizes",
                        Measure.slope(
                                "the understatement from the other networks to the sparse ones",
                                " points",
                                DesignClaims::sparseAgainstOthers),
                        Expected.above(0)));
    }

    private static List<Claim> sensitivity() {
        return List.of(
                Claim.of(
                        "Twice the demand takes nearly three times the total time",
                        "Table 8",
                        "181.8% more, over all sizes",
                        increase(Variation.DEMAND_DOUBLED),
                        Expected.near(181.8)),
                Claim.of(
                        "Without contraflow the total time is noticeably longer",
                        "Table 8",
                        "7.1% more, over all sizes",
                        increase(Variation.NO_CONTRAFLOW),
                        Expected.above(NOTICEABLE)),
                Claim.of(
                        "A slower backward wave hardly changes the total time",
                        "Table 8",
                        "0.6% more, over all sizes",
                        increase(Variation.SLOW_WAVE),
                        Expected.below(NOTICEABLE)));
    }

    private static List<Claim> methods() {
        return List.of(
                faster(
                        "The complete branch-and-Benders-cut is faster than the compact model",
                        "0.13 times (1,110 s against 8,274 s)",
                        Runs.BBC,
                        MethodTables.MIP),
                faster(
                        "The strengthened master makes branch-and-Benders-cut faster",
                        "0.12 times (1,347 s against the limit)",
                        MethodTables.STRENGTHENED,
                        MethodTables.BASIC),
                faster(
                        "The reduced subproblem makes it faster still",
                        "0.82 times (1,110 s against 1,347 s)",
                        Runs.BBC,
                        MethodTables.STRENGTHENED));
    }

    private static Claim provesNearlyAll() {
        return Claim.of(
                "The complete branch-and-Benders-cut proves nearly all networks in three hours each",
                "Table 3",
                "98.6%",
                Measure.share(
                        "the networks that it proves",
                        trials -> Trials.perInstance(
                                        Trials.runsOf(Runs.BBC, Trials.in(DesignStudy.METHODS, trials)),
                                        run -> OptionalDouble.of(run.isProved() ? 1 : 0))
                                .stream()
                                .map(proved -> proved == 1)
                                .toList()),
                Expected.atLeast(90));
    }

    private static Claim faster(String statement, String published, Choice first, Choice second) {
        return Claim.of(
                statement,
                "Table 3",
                published,
                Measure.geometricMean("the ratio of their times", trials -> {
                    List<Trial> runs = Trials.in(DesignStudy.METHODS, trials);
                    return Trials.paired(Trials.runsOf(first, runs), Trials.runsOf(second, runs), Trials::ratioOfTimes);
                }),
                Expected.below(1));
    }

    private static Measure understatement(Choice model) {
        return Measure.mean(
                "the share of the optimum that the model's estimate leaves out",
                "%",
                trials -> SolutionTables.understated(model, trials));
    }

    private static Measure increase(Variation variation) {
        return Measure.mean(
                "the optimum's increase with " + variation.label(),
                "%",
                trials -> SolutionTables.raised(variation, Indicators.HOURS, trials));
    }

    private static List<Double> hoursOfSmallest(List<Trial> trials) {
        return Trials.perInstance(
                SolutionTables.optima(trials).stream()
                        .filter(run -> side(run, "height") * side(run, "width") <= 36)
                        .toList(),
                run -> run.statistic(Indicators.HOURS));
    }

    /** A given file's is not known, and fails every comparison. */
    private static double side(Trial run, String key) {
        return Setting.find(run.variation(), key).map(Double::parseDouble).orElse(Double.NaN);
    }

    private static List<Measure.Observation> sparseAgainstOthers(List<Trial> trials) {
        List<Trial> others = trials.stream()
                .filter(run -> !Runs.topology(run).equals("sparse"))
                .toList();
        return Runs.contrast(
                SolutionTables.understated(DesignStudy.CONGESTION_FREE, Runs.where("topology", "sparse", trials)),
                SolutionTables.understated(DesignStudy.CONGESTION_FREE, others));
    }
}
