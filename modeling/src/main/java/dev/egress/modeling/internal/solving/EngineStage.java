package dev.egress.modeling.internal.solving;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the backend, and keeps from it the corner cases on which backends differ. It does not check the answer. */
final class EngineStage implements AutoCloseable {
    private final Backend backend;
    private final EngineSlot main;

    /** Side questions get their own engine, so that the main one stays warm. */
    private final EngineSlot auxiliary;

    EngineStage(Backend backend) {
        this.backend = backend;
        this.main = new EngineSlot(backend);
        this.auxiliary = new EngineSlot(backend);
    }

    Outcome solve(Program program, Task task) {
        Optional<Outcome> obvious = task.stop().map(Outcome::of).or(() -> obviousOutcome(program));
        if (obvious.isPresent()) {
            return obvious.get();
        }
        SimplexBasis basis = task.startBasis();
        if (basis != null && !(has(Capability.START_BASIS) && program.isLinear())) {
            task.control()
                    .warn("the start basis was not used: that takes a linear program and a backend with start-basis");
            basis = null;
        }
        Task fitted = task.withStartBasis(basis == null ? null : Bases.fit(basis, program));
        double scale = task.objectiveScale();
        if (scale != 1 && !task.isAuxiliary()) {
            task.control().emulated("tiny unit costs by scaling the objective up");
        }
        Program scaled = ObjectiveScale.apply(program, scale);
        Outcome outcome = ObjectiveScale.undo(
                task.seed() == 0 || has(Capability.SEED)
                        ? slot(task).solve(scaled, fitted)
                        : solveShuffled(scaled, fitted),
                scale);
        outcome = Double.isNaN(outcome.bound()) ? outcome.withBound(Double.NEGATIVE_INFINITY) : outcome;
        task.control().count(task.isAuxiliary() ? 0 : outcome.nodes(), outcome.iterations());
        task.control().rethrowFailure();
        return outcome;
    }

    /** Makes the next solve of this kind start from nothing. */
    void forget(Task task) {
        slot(task).close();
    }

    private EngineSlot slot(Task task) {
        return task.isAuxiliary() ? auxiliary : main;
    }

    private boolean has(Capability capability) {
        return backend.capabilities().contains(capability);
    }

    private static Optional<Outcome> obviousOutcome(Program program) {
        Rows rows = program.rows();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.matrix().start(row) == rows.matrix().end(row)
                    && (rows.lower()[row] > 1e-9 || rows.upper()[row] < -1e-9)) {
                double[] ray = new double[rows.size()];
                ray[row] = rows.lower()[row] > 0 ? 1 : -1;
                return Optional.of(Outcome.of(Verdict.INFEASIBLE).withRay(ray));
            }
        }
        return rows.matrix().entries() == 0 && program.isLinear() ? Optional.of(solveBox(program)) : Optional.empty();
    }

    /** Solves a linear program that has only bounds. */
    private static Outcome solveBox(Program program) {
        Columns columns = program.columns();
        double[] values = new double[columns.size()];
        for (int column = 0; column < values.length; column++) {
            double cost = columns.cost()[column];
            double preferred = cost >= 0 ? columns.lower()[column] : columns.upper()[column];
            if (Double.isInfinite(preferred) && cost != 0) {
                return Outcome.of(Verdict.UNBOUNDED);
            }
            values[column] = DoubleStream.of(preferred, columns.upper()[column], 0)
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElseThrow();
        }
        return Outcome.of(Verdict.SOLVED)
                .withValues(values)
                .withDuals(new double[program.rows().size()])
                .withBasis(Bases.fit(new SimplexBasis(new BasisStatus[0], new BasisStatus[0]), program));
    }

    private Outcome solveShuffled(Program program, Task task) {
        task.control().emulated("the seed by shuffling the rows");
        List<Integer> shuffled =
                IntStream.range(0, program.rows().size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(shuffled, new Random(task.seed()));
        int[] order = shuffled.stream().mapToInt(Integer::intValue).toArray();
        int[] back = new int[order.length];
        IntStream.range(0, order.length).forEach(position -> back[order[position]] = position);

        Outcome outcome = slot(task)
                .solve(
                        program.withRows(program.rows().select(order)),
                        task.withStartBasis(reorder(task.startBasis(), order)));
        return outcome.withDuals(reorder(outcome.duals(), back))
                .withRay(reorder(outcome.ray(), back))
                .withBasis(reorder(outcome.basis(), back));
    }

    private static double @Nullable [] reorder(double @Nullable [] values, int[] order) {
        return values == null ? null : DoubleList.pick(values, order);
    }

    private static @Nullable SimplexBasis reorder(@Nullable SimplexBasis basis, int[] order) {
        return basis == null
                ? null
                : new SimplexBasis(
                        basis.columns(),
                        Arrays.stream(order).mapToObj(row -> basis.rows()[row]).toArray(BasisStatus[]::new));
    }

    @Override
    public void close() {
        main.close();
        auxiliary.close();
    }
}
