package dev.egress.models.zepp.internal.report;

import dev.egress.instances.Place;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.InputException;
import dev.egress.plugin.PlanFormat;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Csv;
import dev.egress.plugin.picture.GeoJson;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for spreadsheets and for geographic information systems. */
public final class PlanFiles {
    private PlanFiles() {}

    public static List<PlanFormat<Scenario, Plan>> formats() {
        return List.of(
                new PlanFormat<>("csv", scenario -> plan -> Csv.of(departures(new Replay(scenario, plan)))),
                new PlanFormat<>("geojson", PlanFiles::geoJsonWriter));
    }

    /** A row for each departure, and one without a step for a zone that sends nobody. */
    private static Table departures(Replay plan) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Replay.Trip trip : plan.trips()) {
            Cell zone = Cell.of(trip.zone().node());
            Cell destination = Cell.of(trip.destination());
            Cell route = Cell.of(String.join(" > ", trip.nodes()));
            Cell widened = Cell.of(trip.arcs().stream()
                    .filter(plan.widened()::contains)
                    .map(arc -> arc.from() + " > " + arc.to())
                    .collect(Collectors.joining("; ")));
            trip.departures()
                    .forEach(departure -> rows.add(List.of(
                            zone,
                            Cell.of(departure.step()),
                            Cell.of(departure.vehicles()),
                            Cell.of((double) (departure.step() + trip.duration())),
                            destination,
                            route,
                            widened)));
            if (trip.departures().isEmpty()) {
                rows.add(List.of(zone, Cell.NONE, Cell.of(0), Cell.NONE, destination, route, widened));
            }
        }
        return new Table(
                "Departures",
                List.of("zone", "step", "vehicles", "arrival", "destination", "route", "contraflow"),
                rows,
                "");
    }

    private static Function<Plan, String> geoJsonWriter(Scenario scenario) {
        List<Place> places = scenario.places();
        if (places == null) {
            throw new InputException("GeoJSON needs coordinates, but the scenario has no field \"places\"");
        }
        Map<String, GeoJson.Position> positions = places.stream()
                .collect(Collectors.toMap(Place::node, place -> new GeoJson.Position(place.x(), place.y())));
        return plan ->
                GeoJson.of(features(new Replay(scenario, plan), node -> Objects.requireNonNull(positions.get(node))));
    }

    private static List<GeoJson.Feature> features(Replay plan, Function<String, GeoJson.Position> position) {
        List<GeoJson.Feature> features = new ArrayList<>();
        for (Replay.Trip trip : plan.trips()) {
            features.add(new GeoJson.Feature(
                    trip.nodes().stream().map(position).toList(),
                    List.of(
                            text("kind", "route"),
                            text("zone", trip.zone().node()),
                            text("destination", trip.destination()),
                            number("vehicles", trip.vehicles()),
                            number("leftBehind", trip.zone().vehicles() - trip.vehicles()),
                            number("steps", trip.duration()),
                            text("departures", String.join(", ", Briefing.waves(trip.departures()))))));
        }
        for (Scenario.Arc arc : plan.widened()) {
            features.add(new GeoJson.Feature(
                    Stream.of(arc.from(), arc.to()).map(position).toList(),
                    List.of(text("kind", "contraflow"), text("from", arc.from()), text("to", arc.to()))));
        }
        plan.scenario()
                .safe()
                .forEach(node -> features.add(new GeoJson.Feature(
                        List.of(position.apply(node)), List.of(text("kind", "safe"), text("node", node)))));
        return features;
    }

    private static GeoJson.Property text(String name, String value) {
        return new GeoJson.Property(name, Cell.of(value));
    }

    private static GeoJson.Property number(String name, long value) {
        return new GeoJson.Property(name, Cell.of((double) value));
    }
}
