package dev.egress.models.continuous.internal.paper;

import dev.egress.models.continuous.internal.core.Partition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What shows that a flow is no extreme point (Theorem 4.4): a cycle of arcs that are strictly between their bounds, or a
 * path of such arcs between two storages that are.
 *
 * @param ends the first and the last stay of a path, and none for a cycle
 */
record Walk(List<Step> steps, List<Partition.Stay> ends) {
    record Step(Partition.Leg leg, boolean forwards) {}

    /** A step out of a stay, to the one with this place in the cluster. */
    private record Move(Step step, int to) {}

    /** Cycles come first. */
    static Optional<Walk> find(Cluster cluster, Predicate<Partition.Leg> freeLeg, Predicate<Partition.Stay> freeStay) {
        List<Partition.Stay> stays = cluster.stays();
        UnionFind trees = new UnionFind(stays.size());
        List<List<Move>> moves =
                Stream.<List<Move>>generate(ArrayList::new).limit(stays.size()).toList();
        for (Cluster.Crossing crossing : cluster.crossings()) {
            if (freeLeg.test(crossing.leg())) {
                if (!trees.union(crossing.tail(), crossing.head())) {
                    List<Step> cycle = treePath(moves, crossing.head(), crossing.tail());
                    cycle.add(new Step(crossing.leg(), true));
                    return Optional.of(new Walk(cycle, List.of()));
                }
                moves.get(crossing.tail()).add(new Move(new Step(crossing.leg(), true), crossing.head()));
                moves.get(crossing.head()).add(new Move(new Step(crossing.leg(), false), crossing.tail()));
            }
        }
        Map<Integer, Integer> freeStayByTree = new HashMap<>();
        for (int at = 0; at < stays.size(); at++) {
            if (!moves.get(at).isEmpty() && freeStay.test(stays.get(at))) {
                Integer other = freeStayByTree.putIfAbsent(trees.find(at), at);
                if (other != null) {
                    return Optional.of(new Walk(treePath(moves, other, at), List.of(stays.get(other), stays.get(at))));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Step> treePath(List<List<Move>> moves, int from, int to) {
        Map<Integer, Move> towardsEnd = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(to));
        while (!open.isEmpty()) {
            int at = open.remove();
            for (Move move : moves.get(at)) {
                if (move.to() != to && towardsEnd.putIfAbsent(move.to(), new Move(opposite(move.step()), at)) == null) {
                    open.add(move.to());
                }
            }
        }
        List<Step> path = new ArrayList<>();
        for (Move move = towardsEnd.get(from); move != null; move = towardsEnd.get(move.to())) {
            path.add(move.step());
        }
        return path;
    }

    Walk reversed() {
        List<Step> back = new ArrayList<>(steps.stream().map(Walk::opposite).toList());
        Collections.reverse(back);
        return new Walk(back, ends.isEmpty() ? ends : List.of(ends.get(1), ends.get(0)));
    }

    private static Step opposite(Step step) {
        return new Step(step.leg(), !step.forwards());
    }
}
