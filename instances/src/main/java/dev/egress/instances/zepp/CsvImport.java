package dev.egress.instances.zepp;

import dev.egress.instances.DataFile;
import dev.egress.instances.Place;
import dev.egress.instances.internal.roads.CsvTable;
import dev.egress.instances.internal.roads.RoadTables;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Reads a table of roads and a table of nodes. */
final class CsvImport {
    private static final RoadTables.Columns ROADS = new RoadTables.Columns(
            List.of("from", "to", "minutes", "capacity"), List.of("twoWay", "reversible", "closes"));
    private static final RoadTables.Columns NODES =
            new RoadTables.Columns(List.of("node", "vehicles", "safe"), List.of("deadline", "x", "y"));

    private CsvImport() {}

    static Scenario read(List<DataFile> files, ImportOptions options) {
        if (!options.safe().isEmpty() || !options.zones().isEmpty() || options.timeUnit() != 1) {
            throw new IllegalArgumentException(
                    "the options safe, zones and timeUnit are for TNTP files; CSV tables mark their nodes, and have minutes");
        }
        RoadTables tables = RoadTables.read(files, ROADS, NODES);
        ScenarioDraft draft = new ScenarioDraft(options);
        addRoads(draft, tables.roads());
        addNodes(draft, tables.nodeFile(), tables.nodes());
        return draft.build();
    }

    private static void addRoads(ScenarioDraft draft, List<CsvTable.Row> rows) {
        for (CsvTable.Row row : rows) {
            var road = new ScenarioDraft.Road(
                    row.text("from"),
                    row.text("to"),
                    row.nonNegative("minutes"),
                    row.nonNegative("capacity"),
                    optional(row, "closes"),
                    row.flag("reversible"));
            draft.addRoad(road, row::fault);
            if (row.flag("twoWay")) {
                draft.addRoad(road.opposite(), row::fault);
            }
        }
    }

    private static void addNodes(ScenarioDraft draft, DataFile file, List<CsvTable.Row> rows) {
        Predicate<CsvTable.Row> isZone = row -> optional(row, "vehicles").orElse(0) > 0;
        if (rows.stream().noneMatch(row -> row.flag("safe")) || rows.stream().noneMatch(isZone)) {
            throw file.fault("at least one node must have vehicles, and at least one must be safe");
        }
        for (CsvTable.Row row : rows) {
            String node = row.text("node");
            if (isZone.test(row)) {
                draft.addZone(node, row.nonNegative("vehicles"), optional(row, "deadline"), row::fault);
            }
            if (row.flag("safe")) {
                draft.addSafe(node, row::fault);
            }
            if (row.has("x") || row.has("y")) {
                draft.addPlace(new Place(node, row.number("x"), row.number("y")), row::fault);
            }
        }
    }

    private static OptionalDouble optional(CsvTable.Row row, String column) {
        return row.has(column) ? OptionalDouble.of(row.nonNegative(column)) : OptionalDouble.empty();
    }
}
