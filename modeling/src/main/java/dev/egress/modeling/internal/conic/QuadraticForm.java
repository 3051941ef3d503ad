package dev.egress.modeling.internal.conic;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** A symmetric matrix as a sum of products of columns, which a sparse Cholesky factorisation turns into a sum of squares. */
public final class QuadraticForm {
    /** What is left of a diagonal entry is round-off below this share of it, for each elimination that touched it. */
    private static final double ROUND_OFF = 4e-16;

    /** The matrix may miss being semidefinite by this share of its diagonal, as a singular covariance does after some arithmetic. */
    private static final double SEMIDEFINITE = 1e-10;

    /** Pivots that have shrunk below this share come last, largest first, so that round-off is never divided by. */
    private static final double SMALL_PIVOT = 1e-3;

    private final Map<Integer, Line> byColumn = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();

    /** One row of the matrix. {@code others} are numbers of lines. */
    private static final class Line {
        final int number;
        final int column;
        IntList others = new IntList();
        DoubleList entries = new DoubleList();
        double diagonal;
        double originalDiagonal;
        int updates;

        Line(int number, int column) {
            this.number = number;
            this.column = column;
        }

        double share() {
            return diagonal / originalDiagonal;
        }

        /** Fewer neighbours cause less fill. */
        double rank() {
            return share() >= SMALL_PIVOT
                    ? others.size()
                    : Integer.MAX_VALUE - Math.log(Math.max(share(), Double.MIN_NORMAL));
        }
    }

    /** Adds a coefficient times two columns. No pair of different columns may come twice. */
    public void add(int first, int second, double coefficient) {
        Line one = lineOf(first);
        Line other = lineOf(second);
        if (first == second) {
            one.diagonal += coefficient;
        } else {
            one.others.add(other.number);
            one.entries.add(coefficient / 2);
            other.others.add(one.number);
            other.entries.add(coefficient / 2);
        }
    }

    private Line lineOf(int column) {
        return byColumn.computeIfAbsent(column, key -> {
            lines.add(new Line(lines.size(), column));
            return lines.get(lines.size() - 1);
        });
    }

    /** Functions whose squares add up to the form, or empty if it is not positive semidefinite. It uses the form up. */
    public Optional<List<AffineFunction>> asSquares() {
        if (lines.stream().anyMatch(line -> !(line.diagonal > 0))) {
            return Optional.empty();
        }
        lines.forEach(line -> line.originalDiagonal = line.diagonal);
        NavigableSet<Line> left =
                new TreeSet<>(Comparator.comparingDouble(Line::rank).thenComparingInt(line -> line.number));
        left.addAll(lines);
        List<AffineFunction> squares = new ArrayList<>();
        int[] places = new int[lines.size()];
        Arrays.fill(places, -1);
        while (!left.isEmpty() && left.first().share() > ROUND_OFF * (4 + left.first().updates)) {
            Line pivot = left.first();
            left.remove(pivot);
            squares.add(squareOf(pivot));
            for (int k = 0; k < pivot.others.size(); k++) {
                Line neighbour = lines.get(pivot.others.get(k));
                left.remove(neighbour);
                eliminate(pivot, neighbour, pivot.entries.get(k) / pivot.diagonal, places);
                left.add(neighbour);
            }
        }
        return left.stream().allMatch(this::isNegligible) ? Optional.of(squares) : Optional.empty();
    }

    private AffineFunction squareOf(Line pivot) {
        double root = Math.sqrt(pivot.diagonal);
        IntList columns = new IntList();
        DoubleList values = new DoubleList();
        columns.add(pivot.column);
        values.add(root);
        for (int k = 0; k < pivot.others.size(); k++) {
            Line other = lines.get(pivot.others.get(k));
            double value = pivot.entries.get(k) / root;
            if (Math.abs(value) > ROUND_OFF * Math.sqrt(other.originalDiagonal)) {
                columns.add(other.column);
                values.add(value);
            }
        }
        return new AffineFunction(columns.toArray(), values.toArray(), 0);
    }

    /** Takes a multiple of the pivot's line from the other. {@code places} is all -1 before and after. */
    private static void eliminate(Line pivot, Line line, double multiple, int[] places) {
        Checkpoint.count(line.others.size() + pivot.others.size());
        IntList others = new IntList();
        DoubleList entries = new DoubleList();
        entries.reserve(line.others.size());
        for (int k = 0; k < line.others.size(); k++) {
            if (line.others.get(k) != pivot.number) {
                places[line.others.get(k)] = others.size();
                others.add(line.others.get(k));
                entries.add(line.entries.get(k));
            }
        }
        for (int k = 0; k < pivot.others.size(); k++) {
            int other = pivot.others.get(k);
            double change = -multiple * pivot.entries.get(k);
            if (other == line.number) {
                line.diagonal += change;
            } else if (places[other] >= 0) {
                entries.set(places[other], entries.get(places[other]) + change);
            } else {
                others.add(other);
                entries.add(change);
            }
        }
        for (int k = 0; k < others.size(); k++) {
            places[others.get(k)] = -1;
        }
        line.others = others;
        line.entries = entries;
        line.updates++;
    }

    private boolean isNegligible(Line line) {
        boolean negligible = Math.abs(line.share()) <= SEMIDEFINITE;
        for (int k = 0; negligible && k < line.others.size(); k++) {
            double scale = Math.sqrt(line.originalDiagonal * lines.get(line.others.get(k)).originalDiagonal);
            negligible = Math.abs(line.entries.get(k)) <= SEMIDEFINITE * scale;
        }
        return negligible;
    }
}
