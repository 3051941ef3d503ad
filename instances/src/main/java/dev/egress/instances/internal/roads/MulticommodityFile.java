package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.List;
import java.util.stream.IntStream;

/** The format of Larsson and Yuan's instances: the numbers of nodes, arcs and commodities, and then a line for each of the latter two. */
public record MulticommodityFile(List<Link> links, List<Demand> demands) {
    private static final int COUNTS = 3;

    /** An arc, with the line of the file that states it. */
    public record Link(int from, int to, double cost, double capacity, int line) {}

    /** A commodity, with the line of the file that states it. */
    public record Demand(int from, int to, double amount, int line) {}

    private record Line(DataFile file, int number, List<String> fields) {
        Line holding(int count, String what) {
            if (fields.size() != count) {
                throw file.fault(
                        number,
                        "expected " + what + ", but there are " + fields.size() + " fields: "
                                + DataFile.quote(String.join(" ", fields)));
            }
            return this;
        }

        int count(String what) {
            return file.whole(number, what, holding(1, what).fields().get(0));
        }

        int node(int field, int nodes) {
            int node = file.whole(number, "a node", fields.get(field));
            if (node < 1 || node > nodes) {
                throw file.fault(number, "nodes are from 1 to " + nodes + ", not " + node);
            }
            return node;
        }

        double amount(int field, String what) {
            return file.nonNegative(number, what, fields.get(field));
        }
    }

    public static MulticommodityFile read(DataFile file) {
        file.requireOneDecimalMark();
        List<String> texts = file.text().lines().toList();
        List<Line> lines = IntStream.range(0, texts.size())
                .mapToObj(at -> new Line(file, at + 1, DataFile.fields(texts.get(at))))
                .filter(line -> !line.fields().isEmpty())
                .toList();
        if (lines.size() < COUNTS) {
            throw file.fault("expected the numbers of nodes, arcs and commodities, each on a line");
        }
        int nodes = lines.get(0).count("the number of nodes");
        int arcs = lines.get(1).count("the number of arcs");
        int commodities = lines.get(2).count("the number of commodities");
        if (lines.size() - COUNTS != (long) arcs + commodities) {
            throw file.fault("it announces " + arcs + " arcs and " + commodities + " commodities, but has "
                    + (lines.size() - COUNTS) + " lines for them");
        }
        return new MulticommodityFile(
                lines.subList(COUNTS, COUNTS + arcs).stream()
                        .map(line -> line.holding(4, "an arc's tail, head, cost and capacity"))
                        .map(line -> new Link(
                                line.node(0, nodes),
                                line.node(1, nodes),
                                line.amount(2, "the cost"),
                                line.amount(3, "the capacity"),
                                line.number()))
                        .toList(),
                lines.subList(COUNTS + arcs, lines.size()).stream()
                        .map(line -> line.holding(3, "a commodity's origin, destination and demand"))
                        .map(line -> new Demand(
                                line.node(0, nodes), line.node(1, nodes), line.amount(2, "the demand"), line.number()))
                        .toList());
    }
}
