package dev.egress.models.rates.internal.coresearch;

import dev.egress.modeling.Indices;
import dev.egress.models.rates.internal.core.MarginTree;
import dev.egress.models.rates.internal.core.MarginTree.Outcome;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An exact search that branches on whether two tasks run in one order, in the other, or together. A node is bounded by the convex
 * program of what it has decided, and split on a pair that overloads a resource in that program's schedule.
 */
public final class PairSearch {
    private static final int[] WAYS = {PartialOrder.TOGETHER, PartialOrder.BEFORE, PartialOrder.AFTER};

    private final SearchState state;
    private final RateProgram program;
    private Schedule best;

    /** The start has no overloads. Its workload, which the program shares, may be a part of that of the search. */
    public PairSearch(SearchState state, RateProgram program, Schedule start) {
        this.state = state;
        this.program = program;
        this.best = start;
    }

    /** Proves a bound, and returns the best schedule. The chore is done once for each node. */
    public Schedule run(Runnable chore) {
        new MarginTree<PartialOrder>(state, this::target).search(new PartialOrder(best.workload()), (node, bound) -> {
            chore.run();
            return explore(node);
        });
        return best;
    }

    private double target() {
        return Math.max(state.target(), state.above(best.margin()));
    }

    private Outcome<PartialOrder> explore(PartialOrder node) {
        if (!node.require(target())) {
            return Outcome.dropped();
        }
        RateProgram.Rated rated = program.solve(node.sequencing(), this::settlesNode);
        if (rated.bound() < target() || rated.schedule().isEmpty()) {
            return Outcome.leaf(rated.bound());
        }
        Schedule schedule = rated.schedule().get();
        if (schedule.isFeasible()) {
            best = best.orBetter(schedule);
            return Outcome.leaf(rated.bound());
        }
        List<Workload.Group> overloads = schedule.overloads();
        List<Integer> culprits = Indices.upTo(node.pairs().size()).stream()
                .filter(at -> !node.isDecided(at)
                        && overloads.stream()
                                .anyMatch(group -> holds(group, node.pairs().get(at))))
                .toList();
        return culprits.isEmpty() ? Outcome.leaf(rated.bound()) : split(node, culprits, rated.bound());
    }

    /** More tangents are of no use once the node is sure to be dropped, or sure to be split. */
    private boolean settlesNode(RateProgram.Rated rated) {
        return rated.bound() < target()
                || rated.schedule()
                        .filter(found ->
                                found.margin() >= target() && !found.overloads().isEmpty())
                        .isPresent();
    }

    private static boolean holds(Workload.Group group, PartialOrder.Pair pair) {
        return group.members().contains(pair.first()) && group.members().contains(pair.second());
    }

    /** Tries every way of each pair, forbids those that fail, and takes the pair whose children leave the least to search. */
    private Outcome<PartialOrder> split(PartialOrder node, List<Integer> pairs, double bound) {
        int chosen = pairs.get(0);
        double leastLeft = Double.POSITIVE_INFINITY;
        for (int pair : pairs) {
            if (node.isDecided(pair) || state.isOver()) {
                continue;
            }
            List<PartialOrder> children = children(node, pair);
            int possible = children.stream().mapToInt(child -> child.ways(pair)).sum();
            if (possible == 0 || (possible != node.ways(pair) && !node.restrict(pair, possible))) {
                return Outcome.dropped();
            }
            double volume = node.logVolume();
            double left = children.stream()
                    .mapToDouble(child -> Math.exp(child.logVolume() - volume))
                    .sum();
            if (children.size() > 1 && left < leastLeft) {
                leastLeft = left;
                chosen = pair;
            }
        }
        List<PartialOrder> children = children(node, chosen);
        children.sort(Comparator.comparingDouble(child -> -child.logVolume()));
        return children.isEmpty() ? Outcome.dropped() : new Outcome<>(bound, children);
    }

    private static List<PartialOrder> children(PartialOrder node, int pair) {
        List<PartialOrder> children = new ArrayList<>();
        for (int way : WAYS) {
            if ((node.ways(pair) & way) != 0) {
                PartialOrder child = new PartialOrder(node);
                if (child.restrict(pair, way)) {
                    children.add(child);
                }
            }
        }
        return children;
    }
}
