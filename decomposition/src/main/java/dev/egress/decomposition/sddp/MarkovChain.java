package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A random process in stages, which starts in a known state. It holds the states that can be reached.
 *
 * @param <S> a state, with {@code equals} and {@code hashCode}; it carries the data of a stage
 */
public final class MarkovChain<S> {
    private static final double PROBABILITY_SLACK = 1e-6;

    private final List<List<MarkovNode<S>>> stages;

    /** Where the process may go next. */
    @FunctionalInterface
    public interface Transitions<S> {
        /** The states of the stage after this one, or none if this state is absorbing. */
        List<Outlook<S>> from(int stage, S state);
    }

    private MarkovChain(List<List<MarkovNode<S>>> stages) {
        this.stages = List.copyOf(stages);
    }

    /** A chain of at most so many stages. All states of the last one are absorbing. */
    public static <S> MarkovChain<S> of(int stages, S first, Transitions<S> transitions) {
        if (stages < 1) {
            throw new InputException("a chain needs at least one stage, not " + stages);
        }
        List<List<MarkovNode<S>>> reached = new ArrayList<>(List.of(List.of(new MarkovNode<>(0, first))));
        while (reached.size() < stages) {
            Map<S, MarkovNode<S>> next = new LinkedHashMap<>();
            reached.get(reached.size() - 1)
                    .forEach(node -> link(node, transitions.from(node.stage(), node.state()), next));
            if (next.isEmpty()) {
                break;
            }
            reached.add(List.copyOf(next.values()));
        }
        return new MarkovChain<>(reached);
    }

    /** A chain in which what happens at a stage does not depend on the past. {@code later} has a list for each stage but the first. */
    public static <S> MarkovChain<S> independent(S first, List<List<Outlook<S>>> later) {
        return of(later.size() + 1, first, (stage, state) -> later.get(stage));
    }

    private static <S> void link(MarkovNode<S> node, List<Outlook<S>> outlooks, Map<S, MarkovNode<S>> next) {
        double total = outlooks.stream().mapToDouble(Outlook::probability).sum();
        if (!outlooks.isEmpty() && Math.abs(total - 1) > PROBABILITY_SLACK) {
            throw new InputException("the probabilities out of " + node + " add up to " + total + ", not to 1");
        }
        Map<MarkovNode<S>, Double> chances = new LinkedHashMap<>();
        for (Outlook<S> outlook : outlooks) {
            if (outlook.probability() > 0) {
                MarkovNode<S> target =
                        next.computeIfAbsent(outlook.scenario(), state -> new MarkovNode<>(node.stage() + 1, state));
                chances.merge(target, outlook.probability() / total, Double::sum);
            }
        }
        node.leadTo(chances.entrySet().stream()
                .map(chance -> new Outlook<>(chance.getKey(), chance.getValue()))
                .toList());
    }

    public MarkovNode<S> root() {
        return stages.get(0).get(0);
    }

    /** The length of the longest path. */
    public int stages() {
        return stages.size();
    }

    public List<MarkovNode<S>> nodes(int stage) {
        return stages.get(stage);
    }

    /** How many nodes the unrolled tree has, which may be astronomically many. */
    public double treeSize() {
        Map<MarkovNode<S>, Double> sizes = new HashMap<>();
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            for (MarkovNode<S> node : stages.get(stage)) {
                sizes.put(
                        node,
                        1
                                + node.successors().stream()
                                        .mapToDouble(next -> sizes.getOrDefault(next.scenario(), 0.0))
                                        .sum());
            }
        }
        return sizes.getOrDefault(root(), 1.0);
    }

    /** Draws a path from the root to an absorbing node. */
    public List<MarkovNode<S>> sample(Random random) {
        List<MarkovNode<S>> path = new ArrayList<>(List.of(root()));
        while (!path.get(path.size() - 1).isAbsorbing()) {
            path.add(path.get(path.size() - 1).draw(random));
        }
        return List.copyOf(path);
    }

    List<MarkovNode<S>> allNodes() {
        return stages.stream().flatMap(List::stream).toList();
    }
}
