package dev.egress.decomposition.paths;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The master's rows that allow some nodes only one visit, by all paths together. They make ng-routes and subset-row cuts valid,
 * and are read from the master, so that nobody has to promise them. Each is an element, numbered from zero.
 */
final class PackingRows {
    private final BitSet candidates = new BitSet();
    private final Map<Integer, Integer> elementOfRow = new HashMap<>();
    private final List<int[]> elementsByFamily = new ArrayList<>();

    <A> PackingRows(Model master, List<ArcTable<A>> tables) {
        List<Constraint> rows = master.constraints();
        IntStream.range(0, rows.size()).filter(row -> allowsOne(rows.get(row))).forEach(candidates::set);
        for (ArcTable<A> table : tables) {
            table.usable().stream()
                    .forEach(arc -> Arrays.stream(table.rows[arc])
                            .filter(row -> table.entry(arc, row) < 0)
                            .forEach(candidates::clear));
        }
        tables.forEach(table -> elementsByFamily.add(packedNodes(table)));
    }

    /** Whether the paths' entries add up to less than 2, whatever the master's own variables are. */
    private static boolean allowsOne(Constraint row) {
        if (!(row.condition() instanceof Relation relation)) {
            return false;
        }
        double least = relation.expression().terms().stream()
                .mapToDouble(term -> {
                    Domain range = Fragment.hull(term.variable().domain());
                    return term.coefficient() * (term.coefficient() > 0 ? range.lower() : range.upper());
                })
                .sum();
        return relation.upper() - least < 1.999;
    }

    /** A node is packed by a row that all its entering arcs enter, or all its leaving arcs. One arc must not count for both its ends. */
    private <A> int[] packedNodes(ArcTable<A> table) {
        int[] elementOf = new int[table.network.nodes()];
        Arrays.fill(elementOf, Neighbourhoods.NONE);
        BitSet free = (BitSet) candidates.clone();
        for (Network direction : List.of(table.network.reversed(), table.network)) {
            int[][] arcsAt = direction.arcsOut(table.usable());
            BitSet used = new BitSet();
            for (int node = Network.SINK + 1; node < elementOf.length; node++) {
                int[] arcs = arcsAt[node];
                for (int row : arcs.length == 0 ? arcs : table.rows[arcs[0]]) {
                    if (elementOf[node] == Neighbourhoods.NONE
                            && free.get(row)
                            && Arrays.stream(arcs).allMatch(arc -> table.entry(arc, row) >= 1)) {
                        elementOf[node] = elementOfRow.computeIfAbsent(row, key -> elementOfRow.size());
                        used.set(row);
                    }
                }
            }
            free.andNot(used);
        }
        return elementOf;
    }

    int count() {
        return elementOfRow.size();
    }

    /** The element of each of a family's nodes. An elementary node that no row packs gets one of its own, after those of the rows. */
    int[] elementsOf(int family, Network network) {
        int[] elementOf = elementsByFamily.get(family).clone();
        int next = count();
        for (int node : network.elementary().stream().toArray()) {
            elementOf[node] = elementOf[node] == Neighbourhoods.NONE ? next++ : elementOf[node];
        }
        return elementOf;
    }
}
