package dev.egress.decomposition.benders;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts subproblems into those that differ only in their rows' sides, and by a factor on their costs, such as a probability. */
final class Lookalikes {
    /** Costs in proportion may differ by this much, which is round-off. */
    private static final double ROUND_OFF = 1e-14;

    private final Split split;
    private final Rows rows;
    private final Columns columns;
    /** By column, its place in its block, or else minus one less its position in the master. */
    private final int[] places;

    private Lookalikes(Split split) {
        this.split = split;
        this.rows = split.program.rows();
        this.columns = split.program.columns();
        this.places = new int[columns.size()];
        Arrays.setAll(places, column -> -1 - split.positionOf(column));
        split.blocks.forEach(block ->
                IntStream.range(0, block.columns().length).forEach(place -> places[block.columns()[place]] = place));
    }

    /** The blocks' numbers. One with a nonlinear constraint stays alone. */
    static List<List<Integer>> of(Split split) {
        Lookalikes sorter = new Lookalikes(split);
        Map<Long, List<Integer>> byHash = new HashMap<>();
        List<List<Integer>> sorts = new ArrayList<>();
        for (int number = 0; number < split.blocks.size(); number++) {
            Split.Block block = split.blocks.get(number);
            List<Integer> sort = byHash.computeIfAbsent(sorter.hash(block), hash -> new ArrayList<>());
            if (sort.isEmpty() || !sorter.areAlike(split.blocks.get(sort.get(0)), block)) {
                sort = sort.isEmpty() ? sort : new ArrayList<>();
                sorts.add(sort);
            }
            sort.add(number);
        }
        return sorts;
    }

    private long hash(Split.Block block) {
        SparseMatrix matrix = rows.matrix();
        long hash = 0;
        for (int row : block.rows()) {
            Checkpoint.count(10L * (matrix.end(row) - matrix.start(row)));
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                hash = 31 * (31 * hash + places[matrix.indices()[at]]) + Double.hashCode(matrix.values()[at]);
            }
        }
        double largest = BlockModel.largestCost(split, block);
        for (int column : block.columns()) {
            hash = 31 * hash + Float.hashCode((float) (columns.cost()[column] / largest));
            hash = 31 * (31 * hash + Double.hashCode(columns.lower()[column]))
                    + Double.hashCode(columns.upper()[column]);
        }
        return hash;
    }

    private boolean areAlike(Split.Block one, Split.Block other) {
        double factor = BlockModel.largestCost(split, other) / BlockModel.largestCost(split, one);
        return one.nonlinear().isEmpty()
                && other.nonlinear().isEmpty()
                && one.columns().length == other.columns().length
                && one.rows().length == other.rows().length
                && IntStream.range(0, one.columns().length)
                        .allMatch(at -> columnsMatch(one.columns()[at], other.columns()[at], factor))
                && IntStream.range(0, one.rows().length).allMatch(at -> rowsMatch(one.rows()[at], other.rows()[at]));
    }

    private boolean columnsMatch(int one, int other, double factor) {
        double cost = columns.cost()[other];
        return split.variables
                        .get(one)
                        .domain()
                        .equals(split.variables.get(other).domain())
                && Math.abs(factor * columns.cost()[one] - cost) <= ROUND_OFF * Math.abs(cost);
    }

    private boolean rowsMatch(int one, int other) {
        SparseMatrix matrix = rows.matrix();
        int shift = matrix.start(other) - matrix.start(one);
        boolean match = matrix.end(other) - matrix.end(one) == shift
                && Double.isFinite(rows.lower()[one]) == Double.isFinite(rows.lower()[other])
                && Double.isFinite(rows.upper()[one]) == Double.isFinite(rows.upper()[other]);
        for (int at = matrix.start(one); match && at < matrix.end(one); at++) {
            match = places[matrix.indices()[at]] == places[matrix.indices()[at + shift]]
                    && matrix.values()[at] == matrix.values()[at + shift];
        }
        return match;
    }

    /** The places of the rows whose sides differ among these blocks. */
    static int[] varyingRows(Split split, List<Split.Block> alike) {
        Rows rows = split.program.rows();
        int[] first = alike.get(0).rows();
        return IntStream.range(0, first.length)
                .filter(at -> alike.stream()
                        .anyMatch(block -> rows.lower()[block.rows()[at]] != rows.lower()[first[at]]
                                || rows.upper()[block.rows()[at]] != rows.upper()[first[at]]))
                .toArray();
    }
}
