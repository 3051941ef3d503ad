package dev.egress.models.hurricane.internal.study;

import static dev.egress.models.hurricane.internal.paper.AdaptivePolicies.NEAREST;
import static dev.egress.models.hurricane.internal.paper.AdaptivePolicies.NEAREST_TRANSIENT;
import static dev.egress.models.hurricane.internal.paper.StaticPolicies.ANTICIPATIVE;
import static dev.egress.models.hurricane.internal.paper.StaticPolicies.MYOPIC;
import static dev.egress.models.hurricane.internal.study.Configuration.BASELINE;
import static dev.egress.models.hurricane.internal.study.Configuration.withPenalty;
import static dev.egress.models.hurricane.internal.study.Configuration.withPurchase;
import static dev.egress.models.hurricane.internal.study.Configuration.withSetup;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.CHAIN;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.FIXED_LANDFALL;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.FORECAST;
import static dev.egress.models.hurricane.internal.study.PolicyStudy.PAPERS_METHODS;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.paper.PolicyStatistics;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Expected;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The findings of sections 6.1.2 and 6.2.1. A figure is the baseline's unless the claim is about the costs' factors. */
final class PolicyClaims {
    private static final String POINTS = " percentage points";

    private final PolicyStudy study;
    private final Storm storm;
    private final Coasts coasts;
    private final String table;

    /** Worked out from the runs on one coast, with the interval of its simulated storms. */
    private interface Figure extends Function<List<Trial>, Optional<Estimate>> {
        default Figure with(Figure other, BinaryOperator<Estimate> combination) {
            return runs -> apply(runs).flatMap(own -> other.apply(runs).map(second -> combination.apply(own, second)));
        }

        /** The half-widths add up, which is safe however the two are correlated. */
        default Figure minus(Figure other) {
            return with(
                    other,
                    (own, second) -> new Estimate(own.mean() - second.mean(), own.halfWidth() + second.halfWidth()));
        }

        default Figure percentAbove(Figure base) {
            return minus(base)
                    .with(
                            base,
                            (excess, of) -> new Estimate(
                                    100 * excess.mean() / of.mean(), 100 * excess.halfWidth() / of.mean()));
        }

        default Figure size() {
            return runs -> apply(runs).map(own -> new Estimate(Math.abs(own.mean()), own.halfWidth()));
        }

        default Figure orLarger(Figure other) {
            return with(
                    other,
                    (own, second) -> new Estimate(
                            Math.max(own.mean(), second.mean()), Math.max(own.halfWidth(), second.halfWidth())));
        }
    }

    PolicyClaims(PolicyStudy study) {
        this.study = study;
        this.storm = study.storm();
        this.coasts = study.coasts();
        this.table = storm.pick("Table 6", "Table 11");
    }

    List<Claim> all() {
        Optional<String> baselineOnly =
                Optional.of("this tier runs the baseline costs alone").filter(reason -> !study.variesCosts());
        return Stream.of(
                        savings().stream(),
                        storm.pick(fixedLandfall(), randomLandfall()).stream(),
                        sensitivity().stream().map(claim -> Coasts.unless(baselineOnly, claim)))
                .flatMap(claims -> claims)
                .map(claim -> Coasts.unless(coasts.tooShort(), claim))
                .toList();
    }

    private List<Claim> savings() {
        double overAnticipative = storm.pick(1.77, 5.91);
        double overMyopic = storm.pick(32.86, 47.32);
        // The largest difference between the paper's two tables, in any configuration, is 2.8% for Florence and 3.7%
        // for Ian.
        double tolerance = storm.pick(3.0, 4.0);
        return List.of(
                Claim.of(
                        "The multi-stage policy costs less than the two-stage plan, even if that knows each storm in advance",
                        table,
                        overAnticipative + "% less",
                        coasts.measure("the saving over the anticipative policy", "%", saving(BASELINE)),
                        Expected.above(0)),
                Claim.of(
                        "It also does so when the paper's SDDP and Benders compute the two",
                        table,
                        overAnticipative + "% less",
                        coasts.measure(
                                "that saving with the paper's methods",
                                "%",
                                saving(PAPERS_METHODS, BASELINE, ANTICIPATIVE)),
                        Expected.above(0)),
                Claim.of(
                        "The multi-stage policy saves " + storm.pick("a third", "nearly half")
                                + " of the cost of the two-stage plan that sees one period at a time",
                        table,
                        overMyopic + "%",
                        coasts.measure("the saving over the myopic policy", "%", saving(FORECAST, BASELINE, MYOPIC)),
                        Expected.near(overMyopic)),
                aboutTheChain(Claim.of(
                        "The multi-stage policy costs about as much on storms from the forecast as on those of its own chain",
                        storm.pick("Tables 5 and 6", "Tables 10 and 11"),
                        storm.pick("2.1% more", "2.5% more"),
                        coasts.measure(
                                "its excess on the forecast's storms",
                                "%",
                                cost(FORECAST, BASELINE).percentAbove(cost(CHAIN, BASELINE))),
                        Expected.between(-tolerance, tolerance))));
    }

    private Claim aboutTheChain(Claim claim) {
        return Coasts.unless(
                Optional.of("this tier's chain has too few states to stand for the paper's")
                        .filter(reason -> study.request().tier() == Paper.Tier.QUICK),
                claim);
    }

    private List<Claim> fixedLandfall() {
        return List.of(
                aboutTheChain(Claim.of(
                        "Its saving over the anticipative policy is larger on the chain's storms than on the forecast's",
                        "Tables 5 and 6",
                        "1.58" + POINTS + ": 3.35% against 1.77%",
                        coasts.measure(
                                "the difference of the savings",
                                POINTS,
                                saving(CHAIN, BASELINE, ANTICIPATIVE).minus(saving(BASELINE))),
                        Expected.above(0))),
                Claim.of(
                        "Emergency supplies are a larger share of the cost in both two-stage policies than in the multi-stage one",
                        "Table 7",
                        "-1" + POINTS + ": 9% against 10% and 36%",
                        coasts.measure(
                                "the multi-stage policy's share less the smaller of theirs",
                                POINTS,
                                emergency(NEAREST_TRANSIENT)
                                        .minus(emergency(ANTICIPATIVE))
                                        .orLarger(emergency(NEAREST_TRANSIENT).minus(emergency(MYOPIC)))),
                        Expected.below(0)));
    }

    private List<Claim> randomLandfall() {
        return List.of(
                Claim.of(
                        "Adapting saves more when the time of landfall is random than when it is fixed",
                        "Tables 6 and 11",
                        "4.14" + POINTS + ": 5.91% against 1.77%",
                        coasts.measure(
                                "the difference of the savings over the anticipative policy",
                                POINTS,
                                saving(BASELINE).minus(saving(FIXED_LANDFALL, BASELINE, ANTICIPATIVE))),
                        Expected.above(0)),
                Claim.of(
                        "Planning ahead for as long as the storm lasts saves about 30% over stopping once the nearest state has absorbed",
                        "Table 9",
                        "31%",
                        coasts.measure("the saving over the blind policy", "%", saving(FORECAST, BASELINE, NEAREST)),
                        Expected.near(31)),
                Claim.of(
                        "Emergency supplies make up over two fifths of the myopic policy's cost",
                        "Table 12",
                        "44%",
                        coasts.measure("their share", "%", emergency(MYOPIC)),
                        Expected.near(44)));
    }

    private List<Claim> sensitivity() {
        String section = storm.pick("section 6.1.2.", "section 6.2.1.");
        Figure baseline = cost(FORECAST, BASELINE);
        return List.of(
                Claim.of(
                        "Adapting saves less when shelters are dear to open",
                        table + ", " + section + 1,
                        storm.pick(
                                "1.65" + POINTS + ": 1.95% against 0.30%", "12.71" + POINTS + ": 14.25% against 1.54%"),
                        coasts.measure(
                                "the saving at a setup factor of 1 less that at 50",
                                POINTS,
                                saving(withSetup(1)).minus(saving(withSetup(50)))),
                        Expected.above(0)),
                Claim.of(
                        "Penalties from 50 to 500 change the multi-stage policy's cost by less than 5%",
                        table + ", " + section + 2,
                        storm.pick("2.5%", "under 5% in the text, but 7.8% in the table"),
                        coasts.measure(
                                "the larger change from the baseline, at a penalty of 50 or 500",
                                "%",
                                cost(FORECAST, withPenalty(50))
                                        .percentAbove(baseline)
                                        .size()
                                        .orLarger(cost(FORECAST, withPenalty(500))
                                                .percentAbove(baseline)
                                                .size())),
                        Expected.below(5)),
                Claim.of(
                        "Adapting saves more at a middling price of items than at the lowest or the highest",
                        table + ", " + section + 3,
                        storm.pick(
                                "1.62" + POINTS + ": 2.64% against 1.02% and -0.55%",
                                "8.77" + POINTS + ": 11.84% against 3.07% and 1.93%"),
                        coasts.measure(
                                "the saving at a price of 10 less the larger of those at 1 and 100",
                                POINTS,
                                saving(withPurchase(10))
                                        .minus(saving(withPurchase(1)).orLarger(saving(withPurchase(100))))),
                        Expected.above(0)));
    }

    private static Figure saving(Configuration costs) {
        return saving(FORECAST, costs, ANTICIPATIVE);
    }

    private static Figure saving(String experiment, Configuration costs, String rival) {
        String name = PolicyStatistics.savingOver(rival);
        return statistic(experiment, costs, name, Answers.halfWidthOf(name));
    }

    private static Figure emergency(String policy) {
        String name = PolicyStatistics.shareOf(policy, PolicyStatistics.Part.EMERGENCY);
        return statistic(FORECAST, BASELINE, name, Answers.halfWidthOf(name));
    }

    private static Figure cost(String experiment, Configuration costs) {
        return statistic(experiment, costs, Answers.meanOf(NEAREST_TRANSIENT), Answers.halfWidthOf(NEAREST_TRANSIENT));
    }

    private static Figure statistic(String experiment, Configuration costs, String value, String halfWidth) {
        return trials -> {
            List<Trial> runs = Trials.in(experiment, trials).stream()
                    .filter(run -> Configuration.of(run).equals(costs))
                    .toList();
            return Trials.mean(runs, run -> run.statistic(value)).stream()
                    .mapToObj(mean -> new Estimate(
                            mean,
                            Trials.mean(runs, run -> run.statistic(halfWidth)).orElseThrow()))
                    .findFirst();
        };
    }
}
