package dev.egress.decomposition.paths;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A family's costs and entries, by arc. */
final class ArcTable<A> {
    final PathFamily<A> family;
    final Network network;
    /** The number of its first arc, among those of all families. */
    final int firstArc;

    final double[] costs;
    /** For each arc, the numbers of the master's rows that it enters, and its entries in them. */
    final int[][] rows;

    final double[][] entries;

    ArcTable(PathFamily<A> family, int firstArc, Map<Constraint, Integer> rowNumbers) {
        this.family = family;
        this.network = family.graph().network;
        this.firstArc = firstArc;
        this.costs = family.graph().tabulate(family.cost(), "cost");
        this.rows = new int[costs.length][];
        this.entries = new double[costs.length][];
        for (int number = 0; number < costs.length; number++) {
            A arc = family.graph().arcs.get(number);
            Checkpoint.count(100);
            SortedMap<Integer, Double> byRow = new TreeMap<>();
            family.entries().apply(arc).forEach((row, entry) -> {
                Integer rowNumber = rowNumbers.get(row);
                if (rowNumber == null) {
                    throw new InputException(
                            "the arc " + arc + " enters " + row.name() + ", which is not a constraint of the master");
                } else if (!Double.isFinite(entry)) {
                    throw new InputException("the entry of " + arc + " in " + row.name() + " cannot be " + entry);
                }
                byRow.put(rowNumber, entry);
            });
            rows[number] = byRow.keySet().stream().mapToInt(Integer::intValue).toArray();
            entries[number] =
                    byRow.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    BitSet usable() {
        return family.graph().usable;
    }

    double entry(int arc, int row) {
        int at = Arrays.binarySearch(rows[arc], row);
        return at < 0 ? 0 : entries[arc][at];
    }

    boolean hasWholeCosts() {
        return network.rules().isEmpty() && usable().stream().allMatch(arc -> costs[arc] == Math.rint(costs[arc]));
    }

    /** With the costs of the user's resources. */
    double costOf(int[] path) {
        double cost = Arrays.stream(path).mapToDouble(arc -> costs[arc]).sum();
        for (Network.Rule rule : network.rules()) {
            double level = rule.resource().start();
            for (int arc : path) {
                cost += rule.resource().cost(level, arc);
                level = rule.resource().extend(level, arc);
            }
        }
        return cost;
    }
}
