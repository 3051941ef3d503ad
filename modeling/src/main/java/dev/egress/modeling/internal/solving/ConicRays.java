package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.conic.Cones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for a direction in which a program with cones improves for ever. */
final class ConicRays {
    static final String NO_BOUND =
            "no bound was found, so the model may be unbounded along a curve; give its variables bounds";

    /** A direction along a cone's surface could owe its gain to the tolerance, so the cones are narrowed by this share. */
    private static final double MARGIN = 1e-5;

    private ConicRays() {}

    static boolean improvesEndlessly(Program linear, List<Structure.Cone> cones, Stage conicSolver, Task task) {
        Program directions = SideQuestions.recession(linear);
        ProgramEditor editor = new ProgramEditor(directions);
        List<Structure.Cone> curved = new ArrayList<>();
        for (Structure.Cone cone : cones) {
            List<AffineFunction> squares =
                    cone.squares().stream().map(ConicRays::slope).toList();
            AffineFunction first = slope(cone.first());
            AffineFunction second = slope(cone.second());
            if (isZero(first, directions.columns()) || isZero(second, directions.columns())) {
                squares.forEach(square -> editor.add(normalised(square).between(0, 0)));
                Stream.of(first, second)
                        .forEach(factor -> editor.add(normalised(factor).between(0, Double.POSITIVE_INFINITY)));
            } else {
                curved.add(new Structure.Cone(cone.id(), squares, first, second));
                editor.structures()
                        .add(new Structure.Cone(cone.id(), squares, first.times(1 - MARGIN), second.times(1 - MARGIN)));
            }
        }
        double[] direction =
                conicSolver.solve(editor.build(), task.auxiliary().strict()).values();
        if (direction == null || !curved.stream().allMatch(cone -> Cones.holds(cone, direction, Cones.ROUND_OFF))) {
            return false;
        }
        double largestCost = IntStream.range(0, direction.length)
                .mapToDouble(column -> direction[column] == 0
                        ? 0
                        : Math.abs(directions.columns().cost()[column]))
                .max()
                .orElse(0);
        return directions.objective(direction)
                < -Tolerances.FEASIBILITY * Math.max(Tolerances.FEASIBILITY, largestCost);
    }

    private static boolean isZero(AffineFunction slope, Columns directions) {
        return Arrays.stream(slope.columns())
                .allMatch(column -> directions.lower()[column] == directions.upper()[column]);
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
