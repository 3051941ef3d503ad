package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variables2;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What leaves on some paths at each step. */
public final class Flows {
    /** Less than this is a solver's round-off. */
    static final double NOTHING = 1e-9;

    private final Network network;
    private final Map<FlowPath, NavigableMap<Integer, Double>> amounts = new LinkedHashMap<>();

    public Flows(Network network) {
        this.network = network;
    }

    public static Flows of(
            Network network, Variables2<FlowPath, Integer> leaving, List<FlowPath> paths, int horizon, Point solution) {
        Flows flows = new Flows(network);
        paths.forEach(path -> path.departures(horizon)
                .forEach(step -> flows.add(path, step, solution.value(leaving.get(path, step)))));
        return flows;
    }

    public void add(FlowPath path, int step, double amount) {
        if (amount > NOTHING) {
            amounts.computeIfAbsent(path, key -> new TreeMap<>()).merge(step, amount, Double::sum);
        }
    }

    /** What a node of a search forbids may still carry a solver's round-off. */
    public Flows without(Predicate<FlowPath> forbidden) {
        Flows rest = new Flows(network);
        amounts.forEach((path, byStep) -> {
            if (!forbidden.test(path)) {
                rest.amounts.put(path, new TreeMap<>(byStep));
            }
        });
        return rest;
    }

    public List<FlowPath> paths() {
        return List.copyOf(amounts.keySet());
    }

    public List<FlowPath> paths(int commodity) {
        return amounts.keySet().stream()
                .filter(path -> path.commodity() == commodity)
                .toList();
    }

    public double amount(FlowPath path) {
        return amounts.getOrDefault(path, Collections.emptyNavigableMap()).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    public int makespan() {
        return amounts.entrySet().stream()
                .mapToInt(entry -> entry.getKey().length() + entry.getValue().lastKey())
                .max()
                .orElse(0);
    }

    /** Stretches each commodity's amounts to its demand, which removes a solver's round-off. */
    public ShippingPlan toPlan() {
        List<ShippingPlan.PathFlow> paths = new ArrayList<>();
        for (int commodity : network.commodities()) {
            double stretch = network.demand(commodity)
                    / paths(commodity).stream().mapToDouble(this::amount).sum();
            paths(commodity).stream()
                    .sorted(Comparator.comparingInt(FlowPath::length))
                    .forEach(path -> paths.add(new ShippingPlan.PathFlow(
                            commodity,
                            path.arcs(),
                            Objects.requireNonNull(amounts.get(path)).entrySet().stream()
                                    .map(leaving -> new ShippingPlan.Departure(
                                            leaving.getKey(), tidy(network.unscaled(leaving.getValue() * stretch))))
                                    .toList())));
        }
        return new ShippingPlan(paths);
    }

    private static double tidy(double amount) {
        return new BigDecimal(amount).round(new MathContext(12)).doubleValue();
    }
}
