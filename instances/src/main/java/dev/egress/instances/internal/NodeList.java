package dev.egress.instances.internal;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an option that lists numbered nodes, as in {@code 1,2,10-20}. */
public final class NodeList {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,7})(?:-(\\d{1,7}))?");

    private static final int MOST_NODES = 1_000_000;

    private NodeList() {}

    public static Set<Integer> parse(String option, String list) {
        Set<Integer> nodes = new TreeSet<>();
        for (String item : Stream.of(list.split("[,;\\s]+", -1))
                .filter(part -> !part.isEmpty())
                .toList()) {
            Matcher range = RANGE.matcher(item);
            int first = range.matches() ? Integer.parseInt(range.group(1)) : 1;
            int last = !range.matches() ? 0 : range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first > last) {
                throw new IllegalArgumentException(
                        "the option " + option + " must list nodes as in 1,2,10-20, but has '" + item + "'");
            }
            if (nodes.size() + last - first >= MOST_NODES) {
                throw new IllegalArgumentException(
                        "the option " + option + " lists more than " + MOST_NODES + " nodes");
            }
            IntStream.rangeClosed(first, last).forEach(nodes::add);
        }
        return nodes;
    }
}
