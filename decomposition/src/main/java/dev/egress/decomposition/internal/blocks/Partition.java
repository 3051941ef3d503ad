package dev.egress.decomposition.internal.blocks;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program's rows dealt out to blocks and the master, and where that leaves each column. */
public final class Partition {
    /** In the place of a block: a row of the master, or a column that only those hold. */
    public static final int MASTER = -1;
    /** In the place of a block: a column that several blocks hold. */
    public static final int LINKING = -2;

    private final int[] blockOfRow;
    private final int[] blockOfColumn;
    private final int[][] rows;
    private final int[][] columns;

    /** The blocks are numbered from zero. */
    public Partition(Program program, int[] blockOfRow) {
        this.blockOfRow = blockOfRow;
        this.blockOfColumn = new int[program.columns().size()];
        Arrays.fill(blockOfColumn, MASTER);
        SparseMatrix matrix = program.rows().matrix();
        int count = 0;
        for (int row = 0; row < blockOfRow.length; row++) {
            int block = blockOfRow[row];
            count = Math.max(count, block + 1);
            for (int at = matrix.start(row); block != MASTER && at < matrix.end(row); at++) {
                int column = matrix.indices()[at];
                blockOfColumn[column] =
                        blockOfColumn[column] == MASTER || blockOfColumn[column] == block ? block : LINKING;
            }
        }
        this.rows = members(blockOfRow, count);
        this.columns = members(blockOfColumn, count);
    }

    /** Blocks without a constraint are left out. */
    public static Partition of(Model model, List<List<Constraint>> blocks) {
        Map<Constraint, Integer> blockOf = new HashMap<>();
        int number = 0;
        for (List<Constraint> block : blocks) {
            for (Constraint row : block) {
                if (blockOf.put(row, number) != null) {
                    throw new InputException("constraint " + row.name() + " is named for a block twice");
                }
            }
            number += block.isEmpty() ? 0 : 1;
        }
        return new Partition(
                model.program(),
                model.constraints().stream()
                        .mapToInt(row -> blockOf.getOrDefault(row, MASTER))
                        .toArray());
    }

    private static int[][] members(int[] blockOf, int count) {
        int[] sizes = new int[count];
        for (int block : blockOf) {
            if (block >= 0) {
                sizes[block]++;
            }
        }
        int[][] members = new int[count][];
        Arrays.setAll(members, block -> new int[sizes[block]]);
        for (int at = blockOf.length - 1; at >= 0; at--) {
            if (blockOf[at] >= 0) {
                members[blockOf[at]][--sizes[blockOf[at]]] = at;
            }
        }
        return members;
    }

    public int blockCount() {
        return rows.length;
    }

    public int[] rowsOf(int block) {
        return rows[block];
    }

    /** Ascending, and without the linking columns. */
    public int[] columnsOf(int block) {
        return columns[block];
    }

    int blockOfRow(int row) {
        return blockOfRow[row];
    }

    int blockOfColumn(int column) {
        return blockOfColumn[column];
    }

    public int[] masterRows() {
        return positionsOf(MASTER, blockOfRow);
    }

    public int[] masterColumns() {
        return positionsOf(MASTER, blockOfColumn);
    }

    public int[] linkingColumns() {
        return positionsOf(LINKING, blockOfColumn);
    }

    private static int[] positionsOf(int wanted, int[] blockOf) {
        return IntStream.range(0, blockOf.length)
                .filter(at -> blockOf[at] == wanted)
                .toArray();
    }

    /** How many of the blocks differ. A linking variable's copies make each block that holds one differ from the rest. */
    public int distinctBlocks(Program program) {
        return linkingColumns().length > 0
                ? blockCount()
                : Kind.of(program, this).size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Partition partition && Arrays.equals(blockOfRow, partition.blockOfRow);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(blockOfRow);
    }
}
