package dev.egress.models.lossy;

import dev.egress.instances.Place;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.models.maps.Maps;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A checked plan for people: the upgraded nodes, the worst scenario, and the flow in it. */
final class LossyPicture {
    private static final int MOST_IDLE_ARCS = 2000;

    private final Network network;
    private final UpgradePlan plan;

    LossyPicture(LossyNetwork instance, UpgradePlan plan) {
        this.network = new Network(instance, 1);
        this.plan = plan;
    }

    List<String> words() {
        double cost = network.instance().nodes().stream()
                .filter(node -> plan.upgraded().contains(node.name()))
                .mapToDouble(LossyNetwork.Node::cost)
                .sum();
        return List.of(
                "Upgrade " + listed(plan.upgraded()) + ", for " + Figures.of(cost) + " of a budget of "
                        + Figures.of(network.instance().budget()) + ".",
                (plan.estimated() ? "The worst scenario that was found " : "The worst scenario ")
                        + (network.isListed()
                                ? "is number " + plan.scenario()
                                : "has these bad nodes: " + listed(plan.bad()))
                        + ".",
                "Then " + Figures.of(flowOn(network.outOf(network.source()))) + " leaves the source, and "
                        + Figures.of(flowOn(network.into(network.sink()))) + " arrives.");
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    private double flowOn(List<Integer> arcs) {
        return arcs.stream().mapToDouble(plan.flows()::get).sum();
    }

    List<Panel> panels() {
        return List.of(new Prose("Plan", words()), map(), nodes());
    }

    private Chart map() {
        Digraph graph = network.graph();
        List<Place> places =
                Maps.places(network.instance().names(), network.instance().places(), graph, arc -> 1);
        IntFunction<Chart.Sample> at =
                node -> new Chart.Sample(places.get(node).x(), places.get(node).y());
        List<Chart.Series> series = new ArrayList<>();
        network.arcs().stream()
                .limit(MOST_IDLE_ARCS)
                .forEach(arc -> series.add(new Chart.Series(
                        "arcs", Chart.Stroke.FAINT, List.of(at.apply(graph.tail(arc)), at.apply(graph.head(arc))))));
        network.arcs().stream()
                .filter(arc -> plan.flows().get(arc) > 0)
                .forEach(arc -> series.add(new Chart.Series(
                        "flow", Chart.Stroke.LINE, List.of(at.apply(graph.tail(arc)), at.apply(graph.head(arc))))));
        network.nodes().stream()
                .filter(node -> !roleOf(node).isEmpty())
                .collect(Collectors.groupingBy(
                        this::roleOf, TreeMap::new, Collectors.mapping(at::apply, Collectors.toList())))
                .forEach((role, points) -> series.add(new Chart.Series(role, Chart.Stroke.POINTS, points)));
        series.add(new Chart.Series(
                "source and sink", Chart.Stroke.POINTS, List.of(at.apply(network.source()), at.apply(network.sink()))));
        return new Chart(
                "The worst scenario",
                new Chart.Axis("east", Chart.Scale.WHOLE),
                new Chart.Axis("north", Chart.Scale.WHOLE),
                series);
    }

    private String roleOf(int node) {
        boolean bad = plan.bad().contains(network.node(node).name());
        return plan.upgraded().contains(network.node(node).name())
                ? (bad ? "upgraded and bad" : "upgraded")
                : (bad ? "bad" : "");
    }

    private Table nodes() {
        List<String> header = List.of("node", "is", "low", "high", "upgrade", "enters", "leaves");
        Stream<Integer> shown =
                network.nodes().stream().filter(j -> !roleOf(j).isEmpty() || flowOn(network.into(j)) > 0);
        return new Table(
                "Nodes that are upgraded, bad or used",
                header,
                shown.map(this::row).toList(),
                "");
    }

    private List<Cell> row(int node) {
        LossyNetwork.Node own = network.node(node);
        List<Cell> cells = new ArrayList<>(List.of(Cell.of(own.name()), Cell.of(roleOf(node))));
        DoubleStream.of(own.low(), own.high(), own.upgrade(), flowOn(network.into(node)), flowOn(network.outOf(node)))
                .forEach(figure -> cells.add(Cell.rounded(figure, 3)));
        return cells;
    }
}
