package dev.egress.decomposition.pricing;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import dev.egress.modeling.SolveTracker;
import java.util.stream.Stream;
import static java.util.Objects.requireNonNull;
import dev.egress.decomposition.pricing.BranchingRule.Branching;
/** Chooses among branchings by how much their children's masters rise: first without pricing, and for the best few with some. */
final class StrongBranching<P> {
    private static final int PRICED_SHARE = Integer.getInteger("sbshare", 4);
    private static final int PRICING_ROUNDS = Integer.getInteger("sbrounds", 3);

    private final RestrictedMaster<P> master;
    private final ColumnGeneration<P> generation;
    private final SolveTracker tracker;
    private final int mostCandidates;
    /** The score of each branching when it was last tried. */
    private final Map<Branching<P>, Double> history = new HashMap<>();

    StrongBranching(RestrictedMaster<P> master, ColumnGeneration<P> generation, SolveTracker tracker, int mostCandidates) {
        this.master = master;
        this.generation = generation;
        this.tracker = tracker;
        this.mostCandidates = mostCandidates;
    }

    /** {@code enterChild} puts the master into the child that a decision makes, and {@code objective} is the parent's. */
    List<Decision<P>> choose(List<Branching<P>> candidates, double objective, Consumer<Decision<P>> enterChild) {
        if (candidates.size() <= 1 || mostCandidates == 1) {
            return candidates.isEmpty() ? List.of() : candidates.get(0).children();
        }
        List<Branching<P>> ranked = ranked(shortlist(candidates), 0, objective, enterChild);
        int priced = ranked.size() / PRICED_SHARE;
        if (priced > 1) {
            ranked = ranked(ranked.subList(0, priced), PRICING_ROUNDS, objective, enterChild);
        }
        return ranked.get(0).children();
    }

    /** Half are those that did best elsewhere in the tree, and the rest are the rule's first. */
    private List<Branching<P>> shortlist(List<Branching<P>> candidates) {
        Stream<Branching<P>> proven = candidates.stream()
                .filter(history::containsKey)
                .sorted(Comparator.comparingDouble(candidate -> -scoreOf(candidate)))
                .limit(Boolean.getBoolean("nohist") ? 0 : mostCandidates / 2);
        return Stream.concat(proven, candidates.stream()).distinct().limit(mostCandidates).toList();
    }

    private double scoreOf(Branching<P> candidate) {
        return requireNonNull(history.get(candidate));
    }

    /** The best first, by the product of the children's rises. */
    private List<Branching<P>> ranked(List<Branching<P>> candidates, int rounds, double objective, Consumer<Decision<P>> enterChild) {
        double most = Math.min(tracker.best() - objective, Math.max(1, Math.abs(objective)));
        for (Branching<P> candidate : candidates) {
            double score = 0;
            for (Decision<P> decision : candidate.children()) {
                enterChild.accept(decision);
                double rise = generation.estimate(rounds).map(child -> child.objective() - objective).orElse(most);
                score += Math.log(Math.max(1e-6, Math.min(most, rise))) / candidate.children().size();
            }
            history.put(candidate, score);
        }
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> -scoreOf(candidate)))
                .toList();
    }
}
