package dev.egress.decomposition.pricing;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.pricing.BranchingRule.Branching;
import dev.egress.modeling.SolveTracker;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Chooses among branchings by how much their children's restricted masters rise. */
final class StrongBranching<P> {
    private static final int MOST_REMEMBERED = 10_000;

    private final RestrictedMaster<P> master;

    private final SolveTracker tracker;
    private final int mostCandidates;
    /** The score of each branching when it was last tried, the oldest first. */
    private final Map<Branching<P>, Double> history = new LinkedHashMap<>();

    StrongBranching(RestrictedMaster<P> master, SolveTracker tracker, int mostCandidates) {
        this.master = master;

        this.tracker = tracker;
        this.mostCandidates = mostCandidates;
    }

    /** {@code enterChild} puts the master into the child that a decision makes, and {@code objective} is the parent's. */
    List<Decision<P>> choose(List<Branching<P>> candidates, double objective, Consumer<Decision<P>> enterChild) {
        if (candidates.size() <= 1 || mostCandidates == 1) {
            return candidates.isEmpty() ? List.of() : candidates.get(0).children();
        }
        if (history.size() > MOST_REMEMBERED) {
            List.copyOf(history.keySet()).subList(0, MOST_REMEMBERED / 2).forEach(history::remove);
        }
        List<Branching<P>> tried = shortlist(candidates);
        tried.forEach(candidate -> history.put(candidate, score(candidate, objective, enterChild)));
        return Collections.max(tried, Comparator.comparingDouble(this::scoreOf)).children();
    }

    /** Half are those that did best elsewhere in the tree, and the rest are the rule's first. */
    private List<Branching<P>> shortlist(List<Branching<P>> candidates) {
        Stream<Branching<P>> proven = candidates.stream()
                .filter(history::containsKey)
                .sorted(Comparator.comparingDouble(candidate -> -scoreOf(candidate)))
                .limit(mostCandidates / 2);
        return Stream.concat(proven, candidates.stream())
                .distinct()
                .limit(mostCandidates)
                .toList();
    }

    private double scoreOf(Branching<P> candidate) {
        return requireNonNull(history.get(candidate));
    }

    /** The logarithm of the geometric mean of the children's rises. */
    private double score(Branching<P> candidate, double objective, Consumer<Decision<P>> enterChild) {
        double most = Math.min(tracker.best() - objective, Math.max(1, Math.abs(objective)));
        double score = 0;
        for (Decision<P> decision : candidate.children()) {
            enterChild.accept(decision);
            score += Math.log(Math.max(1e-6, Math.min(most, master.solve().bound() - objective)));
        }
        return score / Math.max(1, candidate.children().size());
    }
}
