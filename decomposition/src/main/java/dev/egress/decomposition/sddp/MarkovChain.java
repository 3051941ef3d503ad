package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A random process in stages. It holds the states that can be reached.
 *
 * @param <S> a state, with {@code equals} and {@code hashCode}; it carries the data of a stage
 */
public final class MarkovChain<S> {
    private static final double PROBABILITY_SLACK = 1e-6;
    private static final int MOST_CYCLIC_STATES = 100_000;
    private static final double MOST_DISCOUNT = 0.99999;

    private final List<List<MarkovNode<S>>> stages;
    private final MarkovNode<S> origin;
    private final int afterLast;

    /** Where the process may go next. */
    @FunctionalInterface
    public interface Transitions<S> {
        /** The states of the stage after this one, or none if this state is absorbing. */
        List<Outlook<S>> from(int stage, S state);
    }

    /** The last stage leads to stage {@code afterLast}, or nowhere if that is {@code count}. */
    private MarkovChain(int count, int afterLast, double discount, List<Outlook<S>> first, Transitions<S> transitions) {
        if (count < 1 || first.isEmpty()) {
            throw new InputException(
                    count < 1 ? "a chain needs at least one stage, not " + count : "a chain needs a first state");
        }
        List<Map<S, MarkovNode<S>>> reached = new ArrayList<>();
        Deque<MarkovNode<S>> open = new ArrayDeque<>();
        BiFunction<Integer, S, MarkovNode<S>> nodeAt = (stage, state) -> {
            if (stage == reached.size()) {
                reached.add(new LinkedHashMap<>());
            }
            return reached.get(stage).computeIfAbsent(state, key -> {
                open.add(new MarkovNode<>(stage, state, discount));
                return open.getLast();
            });
        };
        MarkovNode<S> start =
                new MarkovNode<>(MarkovNode.BEFORE_START, first.get(0).scenario(), 1);
        link(start, first, state -> nodeAt.apply(0, state));
        boolean cycles = false;
        while (!open.isEmpty()) {
            MarkovNode<S> node = open.remove();
            int next = node.stage() + 1 < count ? node.stage() + 1 : afterLast;
            if (next < count) {
                link(node, transitions.from(node.stage(), node.state()), state -> nodeAt.apply(next, state));
                cycles |= next <= node.stage() && !node.isAbsorbing();
                if (afterLast < count && reached.get(node.stage()).size() > MOST_CYCLIC_STATES) {
                    throw new InputException(
                            "stage " + node.stage() + " of the cyclic chain has more than " + MOST_CYCLIC_STATES
                                    + " states; its states must repeat, so they need equals and hashCode, and may not count the time");
                }
            }
        }
        if (afterLast < count && !cycles) {
            throw new InputException(
                    "no state of the cyclic chain's last stage is reached and has transitions, so it never repeats");
        }
        this.stages = reached.stream().map(nodes -> List.copyOf(nodes.values())).toList();
        this.origin = start.successors().size() == 1 ? stages.get(0).get(0) : start;
        this.afterLast = cycles ? afterLast : stages.size();
    }

    /** A chain of at most so many stages. All states of the last one are absorbing. */
    public static <S> MarkovChain<S> of(int stages, S first, Transitions<S> transitions) {
        return withRandomStart(stages, List.of(new Outlook<>(first, 1)), transitions);
    }

    /** Like {@link #of}, but the first state is random too, and is known before the first decision. */
    public static <S> MarkovChain<S> withRandomStart(int stages, List<Outlook<S>> first, Transitions<S> transitions) {
        return new MarkovChain<>(stages, stages, 1, first, transitions);
    }

    /**
     * A chain with an infinite horizon, whose last stage leads back to stage {@code repeatFrom}.
     *
     * @param discount above 0 and at most 0.99999: each stage counts this many times as much as the one before it
     * @param first the states in which it may start
     */
    public static <S> MarkovChain<S> cyclic(
            int stages, int repeatFrom, double discount, List<Outlook<S>> first, Transitions<S> transitions) {
        if (!(discount > 0 && discount < 1)) {
            throw new InputException("a cyclic chain needs a discount above 0 and below 1, not " + discount);
        }
        if (discount > MOST_DISCOUNT) {
            throw new InputException("a cyclic chain's discount may be at most " + MOST_DISCOUNT + ", not " + discount
                    + ", since a sampled path has 1 / (1 - discount) stages on average; use longer stages");
        }
        if (repeatFrom < 0 || repeatFrom >= stages) {
            throw new InputException(
                    "a cyclic chain of " + stages + " stages, counted from 0, cannot repeat from stage " + repeatFrom);
        }
        return new MarkovChain<>(stages, repeatFrom, discount, first, transitions);
    }

    /** A chain in which what happens at a stage does not depend on the past. {@code later} has a list for each stage but the first. */
    public static <S> MarkovChain<S> independent(S first, List<List<Outlook<S>>> later) {
        return of(later.size() + 1, first, (stage, state) -> later.get(stage));
    }

    private static <S> void link(MarkovNode<S> node, List<Outlook<S>> outlooks, Function<S, MarkovNode<S>> nodeOf) {
        double total = outlooks.stream().mapToDouble(Outlook::probability).sum();
        if (!outlooks.isEmpty() && Math.abs(total - 1) > PROBABILITY_SLACK) {
            throw new InputException("the probabilities out of " + node + " add up to " + total + ", not to 1");
        }
        Map<MarkovNode<S>, Double> chances = new LinkedHashMap<>();
        for (Outlook<S> outlook : outlooks) {
            if (outlook.probability() > 0) {
                chances.merge(nodeOf.apply(outlook.scenario()), outlook.probability() / total, Double::sum);
            }
        }
        node.leadTo(chances.entrySet().stream()
                .map(chance -> new Outlook<>(chance.getKey(), chance.getValue()))
                .toList());
    }

    /** The node in which every path starts. A chain with a random start has none. */
    public MarkovNode<S> root() {
        if (hasRandomStart()) {
            throw new IllegalStateException("the chain starts at random, so it has no root; use nodes(0)");
        }
        return origin;
    }

    /** The root, or the node before a random start. */
    MarkovNode<S> origin() {
        return origin;
    }

    boolean hasRandomStart() {
        return origin.stage() == MarkovNode.BEFORE_START;
    }

    boolean isCyclic() {
        return afterLast < stages.size();
    }

    /** A sampled path's expected number of stages is at most this. */
    double pathLength() {
        return isCyclic() ? 1 / (1 - nodes(0).get(0).discount()) : stages();
    }

    int stageAfter(int stage) {
        return stage + 1 == stages.size() ? afterLast : stage + 1;
    }

    /** How many stages differ. Without a cycle, it is the length of the longest path. */
    public int stages() {
        return stages.size();
    }

    public List<MarkovNode<S>> nodes(int stage) {
        return stages.get(stage);
    }

    /** How many nodes the unrolled tree has, which may be astronomically many, and with a cycle is infinite. */
    public double treeSize() {
        if (isCyclic()) {
            return Double.POSITIVE_INFINITY;
        }
        Map<MarkovNode<S>, Double> sizes = new HashMap<>();
        List<MarkovNode<S>> nodes = allNodes();
        for (int at = nodes.size() - 1; at >= 0; at--) {
            sizes.put(
                    nodes.get(at),
                    1
                            + nodes.get(at).successors().stream()
                                    .mapToDouble(next -> sizes.getOrDefault(next.scenario(), 0.0))
                                    .sum());
        }
        return sizes.getOrDefault(origin, 1.0);
    }

    /**
     * Draws a path from the first stage to an absorbing node. With a discount, the path goes on after each stage only with that
     * probability, so that the plain sum of its costs has the discounted cost as its mean.
     */
    public List<MarkovNode<S>> sample(Random random) {
        MarkovNode<S> node = hasRandomStart() ? origin.draw(random) : origin;
        List<MarkovNode<S>> path = new ArrayList<>(List.of(node));
        while (!node.isAbsorbing() && (node.discount() == 1 || random.nextDouble() < node.discount())) {
            node = node.draw(random);
            path.add(node);
        }
        return List.copyOf(path);
    }

    List<MarkovNode<S>> allNodes() {
        return Stream.concat(
                        hasRandomStart() ? Stream.of(origin) : Stream.empty(),
                        stages.stream().flatMap(List::stream))
                .toList();
    }
}
