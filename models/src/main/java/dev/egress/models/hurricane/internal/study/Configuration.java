package dev.egress.models.hurricane.internal.study;

import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;

/** One of the paper's 13 cost configurations, which change one factor of the baseline at a time. */
record Configuration(int setupFactor, int penalty, int purchase) {
    static final List<String> FACTORS = List.of("setupFactor", "penalty", "purchase");
    static final Configuration BASELINE = new Configuration(5, 200, 5);
    static final List<Configuration> ALL =
            around(List.of(1, 10, 20, 50), List.of(50, 100, 300, 500), List.of(1, 10, 50, 100));

    /** Those that the claims compare. */
    static final List<Configuration> COMPARED = around(List.of(1, 50), List.of(50, 500), List.of(1, 10, 100));

    private static List<Configuration> around(List<Integer> setups, List<Integer> penalties, List<Integer> purchases) {
        List<Configuration> all = new ArrayList<>(List.of(BASELINE));
        setups.forEach(value -> all.add(withSetup(value)));
        penalties.forEach(value -> all.add(withPenalty(value)));
        purchases.forEach(value -> all.add(withPurchase(value)));
        return List.copyOf(all);
    }

    static Configuration withSetup(int factor) {
        return new Configuration(factor, BASELINE.penalty, BASELINE.purchase);
    }

    static Configuration withPenalty(int cost) {
        return new Configuration(BASELINE.setupFactor, cost, BASELINE.purchase);
    }

    static Configuration withPurchase(int cost) {
        return new Configuration(BASELINE.setupFactor, BASELINE.penalty, cost);
    }

    static Configuration of(Trial trial) {
        List<Integer> values = FACTORS.stream()
                .map(factor ->
                        Integer.valueOf(Setting.find(trial.variation(), factor).orElseThrow()))
                .toList();
        return new Configuration(values.get(0), values.get(1), values.get(2));
    }

    Grid overrides() {
        return Grid.NONE
                .with("setupFactor", Integer.toString(setupFactor))
                .with("penalty", Integer.toString(penalty))
                .with("purchase", Integer.toString(purchase));
    }

    List<Cell> cells() {
        return List.of(Cell.of(setupFactor), Cell.of(penalty), Cell.of(purchase));
    }
}
