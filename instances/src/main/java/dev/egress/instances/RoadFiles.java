package dev.egress.instances;

import dev.egress.instances.internal.roads.Coordinates;
import dev.egress.instances.internal.roads.CsvTable;
import dev.egress.instances.internal.roads.RoadTables;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads road networks as the importers of the ready problems do. A fault is an {@link IllegalArgumentException} that names the file
 * and, where it can, the line.
 */
public final class RoadFiles {
    private static final RoadTables.Columns ROADS =
            new RoadTables.Columns(List.of("from", "to", "minutes", "capacity"), List.of("twoWay"));

    /** One direction of a road. Its capacity and its free-flow time are in the file's own units. */
    public record Road(String from, String to, double capacity, double time) {}

    /**
     * A TNTP network. Its nodes are named by their numbers, which count from 1.
     *
     * @param zones so many of the first nodes are the centroids of zones
     * @param firstThroughNode nodes with a lower number may not be driven through
     */
    public record Network(int zones, int firstThroughNode, List<Road> roads) {
        public Network {
            roads = List.copyOf(roads);
        }
    }

    /** The vehicles that go from one zone to another. */
    public record Trip(String origin, String destination, double vehicles) {}

    private RoadFiles() {}

    public static Network tntpNetwork(DataFile file) {
        TntpNetwork network = TntpNetwork.read(file);
        List<Road> roads = network.links().stream()
                .map(link -> new Road(
                        Integer.toString(link.from()), Integer.toString(link.to()), link.capacity(), link.time()))
                .toList();
        return new Network(network.zones(), network.firstThroughNode(), roads);
    }

    public static List<Trip> tntpTrips(DataFile file) {
        return TntpTrips.read(file).trips().stream()
                .map(trip -> new Trip(
                        Integer.toString(trip.origin()), Integer.toString(trip.destination()), trip.vehicles()))
                .toList();
    }

    /** From a TNTP node file, or from GeoJSON points with an {@code id}. */
    public static List<Place> coordinates(DataFile file) {
        return List.copyOf(Coordinates.read(file));
    }

    /**
     * From a table with the columns {@code from}, {@code to}, {@code minutes} and {@code capacity}. A row with {@code twoWay} set gives
     * a road in each direction. Other columns are not read.
     */
    public static List<Road> csvRoads(DataFile file) {
        List<Road> roads = new ArrayList<>();
        for (CsvTable.Row row : RoadTables.readRoads(file, ROADS)) {
            Road road =
                    new Road(row.text("from"), row.text("to"), row.nonNegative("capacity"), row.nonNegative("minutes"));
            roads.add(road);
            if (row.flag("twoWay")) {
                roads.add(new Road(road.to(), road.from(), road.capacity(), road.time()));
            }
        }
        return List.copyOf(roads);
    }
}
