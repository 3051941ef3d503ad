package dev.egress.decomposition.internal.blocks;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How much a partition promises for Dantzig-Wolfe decomposition, from 0 to 1. */
public final class Scoring {
    static final double IDENTICAL = 0.1;
    private static final double WHITE = 0.4;
    private static final double NETWORKS = 0.3;
    private static final double STRENGTH = 0.1;
    private static final double STRENGTH_UNDER_COUNTING_ROWS = 0.4;

    private final Program program;
    private final BitSet countingRows = new BitSet();
    private final BitSet flowRows = new BitSet();
    private final long integers;

    public Scoring(Program program) {
        this.program = program;
        for (int row = 0; row < program.rows().size(); row++) {
            RowType type = RowType.of(program, row);
            countingRows.set(row, type.counts());
            flowRows.set(row, type == RowType.FLOW);
        }
        this.integers =
                countIntegers(IntStream.range(0, program.columns().size()).toArray());
    }

    /**
     * It rewards the share of the matrix outside blocks and border, integer variables in blocks that their relaxations do not
     * already describe, the more so under a master of counting rows, networks, and identical blocks. It falls with the share of variables
     * outside blocks, and if one block holds more than half of them.
     */
    public double of(Partition partition, int distinctBlocks) {
        double rows = program.rows().size();
        double columns = program.columns().size();
        int[] masterRows = partition.masterRows();
        double black = masterRows.length * columns + partition.linkingColumns().length * (rows - masterRows.length);
        double inBlocks = 0;
        double largest = 0;
        double strengthened = 0;
        double inNetworks = 0;
        int[] entries = new int[program.columns().size()];
        for (int block = 0; block < partition.blockCount(); block++) {
            int[] members = partition.columnsOf(block);
            black += (double) partition.rowsOf(block).length * members.length;
            inBlocks += members.length;
            largest = Math.max(largest, members.length);
            int[] own = partition.rowsOf(block);
            if (!looksIntegral(own, entries)) {
                strengthened += (double) countIntegers(members);
            } else if (own.length > 2
                    && 2 * Arrays.stream(own).filter(flowRows::get).count() > own.length) {
                inNetworks += members.length;
            }
        }
        if (inBlocks == 0) {
            return 0;
        }
        double counting = masterRows.length == 0
                ? 1
                : (double) Arrays.stream(masterRows).filter(countingRows::get).count() / masterRows.length;
        double merit = WHITE * (1 - black / (rows * columns))
                + strengthened / (double) Math.max(1, integers) * (STRENGTH + STRENGTH_UNDER_COUNTING_ROWS * counting)
                + NETWORKS * inNetworks / columns
                + IDENTICAL * (1 - (double) distinctBlocks / partition.blockCount());
        return Math.min(1, merit) * inBlocks / columns * Math.min(1, 2 * (1 - largest / inBlocks));
    }

    private long countIntegers(int[] columns) {
        long count = 0;
        for (int column : columns) {
            count += program.columns().integer()[column] ? 1 : 0;
        }
        return count;
    }

    /** Whether the rows look like a network's, or like differences, so that pricing would add nothing to their relaxation. */
    private boolean looksIntegral(int[] rows, int[] entriesByColumn) {
        SparseMatrix matrix = program.rows().matrix();
        boolean network = true;
        boolean differences = true;
        for (int row : rows) {
            int start = matrix.start(row);
            int length = matrix.end(row) - start;
            differences &= length < 2 || (length == 2 && !countingRows.get(row));
            for (int at = start; at < matrix.end(row); at++) {
                if (Math.abs(matrix.values()[at]) != Math.abs(matrix.values()[start])) {
                    return false;
                }
                network &= ++entriesByColumn[matrix.indices()[at]] <= 2;
            }
        }
        return network || differences;
    }
}
