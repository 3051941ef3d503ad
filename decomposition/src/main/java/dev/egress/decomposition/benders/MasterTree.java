package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Tree;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Branch-and-Benders-cut on warm linear programs, for a backend that has no cut callbacks. */
final class MasterTree {
    private final Master master;
    private final SolveTracker tracker;
    private final Separator separator;
    private final Map<Variable, Domain> integers = new LinkedHashMap<>();
    private final Tree<Map<Variable, Domain>> tree;
    private final int mostCuts;

    /** Finds the cuts for a whole solution, or nothing if they are dear and {@code canWait} says that they can. */
    @FunctionalInterface
    interface Separator {
        Optional<List<Cut>> cutsFor(Master.Solution solution, BooleanSupplier canWait);
    }

    MasterTree(Master master, SolveTracker tracker, Separator separator) {
        this.master = master;
        this.tracker = tracker;
        this.separator = separator;
        this.tree = new Tree<>(tracker, Tree.DEFAULT_OPEN_NODES);
        this.mostCuts = 500 + 4 * master.cutCount();
        master.model().variables().stream()
                .filter(variable -> variable.domain().isInteger())
                .forEach(variable -> integers.put(variable, variable.domain()));
    }

    /** Raises the tracker's bound as far as it goes, and leaves the master's bounds as they were. */
    void search() {
        tree.search(Map.of(), this::explore);
        narrow(Map.of());
    }

    private void narrow(Map<Variable, Domain> ranges) {
        integers.forEach((variable, whole) -> {
            Domain range = ranges.getOrDefault(variable, whole);
            variable.setBounds(range.lower(), range.upper());
        });
    }

    private List<Tree.Child<Map<Variable, Domain>>> explore(Map<Variable, Domain> ranges) {
        narrow(ranges);
        Set<Cut> added = new HashSet<>();
        while (true) {
            Result result = Halt.unlessConclusive(tracker.timed(
                    "master",
                    () -> tracker.absorb(
                            master.solve(tracker.remaining().relaxed(true).build()))));
            tree.raise(result.bound());
            if (tree.isPruned() || !result.hasSolution()) {
                return List.of();
            }
            Optional<Variable> fractional = integers.keySet().stream()
                    .filter(variable -> distance(result.value(variable)) > Tolerances.INTEGRALITY)
                    .max(Comparator.comparingDouble(variable -> distance(result.value(variable))));
            if (fractional.isPresent()) {
                // The pool keeps the cuts, and returns any that a later solution violates.
                if (master.cutCount() > mostCuts) {
                    master.removeSlackCuts(result);
                }
                return children(ranges, fractional.get(), result.value(fractional.get()));
            }
            Point whole = expression -> integers.containsKey(expression)
                    ? Math.rint(result.value(expression)) + 0.0
                    : result.value(expression);
            // Integer subproblems are solved only at the most promising point, whose cost may then prune all the
            // others.
            Optional<List<Cut>> found = separator.cutsFor(master.read(whole), tree::postpone);
            if (found.isEmpty()) {
                return List.of(new Tree.Child<>(ranges, Double.NEGATIVE_INFINITY));
            }
            List<Cut> cuts = found.get().stream().filter(added::add).toList();
            if (cuts.isEmpty()) {
                return List.of();
            }
            cuts.forEach(master::add);
        }
    }

    private static double distance(double value) {
        return Math.abs(value - Math.rint(value));
    }

    private static List<Tree.Child<Map<Variable, Domain>>> children(
            Map<Variable, Domain> ranges, Variable variable, double value) {
        Domain now = variable.domain();
        Domain down = now.withBounds(now.lower(), Math.floor(value));
        Domain up = now.withBounds(Math.ceil(value), now.upper());
        return (Math.rint(value) > value ? Stream.of(up, down) : Stream.of(down, up))
                .map(range -> {
                    Map<Variable, Domain> child = new HashMap<>(ranges);
                    child.put(variable, range);
                    return new Tree.Child<>(child, Double.NEGATIVE_INFINITY);
                })
                .toList();
    }
}
