package dev.egress.models.endpptc.internal.report;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.models.maps.Maps;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Statistic;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.NetworkMap;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A checked plan for people: the design on a map, the traffic over time, and the indicators. */
public final class TrafficPicture {
    private final RoadNetwork network;
    private final TrafficPlan plan;
    private final List<String> nodes;
    private final int end;

    public TrafficPicture(RoadNetwork network, TrafficPlan plan) {
        this.network = network;
        this.plan = plan;
        this.nodes = network.nodes();
        this.end = 2
                + (int) plan.shelters().stream()
                        .mapToLong(shelter -> shelter.flow().last())
                        .max()
                        .orElse(0);
    }

    public List<String> words() {
        Indicators indicators = Indicators.of(network, plan);
        List<String> lines = new ArrayList<>(List.of(
                String.format(
                        Locale.ROOT,
                        "%s vehicles take %.1f hours in all, %.1f%% of it waiting. The last is safe after %.1f minutes.",
                        Figures.of(network.vehicles()),
                        indicators.hours(),
                        100 * (1 - indicators.travel()),
                        60 * indicators.duration()),
                headline() + "."));
        plan.shelters()
                .forEach(shelter -> lines.add(String.format(
                        Locale.ROOT,
                        "  shelter %s gets %.1f vehicles",
                        shelter.node(),
                        shelter.flow().total())));
        return lines;
    }

    public List<Panel> panels() {
        List<Statistic> figures = Indicators.of(network, plan).statistics();
        return List.of(
                map(),
                new Table(
                        "Indicators",
                        figures.stream().map(Statistic::name).toList(),
                        List.of(figures.stream()
                                .map(figure -> Cell.rounded(figure.value(), 2))
                                .toList()),
                        ""),
                arrivals(),
                links());
    }

    private String headline() {
        return plan.shelters().size() + " of " + network.shelters().size() + " shelters and "
                + plan.links().size() + " of " + network.roads().size() + " roads are open, "
                + plan.links().stream().filter(this::isContraflow).count() + " with contraflow";
    }

    private NetworkMap map() {
        List<Integer> frames = Maps.frames(end);
        Map<Integer, TrafficPlan.LinkFlow> open =
                plan.links().stream().collect(Collectors.toMap(TrafficPlan.LinkFlow::road, flow -> flow));
        List<NetworkMap.Link> links = new ArrayList<>();
        for (int road = 0; road < network.roads().size(); road++) {
            TrafficPlan.LinkFlow flow = open.get(road);
            Link link = network.link(road, flow != null && flow.reversed());
            int lanes = flow == null ? 0 : flow.lanes();
            // Full means flowing at capacity; a jam holds more.
            links.add(new NetworkMap.Link(
                    nodes.indexOf(link.from()),
                    nodes.indexOf(link.to()),
                    lanes * link.flowPerLane() * link.cells(),
                    null,
                    lanes > link.lanes(),
                    flow == null
                            ? List.of()
                            : frames.stream()
                                    .map(period -> onLink(flow, period))
                                    .toList(),
                    lanes));
        }
        return new NetworkMap(headline(), "vehicles", mapNodes(links), links, List.of(), frames);
    }

    private List<NetworkMap.Node> mapNodes(List<NetworkMap.Link> links) {
        Digraph graph = new Digraph(
                nodes.size(),
                links.stream().mapToInt(NetworkMap.Link::from).toArray(),
                links.stream().mapToInt(NetworkMap.Link::to).toArray());
        Map<String, NetworkMap.Role> roles = new HashMap<>();
        Map<String, Double> vehicles = network.sources().stream()
                .collect(Collectors.toMap(RoadNetwork.Source::node, RoadNetwork.Source::vehicles));
        vehicles.keySet().forEach(node -> roles.put(node, NetworkMap.Role.ORIGIN));
        network.shelters().forEach(shelter -> roles.put(shelter.node(), NetworkMap.Role.UNUSED_DESTINATION));
        plan.shelters().forEach(shelter -> roles.put(shelter.node(), NetworkMap.Role.DESTINATION));
        return Maps.places(
                        nodes,
                        network.places(),
                        graph,
                        road -> network.link(road, false).cells())
                .stream()
                .map(place -> new NetworkMap.Node(
                        place.node(),
                        place.x(),
                        place.y(),
                        roles.getOrDefault(place.node(), NetworkMap.Role.JUNCTION),
                        vehicles.getOrDefault(place.node(), 0.0)))
                .toList();
    }

    private static double onLink(TrafficPlan.LinkFlow flow, int period) {
        double inside = before(flow.borders().get(0), period)
                - before(flow.borders().get(flow.borders().size() - 1), period);
        return Math.max(0, Math.rint(inside * 1e6) / 1e6);
    }

    private static double before(TrafficPlan.Series series, int period) {
        return IntStream.range(series.first(), period).mapToDouble(series::at).sum();
    }

    private Chart arrivals() {
        return new Chart(
                "Arrivals",
                new Chart.Axis("minutes", Chart.Scale.FROM_ZERO),
                new Chart.Axis("vehicles", Chart.Scale.FROM_ZERO),
                List.of(runningTotal("sheltered", plan.shelters()), runningTotal("left home", plan.departures())));
    }

    private Chart.Series runningTotal(String name, List<TrafficPlan.NodeFlow> flows) {
        return new Chart.Series(
                name,
                Chart.Stroke.LINE,
                Maps.frames(end).stream()
                        .map(period -> new Chart.Sample(
                                period * network.stepSeconds() / 60,
                                flows.stream()
                                        .mapToDouble(flow -> before(flow.flow(), period + 1))
                                        .sum()))
                        .toList());
    }

    private Table links() {
        return new Table(
                "Open links",
                List.of("road", "from", "to", "lanes", "of them contraflow", "vehicles"),
                plan.links().stream()
                        .map(flow -> List.of(
                                Cell.of(flow.road()),
                                Cell.of(link(flow).from()),
                                Cell.of(link(flow).to()),
                                Cell.of(flow.lanes()),
                                Cell.of(Math.max(0, flow.lanes() - link(flow).lanes())),
                                Cell.rounded(flow.borders().get(0).total(), 1)))
                        .toList(),
                "");
    }

    private boolean isContraflow(TrafficPlan.LinkFlow flow) {
        return flow.lanes() > link(flow).lanes();
    }

    private Link link(TrafficPlan.LinkFlow flow) {
        return network.link(flow.road(), flow.reversed());
    }
}
