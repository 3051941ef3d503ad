package dev.egress.models.zepp.internal.report;

import dev.egress.instances.zepp.Scenario;
import dev.egress.models.maps.Maps;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.NetworkMap;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan's map, arrival curve and instructions. */
public final class PlanPicture {

    private PlanPicture() {}

    public static List<Panel> of(Replay plan) {
        return List.of(map(plan), arrivals(plan), instructions(plan));
    }

    private static NetworkMap map(Replay plan) {
        Scenario scenario = plan.scenario();
        Map<String, Integer> numbers = new LinkedHashMap<>();
        scenario.arcs()
                .forEach(arc ->
                        Stream.of(arc.from(), arc.to()).forEach(node -> numbers.putIfAbsent(node, numbers.size())));
        ToIntFunction<String> number = node -> Objects.requireNonNull(numbers.get(node));
        List<Integer> steps = Maps.frames(plan.lastArrival());
        Map<Scenario.Arc, NavigableMap<Integer, Long>> entries = plan.entries();
        List<NetworkMap.Link> links = scenario.arcs().stream()
                .map(arc -> new NetworkMap.Link(
                        number.applyAsInt(arc.from()),
                        number.applyAsInt(arc.to()),
                        (double) plan.capacity(arc) * Math.max(1, arc.time()),
                        arc.closes(),
                        plan.widened().contains(arc),
                        Maps.loads(arc.time(), entries.get(arc), steps)))
                .toList();
        List<NetworkMap.Trail> routes = plan.trips().stream()
                .filter(trip -> trip.vehicles() > 0)
                .map(trip -> new NetworkMap.Trail(
                        trip.zone().node(),
                        trip.nodes().stream().map(number::applyAsInt).toList(),
                        (double) trip.vehicles()))
                .toList();
        return new NetworkMap(
                Briefing.headline(plan),
                "vehicles",
                nodes(scenario, List.copyOf(numbers.keySet()), number),
                links,
                routes,
                steps);
    }

    private static List<NetworkMap.Node> nodes(Scenario scenario, List<String> names, ToIntFunction<String> number) {
        List<Scenario.Arc> arcs = scenario.arcs();
        Digraph graph = new Digraph(
                names.size(),
                arcs.stream().map(Scenario.Arc::from).mapToInt(number).toArray(),
                arcs.stream().map(Scenario.Arc::to).mapToInt(number).toArray());
        Map<String, Integer> vehicles =
                scenario.zones().stream().collect(Collectors.toMap(Scenario.Zone::node, Scenario.Zone::vehicles));
        Set<String> safe = Set.copyOf(scenario.safe());
        return Maps.places(
                        names,
                        scenario.places(),
                        graph,
                        arc -> Math.min(arcs.get(arc).time(), scenario.horizon()))
                .stream()
                .map(place -> {
                    NetworkMap.Role role = safe.contains(place.node())
                            ? NetworkMap.Role.DESTINATION
                            : vehicles.containsKey(place.node()) ? NetworkMap.Role.ORIGIN : NetworkMap.Role.JUNCTION;
                    return new NetworkMap.Node(
                            place.node(), place.x(), place.y(), role, vehicles.getOrDefault(place.node(), 0));
                })
                .toList();
    }

    private static Chart arrivals(Replay plan) {
        Double minutes = plan.scenario().stepMinutes();
        int end = plan.scenario().seeksClearance()
                ? plan.lastArrival()
                : plan.scenario().horizon();
        double all = (double) plan.scenario().vehicles();
        return new Chart(
                "Arrivals",
                new Chart.Axis(
                        minutes == null ? "step" : "step (" + Figures.of(minutes) + " min each)",
                        Chart.Scale.FROM_ZERO),
                new Chart.Axis("vehicles", Chart.Scale.FROM_ZERO),
                List.of(
                        runningTotal("safe", plan, Replay.Trip::duration, end),
                        runningTotal("left home", plan, trip -> 0, end),
                        new Chart.Series(
                                "all",
                                Chart.Stroke.DASHED_STEPS,
                                List.of(new Chart.Sample(0, all), new Chart.Sample(end, all)))));
    }

    private static Chart.Series runningTotal(String name, Replay plan, ToLongFunction<Replay.Trip> delay, int end) {
        Map<Long, Long> counts = new TreeMap<>(Map.of(0L, 0L));
        counts.put((long) end, 0L);
        plan.trips()
                .forEach(trip -> trip.departures()
                        .forEach(departure -> counts.merge(
                                departure.step() + delay.applyAsLong(trip), (long) departure.vehicles(), Long::sum)));
        List<Chart.Sample> samples = new ArrayList<>();
        double total = 0;
        for (Map.Entry<Long, Long> count : counts.entrySet()) {
            total += count.getValue().doubleValue();
            samples.add(new Chart.Sample(count.getKey().doubleValue(), total));
        }
        return new Chart.Series(name, Chart.Stroke.STEPS, samples);
    }

    private static Table instructions(Replay plan) {
        List<List<Cell>> rows = plan.trips().stream()
                .map(trip -> List.of(
                        Cell.of(trip.zone().node()),
                        Cell.of((double) trip.vehicles()),
                        Cell.of((double) (trip.zone().vehicles() - trip.vehicles())),
                        Cell.of(String.join(" → ", trip.nodes())),
                        Cell.of(String.join(", ", Briefing.waves(trip.departures()))),
                        trip.vehicles() == 0 ? Cell.NONE : Cell.of(trip.lastArrival())))
                .toList();
        String reversed = plan.widened().stream()
                .map(arc -> arc.from() + " → " + arc.to())
                .collect(Collectors.joining(", "));
        return new Table(
                "Instructions for each zone",
                List.of("zone", "leave", "stay", "route", "departures", "safe by step"),
                rows,
                reversed.isEmpty() ? "" : "All lanes lead one way on: " + reversed + ".");
    }
}
