package dev.egress.decomposition.internal.blocks;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Blocks that are identical.
 *
 * @param copies for each block, the columns of the program at the shape's places
 */
record Kind(int number, Shape shape, List<int[]> copies) {
    private static final int REFINEMENTS = 3;

    /** Sorts blocks that share no variable into kinds. The order in which a block lists its rows and variables does not matter. */
    static List<Kind> of(Program program, Partition partition) {
        List<List<Shape.Term>> linking = Stream.<List<Shape.Term>>generate(ArrayList::new)
                .limit(program.columns().size())
                .toList();
        SparseMatrix matrix = program.rows().matrix();
        int[] masterRows = partition.masterRows();
        for (int number = 0; number < masterRows.length; number++) {
            for (int at = matrix.start(masterRows[number]); at < matrix.end(masterRows[number]); at++) {
                linking.get(matrix.indices()[at]).add(new Shape.Term(number, matrix.values()[at]));
            }
        }
        IntFunction<Shape.Trait> traitOf = column -> trait(program.columns(), column, linking.get(column));
        Map<Shape, Kind> byShape = new LinkedHashMap<>();
        for (int block = 0; block < partition.blockCount(); block++) {
            int[] rows = partition.rowsOf(block);
            int[] columns = inCanonicalOrder(program.rows(), rows, partition.columnsOf(block), traitOf);
            Shape shape = new Shape(
                    Arrays.stream(columns).mapToObj(traitOf).toList(), localRows(program.rows(), rows, columns));
            byShape.computeIfAbsent(shape, key -> new Kind(byShape.size(), key, new ArrayList<>()))
                    .copies()
                    .add(columns);
        }
        return List.copyOf(byShape.values());
    }

    private static Shape.Trait trait(Columns columns, int column, List<Shape.Term> linking) {
        Domain domain = new Domain(
                columns.lower()[column] + 0.0, columns.upper()[column] + 0.0, columns.integer()[column], false);
        return new Shape.Trait(domain, columns.cost()[column] + 0.0, linking);
    }

    /** By colour refinement. Variables that it cannot tell apart keep their order, which at worst hides that blocks are identical. */
    private static int[] inCanonicalOrder(Rows all, int[] rows, int[] columns, IntFunction<Shape.Trait> traitOf) {
        SparseMatrix matrix = all.matrix();
        long[] colours = Arrays.stream(columns)
                .mapToLong(column -> colour(traitOf.apply(column)))
                .toArray();
        for (int round = 0; round < REFINEMENTS; round++) {
            long[] next = colours.clone();
            for (int row : rows) {
                Checkpoint.count(20L * (matrix.end(row) - matrix.start(row)));
                long rowColour = mix(mix(1, all.lower()[row]), all.upper()[row]);
                for (int at = matrix.start(row); at < matrix.end(row); at++) {
                    rowColour += mix(colours[Arrays.binarySearch(columns, matrix.indices()[at])], matrix.values()[at]);
                }
                for (int at = matrix.start(row); at < matrix.end(row); at++) {
                    next[Arrays.binarySearch(columns, matrix.indices()[at])] += mix(rowColour, matrix.values()[at]);
                }
            }
            colours = next;
        }
        long[] last = colours;
        return IntStream.range(0, columns.length)
                .boxed()
                .sorted(Comparator.comparingLong(place -> last[place]))
                .mapToInt(place -> columns[place])
                .toArray();
    }

    private static long colour(Shape.Trait trait) {
        Domain domain = trait.domain();
        long colour = mix(mix(mix(domain.isInteger() ? 1 : 2, domain.lower()), domain.upper()), trait.cost());
        for (Shape.Term term : trait.linking()) {
            colour = mix(colour + term.at(), term.value());
        }
        return colour;
    }

    private static long mix(long colour, double value) {
        return new SplittableRandom(31 * colour + Double.doubleToLongBits(value + 0.0)).nextLong();
    }

    private static List<Shape.LocalRow> localRows(Rows all, int[] rows, int[] columns) {
        Map<Integer, Integer> places = new HashMap<>();
        Arrays.stream(columns).forEach(column -> places.put(column, places.size()));
        SparseMatrix matrix = all.matrix();
        return Arrays.stream(rows)
                .mapToObj(row -> new Shape.LocalRow(
                        IntStream.range(matrix.start(row), matrix.end(row))
                                .mapToObj(at -> new Shape.Term(
                                        requireNonNull(places.get(matrix.indices()[at])), matrix.values()[at]))
                                .sorted(Comparator.comparingInt(Shape.Term::at))
                                .toList(),
                        all.lower()[row] + 0.0,
                        all.upper()[row] + 0.0))
                .sorted(Comparator.comparingLong(Kind::colour))
                .toList();
    }

    private static long colour(Shape.LocalRow row) {
        long colour = mix(mix(1, row.lower()), row.upper());
        for (Shape.Term term : row.terms()) {
            colour = mix(colour + term.at(), term.value());
        }
        return colour;
    }

    List<MasterSolution.Use<BlockPoint>> usesIn(MasterSolution<BlockPoint> solution) {
        return solution.columns().stream().filter(use -> use.family() == number).toList();
    }
}
