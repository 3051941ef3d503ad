package dev.egress.models.endpptc.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A design with a flow through a {@link TimeGraph}. On a relaxed graph over all periods it is the paper's strengthened master (6). */
public final class LinkModel {
    private final TimeGraph graph;
    private final DesignVariables design;
    private final Variables<TimeGraph.Arc> flow;
    private final Map<Link, List<TimeGraph.Drive>> drives;
    private final Map<RoadNetwork.Shelter, List<TimeGraph.Arrival>> arrivals;

    public LinkModel(Model model, TimeGraph graph) {
        RoadNetwork network = graph.choices().network();
        this.graph = graph;
        this.design = new DesignVariables(model, graph.choices());
        this.drives = arcs(TimeGraph.Drive.class).collect(Collectors.groupingBy(TimeGraph.Drive::link));
        this.arrivals = arcs(TimeGraph.Arrival.class).collect(Collectors.groupingBy(TimeGraph.Arrival::shelter));
        this.flow = model.variables(
                "v",
                graph.arcs(),
                arc -> arc instanceof TimeGraph.Drive drive
                        ? Domain.continuous(0, graph.choices().mostLanes(drive.link()) * perLane(drive))
                        : Domain.nonNegative());
        var leaving = flow.groupedBy(TimeGraph.Arc::tail);
        var entering = flow.groupedBy(TimeGraph.Arc::head);
        model.forAll(
                "leave",
                Indices.upTo(network.sources().size()),
                source -> leaving.sum(source).eq(network.sources().get(source).vehicles()));
        model.forAll(
                "pass",
                IntStream.range(graph.terminals(), graph.nodeCount()).boxed().toList(),
                node -> leaving.sum(node).eq(entering.sum(node)));
        graph.choices().links().forEach(link -> addCapacities(model, link));
        design.requireFlows(this::carried, this::sheltered);
    }

    public DesignVariables design() {
        return design;
    }

    public Expression vehicleSeconds() {
        return sum(
                graph.arcs(),
                arc -> flow.get(arc)
                        .times(arc.cost() * graph.choices().network().stepSeconds()));
    }

    public Expression carried(Link link) {
        return sum(drives.getOrDefault(link, List.of()), flow::get);
    }

    public Expression sheltered(RoadNetwork.Shelter shelter) {
        return sum(arrivals.getOrDefault(shelter, List.of()), flow::get);
    }

    public boolean isLate(Point point) {
        return graph.arcs().stream()
                .anyMatch(arc -> arc.period() == TimeGraph.LATE && point.value(flow.get(arc)) > 1e-7);
    }

    /** Only a strict graph's flow is a plan. */
    public Traffic traffic(Point point) {
        return Traffic.of(
                design.design(point),
                source -> series(
                        arcs(TimeGraph.Departure.class)
                                .filter(arc -> arc.source().equals(source))
                                .toList(),
                        point),
                link -> IntStream.rangeClosed(0, link.cells())
                        .mapToObj(series(drives.getOrDefault(link, List.of()), point)::delayed)
                        .toList(),
                shelter -> series(arrivals.getOrDefault(shelter, List.of()), point));
    }

    private void addCapacities(Model model, Link link) {
        List<TimeGraph.Drive> own = drives.getOrDefault(link, List.of());
        Expression lanes = design.lanes(link);
        if (!design.isSettled(link)) {
            model.forAll("lanes", own, drive -> flow.get(drive).le(lanes.times(perLane(drive))));
        }
        if (graph.steadyPerLane(link) < graph.mostPerLane(link)) {
            double wave = graph.choices().network().waveRatio();
            List<TimeGraph.Drive> timed = own.stream()
                    .filter(drive -> drive.period() != TimeGraph.LATE)
                    .toList();
            model.forAll(
                    "jam",
                    Indices.upTo(timed.size() - 1),
                    at -> flow.get(timed.get(at + 1))
                            .plus(flow.get(timed.get(at)).times(wave))
                            .le(lanes.times(wave * link.roomPerLane())));
        }
    }

    private double perLane(TimeGraph.Drive drive) {
        return graph.mostPerLane(drive.link()) * graph.periodsOf(drive);
    }

    private TrafficPlan.Series series(List<? extends TimeGraph.Arc> arcs, Point point) {
        double[] byPeriod = new double[graph.horizon() + 1];
        arcs.forEach(arc -> byPeriod[arc.period()] += point.value(flow.get(arc)));
        return TrafficPlan.Series.of(graph.horizon(), period -> byPeriod[period]);
    }

    private <A extends TimeGraph.Arc> Stream<A> arcs(Class<A> type) {
        return graph.arcs().stream().filter(type::isInstance).map(type::cast);
    }
}
