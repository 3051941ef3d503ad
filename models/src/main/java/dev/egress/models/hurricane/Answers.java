package dev.egress.models.hurricane;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns a plan into an answer, with the figures that the paper's tables need. */
final class Answers {
    static final String ITERATIONS = "iterations";
    static final String UPPER = "upper confidence limit";
    static final String STATISTICAL_GAP = "statistical gap (%)";
    static final String STORMS = "storms";

    private Answers() {}

    static String meanOf(String policy) {
        return policy + ": mean";
    }

    static String halfWidthOf(String policy) {
        return policy + ": half-width";
    }

    static Estimate estimate(List<Double> costs) {
        return Estimate.of(costs, 0.95);
    }

    static Answer<HurricanePlan> of(Bench bench, HurricanePlan plan) {
        List<Double> sampled = plan.sampledCosts();
        List<Statistic> statistics = new ArrayList<>();
        Optional.ofNullable(plan.convergence())
                .filter(moments -> !moments.isEmpty())
                .ifPresent(moments -> statistics.add(new Statistic(
                        ITERATIONS, (double) moments.get(moments.size() - 1).iteration())));
        List<HurricanePlan.Trial> trials = Objects.requireNonNullElse(plan.trials(), List.of());
        trials.stream()
                .findFirst()
                .ifPresent(trial ->
                        statistics.add(new Statistic(STORMS, trial.costs().size())));
        for (HurricanePlan.Trial trial : trials) {
            Estimate estimate = estimate(trial.costs());
            statistics.addAll(List.of(
                    new Statistic(meanOf(trial.policy()), estimate.mean()),
                    new Statistic(halfWidthOf(trial.policy()), estimate.halfWidth())));
        }
        if (sampled == null) {
            bench.offer(plan);
            return bench.board().answer(scored -> plan).withStatistics(statistics);
        }
        Answer<HurricanePlan> unproved = bench.board().answer(none -> none);
        Estimate estimate = estimate(sampled);
        statistics.add(new Statistic(UPPER, estimate.upper()));
        unproved.summary()
                .bound()
                .ifPresent(bound ->
                        statistics.add(new Statistic(STATISTICAL_GAP, 100 * Tolerances.gap(estimate.upper(), bound))));
        return new Answer<>(
                unproved.summary().withEstimate(estimate.mean()), Optional.of(plan), unproved.notes(), statistics);
    }
}
