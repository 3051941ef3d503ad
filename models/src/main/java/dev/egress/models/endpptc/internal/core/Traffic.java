package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Point;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellTransmission;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A design with a plan for it. */
public record Traffic(Choices design, TrafficPlan plan) {
    public static Traffic throughCells(Choices design, CellTransmission traffic, Point point) {
        CellNetwork cells = traffic.network();
        Function<CellNetwork.Cell, TrafficPlan.Series> entering =
                cell -> TrafficPlan.Series.of(traffic.periods(), period -> point.value(traffic.entering(cell, period)));
        Function<CellNetwork.Cell, TrafficPlan.Series> leaving =
                cell -> TrafficPlan.Series.of(traffic.periods(), period -> point.value(traffic.leaving(cell, period)));
        return throughCells(design, cells, entering, leaving);
    }

    public static Traffic throughCells(
            Choices design,
            CellNetwork cells,
            Function<CellNetwork.Cell, TrafficPlan.Series> entering,
            Function<CellNetwork.Cell, TrafficPlan.Series> leaving) {
        return of(
                design,
                source -> leaving.apply(cells.cellAt(source.node())),
                link -> Stream.concat(
                                cells.cellsOf(link).stream().map(entering),
                                Stream.of(leaving.apply(cells.cellsOf(link).get(link.cells() - 1))))
                        .toList(),
                shelter -> entering.apply(cells.cellAt(shelter.node())));
    }

    static Traffic of(
            Choices design,
            Function<RoadNetwork.Source, TrafficPlan.Series> departures,
            Function<Link, List<TrafficPlan.Series>> borders,
            Function<RoadNetwork.Shelter, TrafficPlan.Series> arrivals) {
        return new Traffic(
                design,
                new TrafficPlan(
                        design.network().sources().stream()
                                .map(source -> new TrafficPlan.NodeFlow(source.node(), departures.apply(source)))
                                .toList(),
                        design.links().stream()
                                .map(link -> new TrafficPlan.LinkFlow(
                                        link.road(), link.reversed(), design.mostLanes(link), borders.apply(link)))
                                .toList(),
                        design.shelters().stream()
                                .map(shelter -> new TrafficPlan.NodeFlow(shelter.node(), arrivals.apply(shelter)))
                                .toList()));
    }

    /**
     * The same traffic without the links, lanes and shelters that it does not need. The objective gives a solver no
     * reason to spare them.
     */
    public TrafficPlan trimmed() {
        return new TrafficPlan(
                plan.departures(),
                plan.links().stream()
                        .filter(flow -> flow.borders().get(0).total() > 0)
                        .map(this::narrowed)
                        .toList(),
                plan.shelters().stream()
                        .filter(shelter -> shelter.flow().total() > 0)
                        .toList());
    }

    private TrafficPlan.LinkFlow narrowed(TrafficPlan.LinkFlow flow) {
        Link link = design.network().link(flow.road(), flow.reversed());
        double wave = design.network().waveRatio();
        double needed = 0;
        for (int cell = 0; cell < link.cells(); cell++) {
            TrafficPlan.Series in = flow.borders().get(cell);
            TrafficPlan.Series out = flow.borders().get(cell + 1);
            double inside = 0;
            for (int period = in.first(); period <= out.last(); period++) {
                needed = Math.max(needed, Math.max(in.at(period), out.at(period)) / link.flowPerLane());
                needed = Math.max(needed, (in.at(period) / wave + inside) / link.roomPerLane());
                inside += in.at(period) - out.at(period);
            }
        }
        return new TrafficPlan.LinkFlow(
                flow.road(),
                flow.reversed(),
                (int) Math.max(1, Math.min(flow.lanes(), Math.ceil(needed - 1e-8))),
                flow.borders());
    }
}
