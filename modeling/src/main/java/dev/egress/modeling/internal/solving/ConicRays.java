package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.ProgramEditor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Looks for a direction in which a program with cones improves for ever. */
final class ConicRays {
    static final String NO_BOUND =
            "no bound was found, so the model may be unbounded along a curve; give its variables bounds";

    /** A direction along a cone's surface can gain the square root of the tolerance, so it must gain far more than that. */
    private static final double LEAST_GAIN_IN_A_CONE = 1e-3;

    private ConicRays() {}

    static boolean improvesEndlessly(Program linear, List<Structure.Cone> cones, Stage conicSolver, Task task) {
        ProgramEditor editor = new ProgramEditor(SideQuestions.recession(linear));
        for (Structure.Cone cone : cones) {
            List<AffineFunction> squares =
                    cone.squares().stream().map(ConicRays::slope).toList();
            if (cone.first().isConstant() || cone.second().isConstant()) {
                squares.forEach(square -> editor.add(normalised(square).between(0, 0)));
                Stream.of(cone.first(), cone.second())
                        .forEach(factor -> editor.add(normalised(slope(factor)).between(0, Double.POSITIVE_INFINITY)));
            } else {
                editor.structures()
                        .add(new Structure.Cone(cone.id(), squares, slope(cone.first()), slope(cone.second())));
            }
        }
        Program recession = editor.build();
        double[] direction =
                conicSolver.solve(recession, task.auxiliary().strict()).values();
        double largestCost =
                Arrays.stream(recession.columns().cost()).map(Math::abs).max().orElse(0);
        double leastGain = recession.isLinear() ? Tolerances.FEASIBILITY : LEAST_GAIN_IN_A_CONE * largestCost;
        return direction != null && recession.objective(direction) < -leastGain;
    }

    private static AffineFunction slope(AffineFunction function) {
        return new AffineFunction(function.columns(), function.values(), 0);
    }

    /** A row with tiny coefficients would hold in any direction. */
    private static AffineFunction normalised(AffineFunction function) {
        return function.times(
                1 / Arrays.stream(function.values()).map(Math::abs).max().orElse(1));
    }
}
