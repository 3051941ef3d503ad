package dev.egress.modeling.internal.proof;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A program in exact decimals, with its bounds and rows numbered as the certificate's first constraints. */
final class ExactProgram {
    /** A constraint of the program. {@code sign} is 1 for a lower side, -1 for an upper one and 0 for an equation. */
    record Given(boolean isBound, int position, int sign, BigDecimal side) {}

    /** Columns with their coefficients. */
    record Terms(int[] columns, BigDecimal[] coefficients) {
        static Terms of(int column) {
            return new Terms(new int[] {column}, new BigDecimal[] {BigDecimal.ONE});
        }

        BigDecimal valueAt(BigDecimal[] point) {
            return IntStream.range(0, columns.length)
                    .mapToObj(k -> coefficients[k].multiply(point[columns[k]]))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }
    }

    private final Program program;
    private final BigDecimal[] cost;
    private final Terms objective;
    private final Terms[] rows;
    private final Sides bounds;
    private final Sides rowSides;
    private final List<Given> given = new ArrayList<>();

    ExactProgram(Program program) {
        this.program = program;
        Columns columns = program.columns();
        this.cost = exactly(columns.cost());
        int[] costly = IntStream.range(0, cost.length)
                .filter(column -> cost[column].signum() != 0)
                .toArray();
        this.objective = new Terms(
                costly, Arrays.stream(costly).mapToObj(column -> cost[column]).toArray(BigDecimal[]::new));
        this.bounds = new Sides(columns.size());
        for (int column = 0; column < columns.size(); column++) {
            state(true, column, columns.lower()[column], columns.upper()[column]);
        }
        SparseMatrix matrix = program.rows().matrix();
        this.rows = new Terms[matrix.lines()];
        this.rowSides = new Sides(rows.length);
        for (int row = 0; row < rows.length; row++) {
            rows[row] = new Terms(
                    Arrays.copyOfRange(matrix.indices(), matrix.start(row), matrix.end(row)),
                    exactly(Arrays.copyOfRange(matrix.values(), matrix.start(row), matrix.end(row))));
            state(false, row, program.rows().lower()[row], program.rows().upper()[row]);
        }
    }

    static BigDecimal[] exactly(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::exactly).toArray(BigDecimal[]::new);
    }

    private void state(boolean isBound, int position, double lower, double upper) {
        Sides sides = isBound ? bounds : rowSides;
        if (lower == upper) {
            Side both = add(new Given(isBound, position, 0, Numbers.exactly(lower)));
            sides.set(position, 1, both);
            sides.set(position, -1, both);
            return;
        }
        if (Double.isFinite(lower)) {
            sides.set(position, 1, add(new Given(isBound, position, 1, Numbers.exactly(lower))));
        }
        if (Double.isFinite(upper)) {
            sides.set(position, -1, add(new Given(isBound, position, -1, Numbers.exactly(upper))));
        }
    }

    private Side add(Given constraint) {
        given.add(constraint);
        return new Side(constraint.side(), given.size() - 1);
    }

    Program approximate() {
        return program;
    }

    int columnCount() {
        return cost.length;
    }

    int rowCount() {
        return rows.length;
    }

    boolean isInteger(int column) {
        return program.columns().integer()[column];
    }

    BigDecimal cost(int column) {
        return cost[column];
    }

    /** Without the offset, as is every objective value in a proof. */
    Terms objective() {
        return objective;
    }

    Terms row(int row) {
        return rows[row];
    }

    /** The proof tightens these as it goes. */
    Sides bounds() {
        return bounds;
    }

    Sides rowSides() {
        return rowSides;
    }

    List<Given> given() {
        return given;
    }

    Terms termsOf(Given constraint) {
        return constraint.isBound() ? Terms.of(constraint.position()) : rows[constraint.position()];
    }

    /** Whether a point whose integer columns are whole satisfies the program without any tolerance. */
    boolean isSolvedBy(ExactPoint point) {
        BigDecimal divisor = new BigDecimal(point.divisor());
        return given.stream().allMatch(constraint -> {
            int order = termsOf(constraint)
                    .valueAt(point.numerators())
                    .compareTo(constraint.side().multiply(divisor));
            return order == 0 || order == constraint.sign();
        });
    }
}
