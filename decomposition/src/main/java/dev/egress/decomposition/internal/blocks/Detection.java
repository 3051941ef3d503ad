package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.internal.blocks.Classes.Selection;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds block structures: some classes of constraints and variables form the border, and the rest falls into components. */
public final class Detection {
    /** A structure with a lower score is of no use. */
    private static final double USEFUL = 0.15;

    private static final int MOST_KEPT = 6;
    /** The most matrix entries to look at, over all the borders that are tried. The simplest borders come first. */
    private static final long EFFORT = 200_000_000;

    private static final int LEAST_TRIED = 30;
    private static final double MOST_LINKING_SHARE = 0.25;

    private final Program program;
    private final Columns bounds;
    private final Scoring scoring;

    /** {@code border} says in words which classes were taken out. */
    public record Candidate(Partition partition, int distinctBlocks, double score, String border) {}

    private record Border(Selection rows, Selection columns) {
        List<String> names() {
            return Stream.concat(rows.names().stream(), columns.names().stream())
                    .toList();
        }
    }

    private Detection(Program program) {
        this.program = program;
        this.bounds = FiniteBounds.of(program);
        this.scoring = new Scoring(program);
    }

    /** The useful structures of a linear model, the best first. */
    public static List<Candidate> of(Model model) {
        Detection detection = new Detection(model.program());
        List<Candidate> best = new ArrayList<>();
        for (Border border : detection.borders(model)) {
            detection.judge(border).ifPresent(candidate -> {
                if (best.stream().noneMatch(known -> known.partition().equals(candidate.partition()))) {
                    best.add(candidate);
                    best.sort(Comparator.comparingDouble(known -> -known.score()));
                    best.subList(Math.min(MOST_KEPT, best.size()), best.size()).clear();
                }
            });
        }
        // Telling blocks apart is the dearest part of the score, so only the finalists get it.
        return best.stream()
                .map(detection::withIdenticalBlocks)
                .filter(candidate -> candidate.score() >= USEFUL)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.score()))
                .toList();
    }

    private List<Border> borders(Model model) {
        List<Constraint> constraints = model.constraints();
        List<Variable> variables = model.variables();
        List<Selection> masters =
                distinct(Classes.ofRows(program, row -> constraints.get(row).name()));
        List<Selection> links = distinct(Classes.ofColumns(
                        program, column -> variables.get(column).name()))
                .stream()
                .filter(columns -> columns.members().cardinality() <= MOST_LINKING_SHARE * variables.size())
                .toList();
        List<Border> borders = new ArrayList<>();
        for (Selection columns : links) {
            masters.stream()
                    .filter(rows -> columns.names().isEmpty()
                            || rows.names().size() + columns.names().size() <= 2
                            || rows.names().isEmpty())
                    .forEach(rows -> borders.add(new Border(rows, columns)));
        }
        long size = 1L + program.rows().matrix().entries() + constraints.size() + variables.size();
        return borders.stream()
                .sorted(Comparator.comparingInt(border -> border.names().size()))
                .limit(Math.max(LEAST_TRIED, EFFORT / (10 * size)))
                .toList();
    }

    private static List<Selection> distinct(List<Classes> classifications) {
        Map<BitSet, Selection> byMembers = new LinkedHashMap<>();
        byMembers.put(Selection.NOTHING.members(), Selection.NOTHING);
        classifications.forEach(classes ->
                classes.selections().forEach(selection -> byMembers.putIfAbsent(selection.members(), selection)));
        return List.copyOf(byMembers.values());
    }

    private Optional<Candidate> judge(Border border) {
        Checkpoint.count(10L * program.rows().matrix().entries());
        Partition partition = new Partition(program, components(border));
        if (partition.blockCount() < 2 || !hasBoundedBlocks(partition)) {
            return Optional.empty();
        }
        double score = scoring.of(partition, partition.blockCount());
        return score + Scoring.IDENTICAL < USEFUL
                ? Optional.empty()
                : Optional.of(
                        new Candidate(partition, partition.blockCount(), score, String.join(", ", border.names())));
    }

    private Candidate withIdenticalBlocks(Candidate candidate) {
        int distinct = candidate.partition().distinctBlocks(program);
        return new Candidate(
                candidate.partition(), distinct, scoring.of(candidate.partition(), distinct), candidate.border());
    }

    /** The block of each row. One that holds linking variables only goes to the master. */
    private int[] components(Border border) {
        SparseMatrix matrix = program.rows().matrix();
        int[] parent = IntStream.range(0, program.columns().size()).toArray();
        int[] anchors = new int[matrix.lines()];
        Arrays.fill(anchors, -1);
        for (int row = 0; row < matrix.lines(); row++) {
            for (int at = matrix.start(row); !border.rows().members().get(row) && at < matrix.end(row); at++) {
                int column = matrix.indices()[at];
                if (!border.columns().members().get(column)) {
                    anchors[row] = anchors[row] < 0 ? column : anchors[row];
                    parent[root(parent, column)] = root(parent, anchors[row]);
                }
            }
        }
        int[] blockOfRoot = new int[parent.length];
        Arrays.fill(blockOfRoot, Partition.MASTER);
        int[] blockOfRow = new int[matrix.lines()];
        int blocks = 0;
        for (int row = 0; row < matrix.lines(); row++) {
            int root = anchors[row] < 0 ? -1 : root(parent, anchors[row]);
            if (root >= 0 && blockOfRoot[root] == Partition.MASTER) {
                blockOfRoot[root] = blocks++;
            }
            blockOfRow[row] = root < 0 ? Partition.MASTER : blockOfRoot[root];
        }
        return blockOfRow;
    }

    private static int root(int[] parent, int column) {
        int at = column;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** A variable may lack a bound only where its cost keeps it away, and no price can change that cost. */
    private boolean hasBoundedBlocks(Partition partition) {
        SparseMatrix matrix = program.rows().matrix();
        BitSet priced = new BitSet();
        for (int row : partition.masterRows()) {
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                priced.set(matrix.indices()[at]);
            }
        }
        for (int column = 0; column < bounds.size(); column++) {
            int block = partition.blockOfColumn(column);
            boolean repriced = priced.get(column) || block == Partition.LINKING;
            boolean rises = Double.isInfinite(bounds.upper()[column]) && (repriced || bounds.cost()[column] < 0);
            boolean falls = Double.isInfinite(bounds.lower()[column]) && (repriced || bounds.cost()[column] > 0);
            if (block != Partition.MASTER && (rises || falls)) {
                return false;
            }
        }
        return true;
    }
}
