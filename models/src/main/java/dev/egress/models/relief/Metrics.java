package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefChecker;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The figures of a plan that the paper's tables and sweeps report. */
final class Metrics {
    static final String EVACUATION_COST = "evacuation cost";
    static final String SUPPLY_COST = "supply cost";
    static final String LEFT = "people left (%)";
    static final String STORED = "supplies stored";
    static final String SHIPPED = "supplies shipped";
    static final String MEAN_COST = "out-of-sample mean cost";
    static final String SPREAD = "out-of-sample standard deviation";
    static final String RISK = "out-of-sample risk (%)";

    private Metrics() {}

    static List<Statistic> of(ReliefNetwork network, ReliefPlan plan) {
        List<ReliefChecker.Period> periods = ReliefChecker.check(network, plan).periods();
        ToDoubleFunction<ToDoubleFunction<ReliefChecker.Period>> total =
                figure -> periods.stream().mapToDouble(figure).sum();
        double injured = total.applyAsDouble(period -> period.moved() + period.left());
        List<Statistic> metrics = new ArrayList<>(List.of(
                new Statistic(
                        EVACUATION_COST,
                        total.applyAsDouble(
                                period -> period.shelterCost() + period.evacuationCost() + period.penalty())),
                new Statistic(
                        SUPPLY_COST,
                        total.applyAsDouble(
                                period -> period.centreCost() + period.transportCost() + period.storageCost())),
                new Statistic(LEFT, injured > 0 ? 100 * total.applyAsDouble(ReliefChecker.Period::left) / injured : 0),
                new Statistic(STORED, total.applyAsDouble(ReliefChecker.Period::stock)),
                new Statistic(SHIPPED, total.applyAsDouble(ReliefChecker.Period::shipped))));
        Optional.ofNullable(plan.outOfSample()).ifPresent(trials -> metrics.addAll(of(trials)));
        return metrics;
    }

    /** The costs are over the demands that could be met. */
    static List<Statistic> of(ReliefPlan.Trials trials) {
        List<Statistic> metrics = new ArrayList<>(List.of(new Statistic(RISK, 100 * trials.risk())));
        trials.costs().stream().mapToDouble(Double::doubleValue).average().ifPresent(mean -> {
            double squares = trials.costs().stream()
                    .mapToDouble(cost -> (cost - mean) * (cost - mean))
                    .sum();
            metrics.add(new Statistic(MEAN_COST, mean));
            metrics.add(new Statistic(
                    SPREAD, Math.sqrt(squares / Math.max(1, trials.costs().size() - 1))));
        });
        return metrics;
    }
}
