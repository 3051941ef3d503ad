package dev.egress.instances.endpptc;

import dev.egress.instances.DataFile;
import dev.egress.instances.Place;
import dev.egress.instances.internal.NodeList;
import dev.egress.instances.internal.roads.Coordinates;
import dev.egress.instances.internal.roads.CsvTable;
import dev.egress.instances.internal.roads.RoadTables;
import dev.egress.instances.internal.roads.TntpFiles;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes an instance from TNTP files or from CSV tables. Each file is known by its content, so their order is free. */
public final class RoadImport {
    private static final RoadTables.Columns ROADS = new RoadTables.Columns(
            List.of("from", "to", "miles", "mph", "capacityPerLane", "lanes"), List.of("contraflowLanes", "oneWay"));
    private static final RoadTables.Columns NODES =
            new RoadTables.Columns(List.of("node", "vehicles", "capacity"), List.of("x", "y"));

    private final RoadImportOptions options;
    private final List<RoadNetwork.Road> roads = new ArrayList<>();
    private final List<RoadNetwork.Source> sources = new ArrayList<>();
    private final List<RoadNetwork.Shelter> shelters = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();

    private RoadImport(RoadImportOptions options) {
        this.options = options;
    }

    /** Refuses bad input with an {@link IllegalArgumentException} that names the file and the line. */
    public static RoadNetwork read(List<DataFile> files, RoadImportOptions options) {
        RoadImport draft = new RoadImport(options);
        if (files.stream().anyMatch(file -> TntpNetwork.isOne(file) || TntpTrips.isOne(file))) {
            draft.readTntp(TntpFiles.of(files));
        } else {
            draft.readTables(files);
        }
        try {
            return draft.build();
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(
                    files.stream().map(DataFile::name).collect(Collectors.joining(", ")) + ": " + refusal.getMessage(),
                    refusal);
        }
    }

    private RoadNetwork build() {
        return new RoadNetwork(
                options.stepSeconds(),
                (int) Math.ceil(60 * options.minutes() / options.stepSeconds()),
                180,
                0.3,
                shelters.size(),
                roads.size(),
                0,
                0,
                sources,
                shelters,
                roads,
                places.isEmpty() ? null : places);
    }

    private void readTables(List<DataFile> files) {
        RoadImportOptions plain = RoadImportOptions.DEFAULTS;
        if (!options.equals(new RoadImportOptions(
                options.stepSeconds(),
                options.minutes(),
                options.share(),
                "",
                "",
                plain.timeUnit(),
                plain.mph(),
                plain.laneCapacity()))) {
            throw new IllegalArgumentException(
                    "the options shelters, zones, timeUnit, mph and laneCapacity are for TNTP files");
        }
        RoadTables tables = RoadTables.read(files, ROADS, NODES);
        tables.roads().forEach(row -> addRoad(tables.roadFile(), row));
        Map<String, Long> unlisted = roads.stream()
                .flatMap(road -> Stream.of(road.from(), road.to()))
                .collect(Collectors.groupingBy(node -> node, TreeMap::new, Collectors.counting()));
        for (CsvTable.Row row : tables.nodes()) {
            if (unlisted.remove(row.text("node")) == null) {
                throw row.fault("node '" + row.text("node") + "' is listed twice, or no road touches it");
            }
            addNode(tables.nodeFile(), row);
        }
        unlisted.forEach((node, roadsThere) -> {
            if (roadsThere == 1) {
                throw tables.roadFile()
                        .fault("node '" + node + "' ends a single road and is not in "
                                + tables.nodeFile().name() + "; mend its name, or list it there if it is a dead end");
            }
        });
    }

    private void addRoad(DataFile file, CsvTable.Row row) {
        String from = row.text("from");
        String to = row.text("to");
        double miles = row.nonNegative("miles");
        double mph = row.nonNegative("mph");
        double capacity = row.nonNegative("capacityPerLane");
        int lanes = row.whole("lanes");
        int contraflow = row.has("contraflowLanes") ? row.whole("contraflowLanes") : 0;
        boolean oneWay = row.flag("oneWay");
        roads.add(file.at(
                row.line(), () -> new RoadNetwork.Road(from, to, miles, mph, capacity, lanes, contraflow, oneWay)));
    }

    private void addNode(DataFile file, CsvTable.Row row) {
        String node = row.text("node");
        double vehicles = row.has("vehicles") ? row.nonNegative("vehicles") : 0;
        double capacity = row.has("capacity") ? row.nonNegative("capacity") : 0;
        if (vehicles > 0 && capacity > 0) {
            throw row.fault("node '" + node + "' has both vehicles and a shelter's capacity");
        } else if (vehicles > 0) {
            sources.add(file.at(row.line(), () -> new RoadNetwork.Source(node, options.share() * vehicles)));
        } else if (capacity > 0) {
            shelters.add(new RoadNetwork.Shelter(node, capacity));
        }
        if (row.has("x") || row.has("y")) {
            places.add(new Place(node, row.number("x"), row.number("y")));
        }
    }

    private void readTntp(TntpFiles files) {
        Set<Integer> sites = NodeList.parse("shelters", options.shelters());
        if (sites.isEmpty()) {
            throw new IllegalArgumentException(
                    "TNTP files have no shelters; name their nodes, as in --set shelters=1,2,10-20");
        }
        addLinks(files.network(), sites);
        Map<Integer, Double> leaving = TntpTrips.read(files.trips()).trips().stream()
                .collect(Collectors.groupingBy(
                        TntpTrips.Trip::origin, TreeMap::new, Collectors.summingDouble(TntpTrips.Trip::vehicles)));
        Set<Integer> chosen = NodeList.parse("zones", options.zones());
        for (int zone : chosen.isEmpty() ? leaving.keySet() : chosen) {
            double vehicles = Optional.ofNullable(leaving.get(zone))
                    .orElseThrow(
                            () -> files.trips().fault("the option zones names " + zone + ", but no trips start there"));
            if (!chosen.isEmpty() || (vehicles > 0 && !sites.contains(zone))) {
                sources.add(new RoadNetwork.Source(Integer.toString(zone), Math.rint(options.share() * vehicles)));
            }
        }
        double vehicles =
                sources.stream().mapToDouble(RoadNetwork.Source::vehicles).sum();
        sites.forEach(site ->
                shelters.add(new RoadNetwork.Shelter(site.toString(), Math.ceil(1.25 * vehicles / sites.size()))));
        files.coordinates().forEach(file -> places.addAll(Coordinates.read(file)));
    }

    /** Opposite links make one road, with the lesser capacity and the longer time. Nobody drives through a centroid. */
    private void addLinks(DataFile file, Set<Integer> sites) {
        TntpNetwork network = TntpNetwork.read(file);
        Map<List<Integer>, Deque<TntpNetwork.Link>> unpaired = new LinkedHashMap<>();
        for (TntpNetwork.Link link : network.links()) {
            if ((link.to() >= network.firstThroughNode() || sites.contains(link.to()))
                    && (link.from() >= network.firstThroughNode() || !sites.contains(link.from()))) {
                Deque<TntpNetwork.Link> opposite = unpaired.get(List.of(link.to(), link.from()));
                if (opposite == null || opposite.isEmpty()) {
                    unpaired.computeIfAbsent(List.of(link.from(), link.to()), ends -> new ArrayDeque<>())
                            .add(link);
                } else {
                    addRoad(file, opposite.remove(), link, false);
                }
            }
        }
        unpaired.values().forEach(links -> links.forEach(link -> addRoad(file, link, link, true)));
    }

    private void addRoad(DataFile file, TntpNetwork.Link link, TntpNetwork.Link back, boolean oneWay) {
        double capacity = Math.min(link.capacity(), back.capacity());
        int lanes = (int) Math.max(1, Math.min(6, Math.rint(capacity / options.laneCapacity())));
        double miles = Math.max(link.time(), back.time()) * options.timeUnit() / 60 * options.mph();
        roads.add(file.at(
                link.line(),
                () -> new RoadNetwork.Road(
                        Integer.toString(link.from()),
                        Integer.toString(link.to()),
                        miles,
                        options.mph(),
                        capacity / lanes,
                        lanes,
                        oneWay ? 0 : lanes - 1,
                        oneWay)));
    }
}
