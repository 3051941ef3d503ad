package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the separators of one solve have yielded: the lazy rows, and the best solution that has passed every check. */
final class Separation {
    private final Program program;
    private final Task task;
    private final Polisher polisher;
    private final Set<Row> lazyRows = new LinkedHashSet<>();
    private double @Nullable [] incumbent;
    private double objective = Double.POSITIVE_INFINITY;

    /** @param linearSolver one that may be called while the backend is searching */
    Separation(Program program, Stage linearSolver, Task task) {
        this.polisher = new Polisher(linearSolver, task);
        this.program = program;
        this.task = task;
    }

    /** In the order in which they were found. */
    List<Row> lazyRows() {
        return List.copyOf(lazyRows);
    }

    Program withLazyRows(Program base) {
        return lazyRows.isEmpty() ? base : ProgramEditor.withRows(base, lazyRows);
    }

    double @Nullable [] incumbent() {
        return incumbent;
    }

    /** The incumbent's, or infinity. */
    double objective() {
        return objective;
    }

    /** Whether there is an incumbent, and the bound leaves no larger gap than the user accepts. */
    boolean isSettledBy(double bound) {
        return incumbent != null && task.closes(objective, bound);
    }

    /** The lazy rows that a solution of the program violates. With none, it becomes the incumbent if it is better once polished. */
    List<Row> examine(double[] solution) {
        List<double[]> offers = new ArrayList<>();
        List<Row> violated = examine(solution, offers::add);
        checkOffers(offers);
        return violated;
    }

    private List<Row> examine(double[] solution, Consumer<double[]> offers) {
        List<Row> violated = separate(solution, offers);
        if (violated.isEmpty() && program.objective(solution) < objective) {
            polisher.polish(withLazyRows(program), solution, point -> separate(point, unwanted -> {}))
                    .filter(polished -> program.objective(polished) < objective)
                    .ifPresent(polished -> {
                        incumbent = polished;
                        objective = program.objective(polished);
                    });
        }
        return violated;
    }

    /** A separator may give each row only once, and a backend forgets the rows that rejected a heuristic's point. */
    private List<Row> separate(double[] point, Consumer<double[]> offers) {
        RowSeparator lazy = task.lazyConstraints();
        List<Row> found = lazy == null ? List.of() : lazy.separate(point, offers);
        lazyRows.addAll(found);
        return found.isEmpty()
                ? lazyRows.stream()
                        .filter(row -> !Feasibility.holds(row, point))
                        .toList()
                : found;
    }

    /** Offers that are made about an offer are followed only if that one was a clear improvement, so that the chain ends. */
    private void checkOffers(List<double[]> offers) {
        Queue<double[]> waiting = new ArrayDeque<>(offers);
        while (!waiting.isEmpty() && !task.shouldStop() && task.secondsLeft() > 0) {
            double[] offer = Feasibility.rounded(program, waiting.remove());
            if (program.objective(offer) >= objective) {
                continue;
            }
            double before = objective;
            List<double[]> further = new ArrayList<>();
            if (Feasibility.holds(program, offer)
                    && lazyRows.stream().allMatch(row -> Feasibility.holds(row, offer))
                    && examine(offer, further::add).isEmpty()) {
                task.report(objective, Double.NEGATIVE_INFINITY, 0);
                waiting.addAll(ToleranceProfit.matters(before - objective, objective) ? further : List.of());
            } else {
                task.control().warn("a solution that a separator offered was not used: it is infeasible");
            }
        }
    }

    /** The lazy separator for a backend's tree. It is spared points that break other constraints, which later stages reject. */
    RowSeparator lazyInTree() {
        return checkingOffers(RowSeparator.offering((point, offers) -> {
            double[] rounded = Feasibility.rounded(program, point);
            return Feasibility.holds(program, rounded) ? separate(rounded, offers) : List.of();
        }));
    }

    /** The same separator, which passes an offer on only once it has become the incumbent. */
    RowSeparator checkingOffers(RowSeparator separator) {
        return RowSeparator.offering((point, checked) -> {
            List<double[]> offers = new ArrayList<>();
            List<Row> violated = separator.separate(point, offers::add);
            double before = objective;
            checkOffers(offers);
            if (incumbent != null && objective < before) {
                checked.accept(incumbent);
            }
            return violated;
        });
    }
}
