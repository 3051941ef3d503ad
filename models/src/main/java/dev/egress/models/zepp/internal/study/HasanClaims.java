package dev.egress.models.zepp.internal.study;

import dev.egress.modeling.StopReason;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What Part I says of its problems and methods.
 *
 * @param small scenarios that the paper's methods may finish
 * @param larger those that they cannot, if the tier has any. They end with the paper's size
 */
record HasanClaims(Scale small, List<Scale> larger) {
    /** Our reading of the paper's "significant", in percent. */
    private static final double SIGNIFICANT = 1;

    /** Our reading of its "very quickly". */
    private static final double QUICK_SECONDS = 60;

    private static final String NO_FIGURE = "No figure";
    private static final String LONGER_TIERS = "the hour's tier or the full one";

    List<Claim> all() {
        return List.of(
                effect(
                        "Contraflow gets markedly more vehicles to safety",
                        Variant.CONTRAFLOW,
                        Expected.above(SIGNIFICANT)),
                effect(
                        "Convergent routes get markedly fewer vehicles to safety",
                        Variant.CONVERGENT,
                        Expected.below(-SIGNIFICANT)),
                effect(
                        "Departures without pauses get markedly fewer vehicles to safety",
                        Variant.NON_PREEMPTIVE,
                        Expected.below(-SIGNIFICANT)),
                onScale(
                        largestWith(Variant.MIP),
                        "The compact model cannot be solved for a large region in reasonable time",
                        "section 4",
                        scale -> Measure.exceptions(
                                "regions that it proves, among the runs that have the memory for it,",
                                trials -> scale.runs(Variant.FORKING, Variant.MIP, trials).stream()
                                        .filter(run -> run.summary().isPresent())
                                        .map(Trial::isProved)
                                        .toList()),
                        Expected.none(),
                        "the full tier, with its time and memory"),
                Claim.of(
                        "BC is exact",
                        "section 6",
                        "Always",
                        Measure.exceptions(
                                "runs of BC that fail, are refuted by another run, or end before their limit without a proof",
                                trials -> small.runs(Variant.CONVERGENT, Variant.BC, trials).stream()
                                        .filter(run -> !wasCutShort(run))
                                        .map(run -> !run.isProved())
                                        .toList()),
                        Expected.none()),
                bcIsFaster(
                        "Pareto-optimal cuts speed BC up",
                        "its time with plain cuts",
                        Variant.CONVERGENT,
                        Variant.BC_PLAIN_CUTS),
                bcIsFaster(
                        "BC solves its problem sooner than BN solves the one with forks",
                        "BN's",
                        Variant.FORKING,
                        Variant.BN),
                onScale(
                        largestWith(Variant.BN),
                        "On scenarios too large to prove, BC comes closer to a proof than BN and CG",
                        "section 6",
                        scale -> Measure.mean(
                                "the lesser gap of BN and CG minus BC's gap, each on its own problem and in percent of its bound, on the "
                                        + scale.name() + ",",
                                " points",
                                trials -> leadOfBc(scale, trials)),
                        Expected.above(0),
                        LONGER_TIERS),
                onScale(
                        largestWith(Variant.CPG),
                        "On a large region, CPG makes its plan very quickly",
                        "section 7",
                        scale -> Measure.mean(
                                "CPG's seconds, with the whole limit for a run without a plan,",
                                " s",
                                trials -> Trials.perInstance(
                                        scale.runs(Variant.FORKING, Variant.CPG, trials), HasanClaims::secondsToPlan)),
                        Expected.atMost(QUICK_SECONDS),
                        LONGER_TIERS),
                Claim.untested(
                        "Unless pricing forbids it, nearly half of CG's paths visit a node twice",
                        "section 8",
                        "44%",
                        "only the paper's elementary pricing is built"));
    }

    private Claim effect(String statement, Variant with, Expected expected) {
        return Claim.of(
                statement,
                "section 1",
                "\"Significant\", with no figure",
                Measure.single(
                        "the mean change of the optimum in percent on the " + small.name()
                                + ", with an interval that also spans the open gaps,",
                        trials -> Effect.mean(Effect.all(small, Variant.FORKING, with, trials))),
                expected);
    }

    private Claim bcIsFaster(String statement, String rivalsTime, Variant variant, Choice rival) {
        return Claim.of(
                statement,
                "section 6",
                NO_FIGURE,
                Measure.geometricMean(
                        "BC's time to a proof over " + rivalsTime + ", on the " + small.name() + ",",
                        trials -> Trials.paired(
                                small.runs(Variant.CONVERGENT, Variant.BC, trials),
                                small.runs(variant, rival, trials),
                                Trials::ratioOfTimes)),
                Expected.below(1));
    }

    private static Claim onScale(
            Optional<Scale> scale,
            String statement,
            String where,
            Function<Scale, Measure> measure,
            Expected expected,
            String tiers) {
        return scale.map(found -> Claim.of(statement, where, NO_FIGURE, measure.apply(found), expected))
                .orElseGet(() -> Claim.untested(
                        statement, where, NO_FIGURE, "it needs the large generated scenarios of " + tiers));
    }

    private Optional<Scale> largestWith(Choice method) {
        return larger.stream().filter(scale -> scale.has(method)).reduce((smaller, next) -> next);
    }

    private static List<Double> leadOfBc(Scale scale, List<Trial> trials) {
        List<Trial> rivals = Stream.concat(
                        scale.runs(Variant.FORKING, Variant.BN, trials).stream(),
                        scale.runs(Variant.NON_PREEMPTIVE, Variant.CG, trials).stream())
                .toList();
        return Trials.perInstance(
                scale.runs(Variant.CONVERGENT, Variant.BC, trials),
                bc -> rivals.stream()
                        .filter(rival -> rival.instance().equals(bc.instance()))
                        .mapToDouble(rival -> gap(rival) - gap(bc))
                        .min());
    }

    /** In percent of the bound, so that it is 100 for a run without a plan. */
    static double gap(Trial run) {
        double bound = run.bound().orElse(Double.POSITIVE_INFINITY);
        return bound == 0 ? 0 : 100 * (1 - run.objective().orElse(0) / bound);
    }

    private static OptionalDouble secondsToPlan(Trial run) {
        return run.objective().orElse(0) > 0 ? run.seconds() : OptionalDouble.of(run.timeLimit());
    }

    private static boolean wasCutShort(Trial run) {
        return run.summary()
                .filter(summary -> summary.stopReason() == StopReason.TIME_LIMIT)
                .isPresent();
    }
}
