package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.DoubleList;
import dev.egress.modeling.internal.IntList;
import dev.egress.modeling.internal.ProgramEditor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** States a program whose cones are all parts of its objective with a Hessian instead, for a backend that takes one. */
public final class QuadraticProgram {
    /** An active-set method works on dense matrices of this order, beyond which outer approximation is the faster. */
    private static final int MOST_CURVED_COLUMNS = 1000;

    private QuadraticProgram() {}

    /** Its objective is a multiple of the program's, less a constant. Empty if a cone is a constraint, or if it is too large. */
    public static Optional<Program> of(Program program) {
        Epigraphs epigraphs = new Epigraphs(program);
        List<Structure.Cone> cones = Cones.of(program);
        int[] curved = cones.stream()
                .flatMap(cone -> cone.squares().stream())
                .flatMapToInt(square -> Arrays.stream(square.columns()))
                .distinct()
                .sorted()
                .toArray();
        double scale = 1 / epigraphs.largestCoefficient();
        if (curved.length > MOST_CURVED_COLUMNS
                || Double.isInfinite(scale)
                || cones.stream()
                        .anyMatch(cone -> epigraphs.weightOf(cone).orElse(0) == 0
                                || cone.squares().isEmpty())) {
            return Optional.empty();
        }
        double[] cost = Arrays.stream(program.columns().cost())
                .map(value -> scale * value)
                .toArray();
        ProgramEditor editor = new ProgramEditor(Cones.without(program));
        double[][] hessian = new double[curved.length][curved.length];
        for (Structure.Cone cone : cones) {
            double weight = 2 * scale * epigraphs.weightOf(cone).orElseThrow();
            // As a row, because without any, HiGHS calls its starting point optimal.
            editor.add(cone.first().between(0, 0));
            for (AffineFunction square : cone.squares()) {
                Squares.addSquare(new AffineFunction(square.columns(), square.values(), 0), weight, curved, hessian);
                for (int k = 0; k < square.columns().length; k++) {
                    cost[square.columns()[k]] += weight * square.constant() * square.values()[k];
                }
            }
            cost[cone.first().columns()[0]] = 0;
        }
        editor.structures().add(new Structure.QuadraticCost(upperTriangle(hessian, curved, cost.length)));
        return Optional.of(editor.build().withObjective(cost, 0));
    }

    private static SparseMatrix upperTriangle(double[][] dense, int[] order, int columns) {
        int[] starts = new int[columns + 1];
        IntList indices = new IntList();
        DoubleList values = new DoubleList();
        for (int column = 0; column < columns; column++) {
            int place = Arrays.binarySearch(order, column);
            for (int other = place; place >= 0 && other < order.length; other++) {
                if (dense[place][other] != 0) {
                    indices.add(order[other]);
                    values.add(dense[place][other]);
                }
            }
            starts[column + 1] = indices.size();
        }
        return new SparseMatrix(starts, indices.toArray(), values.toArray());
    }
}
