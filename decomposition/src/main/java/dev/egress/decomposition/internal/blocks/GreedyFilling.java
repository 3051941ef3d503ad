package dev.egress.decomposition.internal.blocks;

import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;

/** Fills blocks one after another, each with as much as it can take of what the master's rows still need, and no more than they allow. */
final class GreedyFilling {
    /** A needed unit is worth its dual times the first of these at which the block takes anything. */
    private static final double[] URGENCIES = {2, 1e3, 1e6};

    private final double[] needed;
    private final double[] allowed;
    private final double[] worth;

    /** The duals are those of the compact model's relaxation, as one that minimises. */
    GreedyFilling(Rows masterRows, double[] duals) {
        this.needed = masterRows.lower().clone();
        this.allowed = masterRows.upper().clone();
        double least = 0.01
                * Math.max(1e-3, Arrays.stream(duals).map(Math::abs).average().orElse(0));
        this.worth = Arrays.stream(duals).map(dual -> Math.abs(dual) + least).toArray();
        SparseMatrix own = masterRows.matrix();
        for (int row = 0; row < allowed.length; row++) {
            // The master's own variables may make room.
            allowed[row] = own.end(row) > own.start(row) && needed[row] <= 0 ? Double.POSITIVE_INFINITY : allowed[row];
        }
    }

    /** The next block's point, or none if it cannot keep to what is allowed. */
    Optional<double[]> fill(Shape shape, BlockSolver solver) {
        Box box = shape.box();
        double[] gains = new double[shape.size()];
        for (int place = 0; place < gains.length; place++) {
            for (Shape.Term entry : shape.variables().get(place).linking()) {
                int row = entry.at();
                double most = allowed[row] / entry.value();
                if (entry.value() > 0 && Double.isFinite(needed[row])) {
                    most = Math.min(most, Math.ceil(Math.max(0, needed[row]) / entry.value()));
                    gains[place] += worth[row] * entry.value();
                }
                if (entry.value() > 0) {
                    double upper = shape.isInteger(place) ? Math.floor(most + Tolerances.INTEGRALITY) : most;
                    box.upper()[place] = Math.max(box.lower()[place], Math.min(box.upper()[place], upper));
                }
            }
        }
        Optional<double[]> point = Optional.empty();
        for (double urgency : URGENCIES) {
            double[] costs = new double[gains.length];
            Arrays.setAll(costs, place -> shape.variables().get(place).cost() - urgency * gains[place]);
            point = solver.minimise(costs, box)
                    .filter(points -> !points.isEmpty())
                    .map(points -> points.get(points.size() - 1));
            if (point.isEmpty() || BoxSearch.dot(gains, point.get()) > 0) {
                break;
            }
        }
        point.ifPresent(values -> book(shape, values));
        return point;
    }

    private void book(Shape shape, double[] point) {
        for (int place = 0; place < point.length; place++) {
            for (Shape.Term entry : shape.variables().get(place).linking()) {
                needed[entry.at()] -= point[place] * entry.value();
                allowed[entry.at()] -= point[place] * entry.value();
            }
        }
    }
}
