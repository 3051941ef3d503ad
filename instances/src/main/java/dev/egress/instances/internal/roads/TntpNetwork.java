package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The links of a TNTP network. Nodes count from 1, and the first {@code zones} of them are the zones' centroids.
 *
 * @param firstThroughNode nodes below it may not be driven through
 */
public record TntpNetwork(int zones, int firstThroughNode, List<Link> links) {
    private static final int FIELDS = 5;

    /** The capacity is in vehicles an hour, and the free-flow time in the file's own unit. */
    public record Link(int from, int to, double capacity, double time, int line) {}

    public TntpNetwork {
        links = List.copyOf(links);
    }

    public static boolean isOne(DataFile file) {
        return Pattern.compile("(?i)<\\h*+(NUMBER\\h++OF\\h++LINKS|FIRST\\h++THRU\\h++NODE)\\h*+>")
                .matcher(file.text())
                .find();
    }

    public static TntpNetwork read(DataFile file) {
        TntpText text = new TntpText(file);
        List<Link> links = new ArrayList<>();
        int width = text.lines().isEmpty() ? 0 : text.lines().get(0).fields().size();
        for (TntpText.Line line : text.lines()) {
            List<String> fields = line.fields();
            int at = line.number();
            if (fields.size() < FIELDS) {
                throw file.fault(
                        at,
                        "a link needs its tail, head, capacity, length and free-flow time, but there are only "
                                + fields.size() + " fields");
            } else if (fields.size() != width) {
                throw file.fault(
                        at,
                        "this link has " + fields.size() + " fields, but the first has " + width
                                + ", so its figures may be in the wrong columns");
            }
            links.add(new Link(
                    file.whole(at, "the tail", fields.get(0)),
                    file.whole(at, "the head", fields.get(1)),
                    file.nonNegative(at, "the capacity", fields.get(2)),
                    file.nonNegative(at, "the free-flow time", fields.get(4)),
                    at));
        }
        if (links.size() != text.count("NUMBER OF LINKS")) {
            throw file.fault(
                    "<NUMBER OF LINKS> is " + text.count("NUMBER OF LINKS") + ", but there are " + links.size());
        }
        return new TntpNetwork(text.count("NUMBER OF ZONES"), text.count("FIRST THRU NODE"), links);
    }
}
