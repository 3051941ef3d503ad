package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellNetwork.Cell;
import dev.egress.models.cells.CellNetwork.Move;
import dev.egress.models.endpptc.EndpptcFormulation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Between a plan and the values of the formulation's variables. */
public record PlanMapping(EndpptcFormulation formulation) {
    private static final TrafficPlan.Series NOTHING = new TrafficPlan.Series(1, List.of());

    public Traffic trafficOf(Point solution) {
        RoadNetwork network = formulation.instance();
        Choices design = Choices.all(network)
                .fixedAt(
                        link -> solution.value(formulation.lanes(link)),
                        shelter -> solution.isOne(formulation.opens().get(shelter)));
        return Traffic.throughCells(design, formulation.traffic(), solution);
    }

    /** For a plan that has passed its check. */
    public Map<Variable, Double> valuesOf(TrafficPlan plan) {
        RoadNetwork network = formulation.instance();
        CellNetwork cells = formulation.traffic().network();
        Map<Variable, Double> values = new LinkedHashMap<>();
        Stream.of(formulation.opens(), formulation.runs())
                .forEach(family -> family.forEach(binary -> values.put(binary, 0.0)));
        Map<Cell, TrafficPlan.Series> entering = new HashMap<>();
        Map<Cell, TrafficPlan.Series> leaving = new HashMap<>();
        plan.departures().forEach(source -> leaving.put(cells.cellAt(source.node()), source.flow()));
        for (TrafficPlan.LinkFlow flow : plan.links()) {
            Link link = network.link(flow.road(), flow.reversed());
            values.put(formulation.runs().get(link, flow.lanes()), 1.0);
            for (int at = 0; at < link.cells(); at++) {
                entering.put(cells.cellsOf(link).get(at), flow.borders().get(at));
                leaving.put(cells.cellsOf(link).get(at), flow.borders().get(at + 1));
            }
        }
        for (TrafficPlan.NodeFlow arrivals : plan.shelters()) {
            network.shelters().stream()
                    .filter(shelter -> shelter.node().equals(arrivals.node()))
                    .forEach(shelter -> values.put(formulation.opens().get(shelter), 1.0));
            entering.put(cells.cellAt(arrivals.node()), arrivals.flow());
            leaving.put(cells.cellAt(arrivals.node()), arrivals.flow().delayed(1));
        }
        Map<Cell, Double> atStart = network.sources().stream()
                .collect(Collectors.toMap(source -> cells.cellAt(source.node()), RoadNetwork.Source::vehicles));
        cells.cells()
                .forEach(cell -> fill(
                        cell,
                        atStart.getOrDefault(cell, 0.0),
                        entering.getOrDefault(cell, NOTHING),
                        leaving.getOrDefault(cell, NOTHING),
                        values));
        cells.moves().forEach(move -> split(move, entering, leaving.getOrDefault(move.from(), NOTHING), values));
        return values;
    }

    private void fill(
            Cell cell, double atStart, TrafficPlan.Series in, TrafficPlan.Series out, Map<Variable, Double> values) {
        Variables2<Cell, Integer> vehicles = formulation.traffic().vehicles();
        double inside = atStart;
        for (int period = 1; period <= formulation.traffic().periods(); period++) {
            if (vehicles.index().contains(cell, period)) {
                values.put(vehicles.get(cell, period), Math.max(0, inside));
            }
            inside += in.at(period) - out.at(period);
        }
    }

    /** A plan does not say who turns where at a junction, so what leaves a cell is shared in proportion to what enters the next ones. */
    private void split(
            Move move, Map<Cell, TrafficPlan.Series> entering, TrafficPlan.Series out, Map<Variable, Double> values) {
        Variables2<Move, Integer> moved = formulation.traffic().moved();
        for (int period : moved.index().secondsOf(move)) {
            ToDoubleFunction<Move> taken =
                    next -> entering.getOrDefault(next.to(), NOTHING).at(period);
            double all = move.from().movesOut().stream().mapToDouble(taken).sum();
            values.put(moved.get(move, period), all > 0 ? out.at(period) * taken.applyAsDouble(move) / all : 0);
        }
    }
}
