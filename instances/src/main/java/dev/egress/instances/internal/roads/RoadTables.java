package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of a table of roads and of a table of nodes, with the files that they come from. */
public record RoadTables(DataFile roadFile, List<CsvTable.Row> roads, DataFile nodeFile, List<CsvTable.Row> nodes) {
    private static final List<String> DIRECTIONS =
            List.of("oneWay", "twoWay", "bothWays", "bidirectional", "direction", "directed", "undirected");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d{1,18})(?:[.,]0+)?");

    /** The columns of one of the tables. */
    public record Columns(List<String> required, List<String> optional) {}

    /** Each file is known by its columns, so their order is free. */
    public static RoadTables read(List<DataFile> files, Columns roadColumns, Columns nodeColumns) {
        Map<Boolean, List<CsvTable>> byKind = files.stream()
                .map(CsvTable::new)
                .collect(Collectors.partitioningBy(table -> isOfRoads(table, roadColumns, nodeColumns)));
        CsvTable roads = DataFile.theOne(byKind.getOrDefault(true, List.of()), "table of roads, with a column 'from'");
        CsvTable nodes = DataFile.theOne(byKind.getOrDefault(false, List.of()), "table of nodes, with a column 'node'");
        requireKnownDirection(roads, roadColumns.optional());
        RoadTables tables = new RoadTables(
                roads.file(),
                roads.rows(roadColumns.required(), roadColumns.optional()),
                nodes.file(),
                nodes.rows(nodeColumns.required(), nodeColumns.optional()));
        requireOneSpellingEach(
                Stream.concat(tables.roads.stream(), tables.nodes.stream()).toList());
        return tables;
    }

    /** A table of roads by itself. */
    public static List<CsvTable.Row> readRoads(DataFile file, Columns columns) {
        CsvTable table = new CsvTable(file);
        requireKnownDirection(table, columns.optional());
        List<CsvTable.Row> rows = table.rows(columns.required(), columns.optional());
        requireOneSpellingEach(rows);
        return rows;
    }

    private static boolean isOfRoads(CsvTable table, Columns roadColumns, Columns nodeColumns) {
        long asRoads = table.matches(roadColumns.required());
        long asNodes = table.matches(nodeColumns.required());
        if (asRoads == 0 && asNodes == 0) {
            throw table.file()
                    .fault("this is neither a TNTP file nor a table with a column 'from' (roads) or 'node' (nodes)");
        }
        return asRoads > asNodes;
    }

    /** To ignore a column that gives the direction in other words would open or close every road's way back. */
    private static void requireKnownDirection(CsvTable roads, List<String> optional) {
        List<String> known = DIRECTIONS.stream().filter(optional::contains).toList();
        Optional<String> given = DIRECTIONS.stream()
                .filter(column -> roads.matches(List.of(column)) > 0)
                .findFirst();
        if (given.isPresent() && roads.matches(known) == 0) {
            throw roads.file()
                    .fault("the column '" + given.get() + "' is not read; give the direction as "
                            + String.join(", ", known));
        }
    }

    /** Two spellings would make two nodes, and the roads between them would not meet. */
    private static void requireOneSpellingEach(List<CsvTable.Row> rows) {
        Map<String, String> spellings = new HashMap<>();
        for (CsvTable.Row row : rows) {
            for (String name : Stream.of("from", "to", "node")
                    .filter(row::has)
                    .map(row::text)
                    .toList()) {
                String first = spellings.computeIfAbsent(gist(name), key -> name);
                if (!first.equals(name)) {
                    throw row.fault("node " + DataFile.quote(name) + " is nearly " + DataFile.quote(first)
                            + "; spell one node in one way, and give different nodes clearly different names");
                }
            }
        }
    }

    /** A single letter keeps its case, as in a sketch with the nodes s and S. */
    private static String gist(String name) {
        Matcher number = WHOLE_NUMBER.matcher(name);
        if (number.matches()) {
            return number.group(1);
        }
        return name.length() == 1 ? name : name.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }
}
