package dev.egress.models.hurricane.internal.core;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.instances.Audit;
import dev.egress.instances.hurricane.HurricaneChecker;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Answer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns a plan into an answer, with the figures that the paper's tables need. */
public final class Answers {
    public static final String ITERATIONS = "iterations";
    public static final String UPPER = "upper confidence limit";
    public static final String STATISTICAL_GAP = "statistical gap (%)";
    public static final String STORMS = "storms";
    public static final String TRAINING_SECONDS = "training seconds";
    public static final String TWO_STAGE_GAP = "two-stage gap (%)";

    private Answers() {}

    public static String meanOf(String policy) {
        return policy + ": mean";
    }

    public static String halfWidthOf(String policy) {
        return policy + ": half-width";
    }

    public static Estimate estimate(List<Double> costs) {
        return Estimate.of(costs, 0.95);
    }

    public static Answer<HurricanePlan> of(SearchState search, Optional<HurricanePlan> found) {
        return of(search, found, Optional.empty());
    }

    /** The upper limit comes from {@code controlled} if it is there, and otherwise from the plan's sampled costs. */
    public static Answer<HurricanePlan> of(
            SearchState search, Optional<HurricanePlan> found, Optional<Estimate> controlled) {
        return found.map(plan -> answer(search, plan, controlled)).orElseGet(() -> search.answer(none -> none));
    }

    private static Answer<HurricanePlan> answer(SearchState search, HurricanePlan plan, Optional<Estimate> controlled) {
        for (HurricanePlan.Moment moment :
                Objects.requireNonNullElse(plan.convergence(), List.<HurricanePlan.Moment>of())) {
            search.count(ITERATIONS, (double) moment.iteration());
        }
        for (HurricanePlan.Trial trial : Objects.requireNonNullElse(plan.trials(), List.<HurricanePlan.Trial>of())) {
            Estimate estimate = estimate(trial.costs());
            search.count(STORMS, trial.costs().size());
            search.count(meanOf(trial.policy()), estimate.mean());
            search.count(halfWidthOf(trial.policy()), estimate.halfWidth());
        }
        List<Double> sampled = plan.sampledCosts();
        if (sampled == null) {
            Audit audit = HurricaneChecker.check(search.hurricane(), plan).audit();
            search.offer(plan, audit.objective(), audit.violations());
            return search.answer(checked -> checked);
        }
        Estimate estimate = estimate(sampled);
        double upper = controlled.orElse(estimate).upper();
        search.count(UPPER, upper);
        if (Double.isFinite(search.provenBound())) {
            search.count(STATISTICAL_GAP, 100 * Tolerances.gap(upper, search.provenBound()));
        }
        Answer<HurricanePlan> unproved = search.answer(none -> none);
        return new Answer<>(
                unproved.summary().withEstimate(estimate.mean()),
                Optional.of(plan),
                unproved.notes(),
                unproved.statistics());
    }
}
