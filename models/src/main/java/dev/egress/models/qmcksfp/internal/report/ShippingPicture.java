package dev.egress.models.qmcksfp.internal.report;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.models.maps.Maps;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Gallery;
import dev.egress.plugin.picture.NetworkMap;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan in words, and as a map, the busiest arcs' loads over time and a table of paths. */
public final class ShippingPicture {
    private static final int BUSIEST_ARCS = 12;

    private final Shipping shipping;
    private final List<ShippingPlan.PathFlow> paths;
    private final int makespan;
    private final Map<Integer, NavigableMap<Integer, Double>> entries = new TreeMap<>();

    /** The plan has passed its check. */
    public ShippingPicture(Shipping shipping, ShippingPlan plan) {
        this.shipping = shipping;
        this.paths = plan.paths().stream()
                .filter(path -> path.amount() > 0)
                .sorted(Comparator.comparingInt(ShippingPlan.PathFlow::commodity))
                .toList();
        this.makespan = paths.stream()
                .mapToInt(path -> steps(path).getMax() + length(path))
                .max()
                .orElse(0);
        for (ShippingPlan.PathFlow path : paths) {
            for (ShippingPlan.Departure departure : path.departures()) {
                int step = departure.step();
                for (int arc : path.arcs()) {
                    entries.computeIfAbsent(arc, key -> new TreeMap<>()).merge(step, departure.amount(), Double::sum);
                    step += shipping.arcs().get(arc).time();
                }
            }
        }
    }

    public List<String> words() {
        List<String> lines = new ArrayList<>(List.of(headline() + "."));
        paths.stream()
                .collect(Collectors.groupingBy(ShippingPlan.PathFlow::commodity, TreeMap::new, Collectors.toList()))
                .forEach((number, own) -> {
                    lines.addAll(List.of(
                            "",
                            "Commodity " + label(number) + ", demand "
                                    + rounded(shipping.commodities().get(number).demand())));
                    own.forEach(
                            path -> lines.add("  " + rounded(path.amount()) + " on " + String.join(" -> ", nodes(path))
                                    + " (" + length(path) + " steps), leaving at " + span(path)));
                });
        return lines;
    }

    public List<Panel> panels() {
        return List.of(map(), loads(), table());
    }

    private String headline() {
        return "Everything has arrived by step " + makespan;
    }

    private String label(int commodity) {
        return commodity + ": " + shipping.commodities().get(commodity);
    }

    private static String rounded(double amount) {
        return Figures.of(new BigDecimal(amount).round(new MathContext(5)).doubleValue());
    }

    private int length(ShippingPlan.PathFlow path) {
        return path.arcs().stream()
                .mapToInt(arc -> shipping.arcs().get(arc).time())
                .sum();
    }

    private static IntSummaryStatistics steps(ShippingPlan.PathFlow path) {
        return path.departures().stream()
                .filter(departure -> departure.amount() > 0)
                .mapToInt(ShippingPlan.Departure::step)
                .summaryStatistics();
    }

    private static String span(ShippingPlan.PathFlow path) {
        IntSummaryStatistics steps = steps(path);
        return steps.getMin() == steps.getMax()
                ? "step " + steps.getMin()
                : "steps " + steps.getMin() + "-" + steps.getMax();
    }

    private List<String> nodes(ShippingPlan.PathFlow path) {
        return Stream.concat(
                        Stream.of(shipping.commodities().get(path.commodity()).from()),
                        path.arcs().stream().map(arc -> shipping.arcs().get(arc).to()))
                .toList();
    }

    private NetworkMap map() {
        Digraph graph = shipping.graph();
        List<String> names = shipping.nodes();
        List<Integer> frames = Maps.frames(makespan);
        Map<String, Double> leaving = shipping.commodities().stream()
                .collect(Collectors.toMap(Shipping.Commodity::from, Shipping.Commodity::demand, Double::sum));
        Set<String> destinations =
                shipping.commodities().stream().map(Shipping.Commodity::to).collect(Collectors.toSet());
        List<NetworkMap.Node> nodes =
                Maps.places(
                                names,
                                shipping.places(),
                                graph,
                                arc -> shipping.arcs().get(arc).time())
                        .stream()
                        .map(place -> new NetworkMap.Node(
                                place.node(),
                                place.x(),
                                place.y(),
                                destinations.contains(place.node())
                                        ? NetworkMap.Role.DESTINATION
                                        : leaving.containsKey(place.node())
                                                ? NetworkMap.Role.ORIGIN
                                                : NetworkMap.Role.JUNCTION,
                                leaving.getOrDefault(place.node(), 0.0)))
                        .toList();
        List<NetworkMap.Link> links = IntStream.range(0, graph.arcCount())
                .mapToObj(number -> {
                    Shipping.Arc arc = shipping.arcs().get(number);
                    return new NetworkMap.Link(
                            graph.tail(number),
                            graph.head(number),
                            arc.capacity() * Math.max(1, arc.time()),
                            null,
                            false,
                            Maps.loads(arc.time(), entries.get(number), frames));
                })
                .toList();
        List<NetworkMap.Trail> trails = paths.stream()
                .map(path -> new NetworkMap.Trail(
                        label(path.commodity()),
                        nodes(path).stream().map(names::indexOf).toList(),
                        path.amount()))
                .toList();
        return new NetworkMap(headline(), "units", nodes, links, trails, frames);
    }

    private Gallery loads() {
        ToDoubleFunction<Integer> fullSteps = arc ->
                entering(arc).values().stream().mapToDouble(Double::doubleValue).sum()
                        / shipping.arcs().get(arc).capacity();
        return new Gallery(
                "Load of the busiest arcs",
                entries.keySet().stream()
                        .sorted(Comparator.comparingDouble(fullSteps).reversed())
                        .limit(BUSIEST_ARCS)
                        .map(number -> {
                            Shipping.Arc arc = shipping.arcs().get(number);
                            return new Chart(
                                    "arc " + number + ": " + arc,
                                    new Chart.Axis("step", Chart.Scale.FROM_ZERO),
                                    new Chart.Axis("units", Chart.Scale.FROM_ZERO),
                                    List.of(
                                            new Chart.Series(
                                                    "entering",
                                                    Chart.Stroke.STEPS,
                                                    IntStream.rangeClosed(0, makespan + 1)
                                                            .mapToObj(step -> new Chart.Sample(
                                                                    step,
                                                                    entering(number)
                                                                            .getOrDefault(step, 0.0)))
                                                            .toList()),
                                            new Chart.Series(
                                                    "capacity",
                                                    Chart.Stroke.DASHED_STEPS,
                                                    List.of(
                                                            new Chart.Sample(0, arc.capacity()),
                                                            new Chart.Sample(makespan + 1, arc.capacity())))));
                        })
                        .toList());
    }

    private Map<Integer, Double> entering(int arc) {
        return Objects.requireNonNull(entries.get(arc));
    }

    private Table table() {
        return new Table(
                "Paths of each commodity",
                List.of("commodity", "amount", "path", "length", "leaves at", "last arrival"),
                paths.stream()
                        .map(path -> List.of(
                                Cell.of(label(path.commodity())),
                                new Cell(rounded(path.amount()), OptionalDouble.of(path.amount())),
                                Cell.of(String.join(" → ", nodes(path))),
                                Cell.of(length(path)),
                                Cell.of(span(path)),
                                Cell.of(steps(path).getMax() + length(path))))
                        .toList(),
                "");
    }
}
