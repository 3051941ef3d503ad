package dev.egress.decomposition.pricing;

import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Looks for a solution by fixing columns one after another, with pricing in between. */
final class Diving<P> {
    private final RestrictedMaster<P> master;
    private final ColumnGeneration<P> generation;
    private final SolveTracker tracker;
    private final Consumer<MasterSolution<P>> solutions;

    Diving(
            RestrictedMaster<P> master,
            ColumnGeneration<P> generation,
            SolveTracker tracker,
            Consumer<MasterSolution<P>> solutions) {
        this.master = master;
        this.generation = generation;
        this.tracker = tracker;
        this.solutions = solutions;
    }

    /** The node must be entered again afterwards. Fixing tends to make the master infeasible, so its rows are soft. */
    void dive(Result start) {
        List<PooledColumn<P>> before = List.copyOf(master.activeColumns());
        master.soften();
        try {
            Optional<Result> current = Optional.of(start);
            while (current.isPresent() && fixMore(current.get())) {
                current = generation
                        .solveInDive()
                        .filter(result -> !master.missesRows(result) && !tracker.closes(result.objective()));
                current.map(master::solution).ifPresent(solutions);
            }
        } finally {
            master.harden();
            master.restore(before);
        }
    }

    /** Keeps the whole part of every column, and rounds up the one nearest to its next whole value. False if none fits. */
    private boolean fixMore(Result result) {
        ToDoubleFunction<PooledColumn<P>> value = column -> master.value(column, result);
        for (PooledColumn<P> column : master.activeColumns()) {
            double whole = Math.floor(value.applyAsDouble(column) + Tolerances.INTEGRALITY);
            if (whole > column.required && !isEmpty(column)) {
                master.require(column, whole);
            }
        }
        double[] room = master.roomInRows();
        // An empty column decides little, and shuts out the family's others.
        Optional<PooledColumn<P>> nearest = master.activeColumns().stream()
                .filter(column -> MasterSolution.fraction(value.applyAsDouble(column)) > 0 && column.fits(room))
                .max(Comparator.<PooledColumn<P>, Boolean>comparing(column -> !isEmpty(column))
                        .thenComparingDouble(column -> value.applyAsDouble(column) % 1));
        nearest.ifPresent(column -> master.require(column, Math.ceil(value.applyAsDouble(column))));
        return nearest.isPresent() && !tracker.closes(result.objective());
    }

    private static <P> boolean isEmpty(PooledColumn<P> column) {
        return column.column.entries().isEmpty();
    }
}
