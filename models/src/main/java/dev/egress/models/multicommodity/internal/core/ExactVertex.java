package dev.egress.models.multicommodity.internal.core;

import dev.egress.modeling.Basis;
import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.models.internal.ExactEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The optimum of a linear program that is minimised, in fractions. It is worked out from the solver's basis, and its feasibility and
 * optimality are then tested without any tolerance. The program's numbers are taken as they stand, so they must not have been rounded.
 */
public final class ExactVertex {
    private final Columns columns;
    private final Rows rows;
    private final Map<Variable, Integer> positions = new HashMap<>();
    private final List<Map<Integer, BigFraction>> terms = new ArrayList<>();
    private final List<BasisStatus> columnStatus;
    private final List<BasisStatus> rowStatus;
    private final BigFraction[] values;

    private ExactVertex(Model model, Basis basis) {
        Program program = model.program();
        columns = program.columns();
        rows = program.rows();
        model.variables().forEach(variable -> positions.put(variable, positions.size()));
        columnStatus = model.variables().stream().map(basis::status).toList();
        rowStatus = model.constraints().stream().map(basis::status).toList();
        SparseMatrix matrix = rows.matrix();
        for (int row = 0; row < rows.size(); row++) {
            Map<Integer, BigFraction> own = new HashMap<>();
            for (int entry = matrix.start(row); entry < matrix.end(row); entry++) {
                own.put(matrix.indices()[entry], exact(matrix.values()[entry]));
            }
            terms.add(own);
        }
        values = basicSolution();
    }

    /** Empty if the basis is optimal only within the solver's tolerances. */
    public static Optional<ExactVertex> of(Model model, Basis basis) {
        return Optional.of(new ExactVertex(model, basis)).filter(ExactVertex::isOptimal);
    }

    public BigFraction value(Variable variable) {
        return values[Objects.requireNonNull(positions.get(variable))];
    }

    private BigFraction[] basicSolution() {
        BigFraction[] solution = new BigFraction[columns.size()];
        Arrays.setAll(
                solution,
                column -> isBasic(column)
                        ? BigFraction.ZERO
                        : side(columnStatus.get(column), columns.lower()[column], columns.upper()[column]));
        ExactEquations equations = new ExactEquations();
        for (int row : tightRows()) {
            Map<Integer, BigFraction> basic = new HashMap<>(terms.get(row));
            basic.keySet().removeIf(column -> !isBasic(column));
            equations.add(
                    basic,
                    side(rowStatus.get(row), rows.lower()[row], rows.upper()[row])
                            .subtract(activity(row, solution)));
        }
        equations.solveInto(solution);
        return solution;
    }

    private BigFraction[] duals() {
        Map<Integer, Map<Integer, BigFraction>> transposed = new TreeMap<>();
        for (int row : tightRows()) {
            terms.get(row).forEach((column, coefficient) -> {
                if (isBasic(column)) {
                    transposed.computeIfAbsent(column, key -> new HashMap<>()).put(row, coefficient);
                }
            });
        }
        ExactEquations equations = new ExactEquations();
        transposed.forEach((column, own) -> equations.add(own, exact(columns.cost()[column])));
        BigFraction[] duals = new BigFraction[rows.size()];
        Arrays.fill(duals, BigFraction.ZERO);
        equations.solveInto(duals);
        return duals;
    }

    /** Feasibility and complementary slackness, which prove an optimum wherever the numbers came from. */
    private boolean isOptimal() {
        BigFraction[] duals = duals();
        BigFraction[] reduced =
                Arrays.stream(columns.cost()).mapToObj(ExactVertex::exact).toArray(BigFraction[]::new);
        for (int row = 0; row < rows.size(); row++) {
            BigFraction dual = duals[row];
            if (!fits(activity(row, values), dual, rows.lower()[row], rows.upper()[row])) {
                return false;
            }
            terms.get(row)
                    .forEach((column, coefficient) ->
                            reduced[column] = reduced[column].subtract(dual.multiply(coefficient)));
        }
        return IntStream.range(0, columns.size())
                .allMatch(column ->
                        fits(values[column], reduced[column], columns.lower()[column], columns.upper()[column]));
    }

    private static boolean fits(BigFraction value, BigFraction price, double lower, double upper) {
        int aboveLower = Double.isFinite(lower) ? value.compareTo(exact(lower)) : 1;
        int belowUpper = Double.isFinite(upper) ? exact(upper).compareTo(value) : 1;
        return aboveLower >= 0
                && belowUpper >= 0
                && (price.signum() <= 0 || aboveLower == 0)
                && (price.signum() >= 0 || belowUpper == 0);
    }

    private BigFraction activity(int row, BigFraction[] solution) {
        return terms.get(row).entrySet().stream()
                .map(term -> term.getValue().multiply(solution[term.getKey()]))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    private List<Integer> tightRows() {
        return IntStream.range(0, rows.size())
                .filter(row -> rowStatus.get(row) != BasisStatus.BASIC)
                .boxed()
                .toList();
    }

    private boolean isBasic(int column) {
        return columnStatus.get(column) == BasisStatus.BASIC;
    }

    private static BigFraction side(BasisStatus status, double lower, double upper) {
        boolean atUpper = Double.isFinite(upper) && (status == BasisStatus.AT_UPPER || !Double.isFinite(lower));
        return exact(atUpper ? upper : lower);
    }

    private static BigFraction exact(double value) {
        return value == (double) (int) value ? new BigFraction((int) value) : new BigFraction(value);
    }
}
