package dev.egress.instances.mincost;

import dev.egress.instances.DataFile;
import dev.egress.networks.FlowNetwork;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The minimum-cost flow format of the first DIMACS challenge. */
public final class Dimacs {
    private static final int MOST_NODES = 1 << 28;

    /** Memory is taken for each node that is announced, whether or not a line mentions it. */
    private static final int MOST_UNUSED_NODES = 1_000_000;

    /** Such as 1e6 or 12.0, with bounds that keep the exact arithmetic small. */
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{0,30})?([eE][+-]?\\d{1,2})?");

    private final DataFile file;
    private final BitSet supplied = new BitSet();
    private FlowNetwork.@Nullable Builder builder;
    private int nodes;
    private long arcs;
    private int line;

    private Dimacs(DataFile file) {
        this.file = file;
    }

    /** Refuses bad input with an {@link IllegalArgumentException} that names the file and the line. */
    public static FlowNetwork read(DataFile file) {
        Dimacs reader = new Dimacs(file);
        file.text().lines().forEach(reader::read);
        if (reader.builder == null) {
            throw file.fault("there is no line 'p min NODES ARCS'");
        } else if (reader.builder.arcCount() != reader.arcs) {
            throw file.fault(
                    reader.line, "the file announces " + reader.arcs + " arcs, but has " + reader.builder.arcCount());
        }
        return reader.builder.build();
    }

    private void read(String text) {
        line++;
        StringTokenizer fields = new StringTokenizer(text, " \t\f\u00a0");
        String kind = fields.hasMoreTokens() ? fields.nextToken().toLowerCase(Locale.ROOT) : "c";
        if (kind.equals("p") && builder == null) {
            readProblem(fields);
        } else if (kind.equals("n") && builder != null) {
            requireFields(fields, 2, "n NODE SUPPLY");
            int node = node(fields);
            if (supplied.get(node)) {
                throw file.fault(line, "node " + (node + 1) + " already has a supply");
            }
            supplied.set(node);
            builder.setSupply(node, number(fields));
        } else if (kind.equals("a") && builder != null) {
            readArc(fields, builder);
        } else if (!kind.startsWith("c")) {
            throw file.fault(
                    line,
                    (builder == null ? "expected 'p min NODES ARCS'" : "expected a line that starts with n, a or c")
                            + ", but found " + DataFile.quote(kind));
        }
    }

    private void readProblem(StringTokenizer fields) {
        requireFields(fields, 3, "p min NODES ARCS");
        String problem = fields.nextToken();
        long count = number(fields);
        arcs = number(fields);
        if (!problem.equalsIgnoreCase("min")) {
            throw file.fault(line, "the problem must be 'min', not '" + problem + "'");
        } else if (count < 0 || count > MOST_NODES) {
            throw file.fault(line, "the number of nodes must be from 0 to " + MOST_NODES + ", not " + count);
        } else if (count > MOST_UNUSED_NODES + file.text().length() / 4) {
            throw file.fault(line, "it announces " + count + " nodes, far more than a file of its size can use");
        }
        nodes = (int) count;
        builder = FlowNetwork.builder(nodes);
    }

    private void readArc(StringTokenizer fields, FlowNetwork.Builder network) {
        requireFields(fields, 5, "a TAIL HEAD LOWER UPPER COST");
        int tail = node(fields);
        int head = node(fields);
        long lower = number(fields);
        long upper = number(fields);
        if (lower > upper) {
            throw file.fault(
                    line,
                    "the lower bound " + lower + " is above the upper bound " + upper + "; for no limit, write "
                            + Long.MAX_VALUE);
        }
        network.addArc(tail, head, lower, upper, number(fields));
    }

    private void requireFields(StringTokenizer fields, int count, String form) {
        if (fields.countTokens() != count) {
            throw file.fault(line, "expected '" + form + "', but there are " + (fields.countTokens() + 1) + " fields");
        }
    }

    private int node(StringTokenizer fields) {
        long node = number(fields);
        if (node < 1 || node > nodes) {
            throw file.fault(line, "nodes are from 1 to " + nodes + ", not " + node);
        }
        return (int) node - 1;
    }

    private long number(StringTokenizer fields) {
        String field = fields.nextToken();
        try {
            return Long.parseLong(field);
        } catch (NumberFormatException notPlain) {
            return exactly(DataFile.fields(field).stream().findFirst().orElse(field))
                    .orElseThrow(() -> file.fault(
                            line, "expected a whole number of up to 64 bits, but found " + DataFile.quote(field)));
        }
    }

    private static OptionalLong exactly(String field) {
        // In some countries 1.000 is a thousand.
        if (!DECIMAL.matcher(field).matches() || field.matches("[+-]?[1-9]\\d{0,2}\\.000")) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(new BigDecimal(field).longValueExact());
        } catch (ArithmeticException fractionOrTooLarge) {
            return OptionalLong.empty();
        }
    }

    public static void write(FlowNetwork network, Appendable out) throws IOException {
        out.append("p min " + network.nodeCount() + " " + network.arcCount() + "\n");
        for (int node = 0; node < network.nodeCount(); node++) {
            if (network.supply(node) != 0) {
                out.append("n " + (node + 1) + " " + network.supply(node) + "\n");
            }
        }
        for (int arc = 0; arc < network.arcCount(); arc++) {
            out.append("a " + (network.tail(arc) + 1) + " " + (network.head(arc) + 1) + " " + network.lower(arc) + " "
                    + network.upper(arc) + " " + network.cost(arc) + "\n");
        }
    }
}
