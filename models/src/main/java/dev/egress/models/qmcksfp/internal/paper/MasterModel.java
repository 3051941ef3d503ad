package dev.egress.models.qmcksfp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.qmcksfp.internal.core.ArcPrices;
import dev.egress.models.qmcksfp.internal.core.ArcStep;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The master (14)-(21) without its columns. A column is a unit that leaves on a path at a step, and its cost and coefficients are sums
 * over the arcs and steps that it passes. So every row reaches the pricer as prices on arcs.
 *
 * @param arrives by commodity, and by each of the {@code openSteps}
 * @param shared what holds for all commodities
 * @param uses what holds for each one besides
 */
record MasterModel(
        Network network,
        int horizon,
        Model model,
        Variable makespan,
        List<Integer> openSteps,
        BiFunction<Integer, Integer, Variable> arrives,
        ArcUses shared,
        List<ArcUses> uses) {

    /** The costs and coefficients of a unit that enters an arc in a step. */
    static final class ArcUses {
        private final Map<ArcStep, Double> costs = new HashMap<>();
        private final Map<ArcStep, List<Use>> byEntry = new HashMap<>();
        private final List<Use> all = new ArrayList<>();

        private record Use(ArcStep entry, Constraint row, Relation sides, double coefficient) {}

        void addCost(ArcStep entry, double cost) {
            if (cost != 0) {
                costs.put(entry, cost);
            }
        }

        /** Only the sides of the relation count. */
        void add(ArcStep entry, Constraint row, Relation sides, double coefficient) {
            Use use = new Use(entry, row, sides, coefficient);
            byEntry.computeIfAbsent(entry, key -> new ArrayList<>(1)).add(use);
            all.add(use);
        }

        /** Round-off on the wrong side of zero would pass for a negative price, which makes labelling much slower. */
        private void addPrices(Prices<Departure> prices, Map<ArcStep, Double> total) {
            costs.forEach((entry, cost) -> total.merge(entry, prices.costWeight() * cost, Double::sum));
            for (Use use : all) {
                double dual = prices.of(use.row());
                if (dual != 0
                        && Double.isFinite(
                                dual > 0 ? use.sides().lower() : use.sides().upper())) {
                    total.merge(use.entry(), -dual * use.coefficient(), Double::sum);
                }
            }
        }
    }

    /** The paper's own, for the plans that end from step {@code least} to the horizon. */
    static MasterModel of(Network network, int least, int horizon) {
        Model model = new Model("departures");
        List<Integer> steps = Indices.rangeClosed(least + 1, horizon);
        Variable makespan = model.continuous("makespan", least, horizon);
        Variables2<Integer, Integer> arrives = model.variables(
                "arrives", Pairs.product(network.commodities(), steps), (h, t) -> Domain.continuous(0, 1));
        model.minimize(makespan);
        model.forAll(
                "last", arrives.index(), (h, t) -> arrives.get(h, t).times(t).le(makespan));
        var arrivals = model.forAll(
                "arrival",
                arrives.index(),
                (h, t) -> arrives.get(h, t).times(-network.mostArriving(h)).le(0));
        var capacities = model.forAll(
                "capacity", usableEntries(network, horizon), entry -> sum().le(network.capacity(entry.arc())));

        Relation atMost = sum().le(0);
        ArcUses shared = new ArcUses();
        capacities.keys().forEach(entry -> shared.add(entry, capacities.get(entry), atMost, 1));
        List<ArcUses> uses = Stream.generate(ArcUses::new)
                .limit(network.commodities().size())
                .toList();
        for (int h : network.commodities()) {
            for (int arc : network.graph().inArcs(network.destination(h))) {
                steps.stream()
                        .filter(t -> t >= network.time(arc))
                        .forEach(t -> uses.get(h)
                                .add(new ArcStep(arc, t - network.time(arc)), arrivals.get(h, t), atMost, 1));
            }
        }
        return new MasterModel(network, horizon, model, makespan, steps, arrives::get, shared, uses);
    }

    private static Set<ArcStep> usableEntries(Network network, int horizon) {
        Set<ArcStep> entries = new LinkedHashSet<>();
        for (int commodity : network.commodities()) {
            network.entrySteps(commodity, horizon)
                    .forEach((arc, steps) -> steps.forEach(step -> entries.add(new ArcStep(arc, step))));
            Heap.require(
                    entries.size(),
                    1000,
                    "the master would have over " + entries.size() + " rows",
                    "use longer steps or the default method");
        }
        return entries;
    }

    Variable arrives(int commodity, int step) {
        return arrives.apply(commodity, step);
    }

    Column<Departure> column(Departure departure) {
        FlowPath path = departure.path();
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        double cost = 0;
        for (ArcUses each : List.of(shared, uses.get(path.commodity()))) {
            for (int leg = 0; leg < path.legs(); leg++) {
                ArcStep entry = ArcStep.of(path, leg, departure.step());
                cost += each.costs.getOrDefault(entry, 0.0);
                each.byEntry
                        .getOrDefault(entry, List.of())
                        .forEach(use -> entries.merge(use.row(), use.coefficient(), Double::sum));
            }
        }
        return new Column<>(departure, cost, entries);
    }

    /** What each arc and step adds to the reduced cost of the commodity's columns. */
    ArcPrices arcPrices(int commodity, Prices<Departure> prices) {
        Map<ArcStep, Double> total = new HashMap<>();
        shared.addPrices(prices, total);
        uses.get(commodity).addPrices(prices, total);
        ArcPrices arcPrices = new ArcPrices(network, horizon);
        total.forEach(arcPrices::setSigned);
        return arcPrices;
    }
}
