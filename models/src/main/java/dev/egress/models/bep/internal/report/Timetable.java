package dev.egress.models.bep.internal.report;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.picture.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A checked plan for people: when each bus is where. */
public final class Timetable {
    private final BusEvacuation evacuation;
    private final List<List<Stop>> buses = new ArrayList<>();

    /** One trip with its times. */
    private record Stop(int depot, BusPlan.Trip trip, double setsOut, double loads, double unloads) {}

    public Timetable(BusEvacuation evacuation, BusPlan plan) {
        this.evacuation = evacuation;
        plan.routes().stream().filter(route -> !route.trips().isEmpty()).forEach(route -> buses.add(drive(route)));
    }

    private List<Stop> drive(BusPlan.Route route) {
        List<Stop> stops = new ArrayList<>();
        Stop last = null;
        for (BusPlan.Trip trip : route.trips()) {
            List<Double> times = evacuation.distances().get(trip.source());
            double setsOut = last == null ? 0 : last.unloads();
            double loads = setsOut
                    + (last == null
                            ? evacuation.fleet().get(route.depot()).start().get(trip.source())
                            : times.get(last.trip().sink()));
            last = new Stop(route.depot(), trip, setsOut, loads, loads + times.get(trip.sink()));
            stops.add(last);
        }
        return stops;
    }

    public List<String> words() {
        long fleet = evacuation.fleet().stream()
                .mapToLong(BusEvacuation.Depot::buses)
                .sum();
        List<String> lines = new ArrayList<>(List.of(buses.size() + " of " + fleet + " buses drive."));
        for (int bus = 0; bus < buses.size(); bus++) {
            List<Stop> stops = buses.get(bus);
            lines.add("  " + label(bus) + " ends at "
                    + Figures.of(stops.get(stops.size() - 1).unloads()) + ": "
                    + stops.stream()
                            .map(stop -> evacuation.sourceName(stop.trip().source()) + " -> "
                                    + evacuation.sinkName(stop.trip().sink()))
                            .collect(Collectors.joining(", ")));
        }
        return lines;
    }

    public List<Panel> panels() {
        return List.of(timeline(), progress(), sinks(), trips());
    }

    public Table trips() {
        List<List<Cell>> rows = new ArrayList<>();
        for (int bus = 0; bus < buses.size(); bus++) {
            for (int number = 0; number < buses.get(bus).size(); number++) {
                Stop stop = buses.get(bus).get(number);
                rows.add(List.of(
                        Cell.of(bus + 1),
                        Cell.of(stop.depot()),
                        Cell.of(number + 1),
                        Cell.of(stop.setsOut()),
                        Cell.of(evacuation.sourceName(stop.trip().source())),
                        Cell.of(stop.loads()),
                        Cell.of(evacuation.sinkName(stop.trip().sink())),
                        Cell.of(stop.unloads()),
                        Cell.of(aboard(stop))));
            }
        }
        return new Table(
                "Each driver's trips",
                List.of("bus", "depot", "trip", "sets out", "source", "boards", "sink", "arrives", unit()),
                rows,
                "");
    }

    private Timeline timeline() {
        return new Timeline(
                "Buses, by the sink of each trip",
                "time",
                IntStream.range(0, buses.size())
                        .mapToObj(bus -> new Timeline.Lane(
                                label(bus),
                                buses.get(bus).stream()
                                        .map(stop -> new Timeline.Bar(
                                                evacuation.sinkName(stop.trip().sink()), stop.loads(), stop.unloads()))
                                        .toList()))
                        .toList());
    }

    private Chart progress() {
        List<Chart.Sample> samples = new ArrayList<>(List.of(new Chart.Sample(0, 0)));
        stops().sorted(Comparator.comparingDouble(Stop::unloads))
                .forEachOrdered(stop -> samples.add(new Chart.Sample(
                        stop.unloads(), samples.get(samples.size() - 1).y() + aboard(stop))));
        return new Chart(
                "Sheltered over time",
                new Chart.Axis("time", Chart.Scale.FROM_ZERO),
                new Chart.Axis(unit(), Chart.Scale.FROM_ZERO),
                List.of(new Chart.Series("sheltered", Chart.Stroke.STEPS, samples)));
    }

    private Table sinks() {
        int[] sheltered = new int[evacuation.capacities().size()];
        stops().forEach(stop -> sheltered[stop.trip().sink()] += aboard(stop));
        return new Table(
                "Sinks",
                List.of("sink", unit(), "capacity"),
                IntStream.range(0, sheltered.length)
                        .mapToObj(sink -> List.of(
                                Cell.of(evacuation.sinkName(sink)),
                                Cell.of(sheltered[sink]),
                                Cell.of(evacuation.capacities().get(sink))))
                        .toList(),
                "");
    }

    private Stream<Stop> stops() {
        return buses.stream().flatMap(List::stream);
    }

    private int aboard(Stop stop) {
        return Objects.requireNonNullElse(stop.trip().people(), evacuation.fullLoad());
    }

    private String unit() {
        return evacuation.people() == null ? "loads" : "people";
    }

    private String label(int bus) {
        return "bus " + (bus + 1)
                + (evacuation.fleet().size() > 1
                        ? " (depot " + buses.get(bus).get(0).depot() + ")"
                        : "");
    }
}
