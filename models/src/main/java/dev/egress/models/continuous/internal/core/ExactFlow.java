package dev.egress.models.continuous.internal.core;

import dev.egress.networks.Digraph;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Turns a backend's floating-point solution of a static minimum-cost flow into an exact optimum. Amounts and costs are
 * scaled to whole numbers, the solution and its duals are rounded, and successive shortest paths remove any imbalance that
 * is left. A poor start costs time, but cannot change the optimal value.
 *
 * <p>One more node, after those with supplies, takes up their sum.
 */
public final class ExactFlow {
    /** A reduced cost below this share of the cost is probably zero. It only guides the start. */
    private static final double ROUND_OFF = 1e-10;

    private final Digraph graph;
    private final BigInteger amountScale;
    private final BigInteger costScale;
    private final BigInteger[] least;
    private final BigInteger[] most;
    private final BigInteger[] cost;
    private final BigInteger[] amount;
    private final BigInteger[] excess;
    private final BigInteger[] potential;

    record Link(int tail, int head, BigFraction least, BigFraction most, BigFraction cost) {}

    public enum Outcome {
        OPTIMAL,
        INFEASIBLE,
        STOPPED
    }

    /** The end of a residual path. Its last link is used forwards or backwards. */
    private record Label(
            int node,
            BigInteger distance,
            int order,
            int link,
            boolean forwards,
            @Nullable Label previous) {}

    ExactFlow(List<Link> links, List<BigFraction> supplies, double[] amounts, double[] duals) {
        this.graph = new Digraph(
                supplies.size() + 1,
                links.stream().mapToInt(Link::tail).toArray(),
                links.stream().mapToInt(Link::head).toArray());
        this.amountScale = commonDenominator(Stream.concat(
                supplies.stream(), links.stream().flatMap(link -> Stream.of(link.least(), link.most()))));
        this.costScale = commonDenominator(links.stream().map(Link::cost));
        this.least = scaled(links.stream().map(Link::least), amountScale);
        this.most = scaled(links.stream().map(Link::most), amountScale);
        this.cost = scaled(links.stream().map(Link::cost), costScale);
        BigFraction total = supplies.stream().reduce(BigFraction.ZERO, BigFraction::add);
        this.excess = scaled(Stream.concat(supplies.stream(), Stream.of(total.negate())), amountScale);
        this.potential = new BigInteger[graph.nodeCount()];
        this.amount = new BigInteger[links.size()];
        roundPotentials(links, Arrays.copyOf(duals, graph.nodeCount()));
        for (int link = 0; link < amount.length; link++) {
            amount[link] = BigInteger.ZERO;
            push(
                    link,
                    startingAmount(link, amounts[link], links.get(link).most().doubleValue()));
        }
    }

    /** Follows the links that the duals price at zero, so that these are priced at exactly zero. */
    private void roundPotentials(List<Link> links, double[] duals) {
        BitSet known = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        for (int root = duals.length - 1; root >= 0; root = known.previousClearBit(root)) {
            potential[root] = rounded(duals[root], costScale);
            known.set(root);
            open.add(root);
            while (!open.isEmpty()) {
                int node = open.remove();
                for (boolean forwards : new boolean[] {true, false}) {
                    for (int link : forwards ? graph.outArcs(node) : graph.inArcs(node)) {
                        int other = forwards ? graph.head(link) : graph.tail(link);
                        double price = links.get(link).cost().doubleValue();
                        double reduced = price - duals[graph.tail(link)] + duals[graph.head(link)];
                        if (!known.get(other) && Math.abs(reduced) <= ROUND_OFF * (1 + Math.abs(price))) {
                            potential[other] =
                                    forwards ? potential[node].subtract(cost[link]) : potential[node].add(cost[link]);
                            known.set(other);
                            open.add(other);
                        }
                    }
                }
            }
        }
    }

    /** It leaves no residual link with a negative reduced cost. */
    private BigInteger startingAmount(int link, double found, double capacity) {
        int sign = reducedCost(link).signum();
        if (sign != 0) {
            return sign > 0 ? least[link] : most[link];
        }
        return found >= capacity
                ? most[link]
                : rounded(found, amountScale).max(least[link]).min(most[link]);
    }

    public Outcome solve(BooleanSupplier stop) {
        for (int node = 0; node < excess.length; node++) {
            while (excess[node].signum() > 0) {
                if (stop.getAsBoolean()) {
                    return Outcome.STOPPED;
                }
                Optional<Label> path = pathToDeficit(node);
                if (path.isEmpty()) {
                    return Outcome.INFEASIBLE;
                }
                augment(node, path.get());
            }
        }
        return Outcome.OPTIMAL;
    }

    /** Dijkstra's method, which also moves the potentials so that the path's reduced cost is zero. */
    private Optional<Label> pathToDeficit(int source) {
        Map<Integer, BigInteger> settled = new HashMap<>();
        Queue<Label> open =
                new PriorityQueue<>(Comparator.comparing(Label::distance).thenComparingInt(Label::order));
        open.add(new Label(source, BigInteger.ZERO, 0, -1, true, null));
        int order = 0;
        while (!open.isEmpty()) {
            Label label = open.remove();
            if (settled.putIfAbsent(label.node(), label.distance()) != null) {
                continue;
            }
            if (excess[label.node()].signum() < 0) {
                settled.forEach((node, distance) ->
                        potential[node] = potential[node].add(label.distance().subtract(distance)));
                return Optional.of(label);
            }
            for (boolean forwards : new boolean[] {true, false}) {
                for (int link : forwards ? graph.outArcs(label.node()) : graph.inArcs(label.node())) {
                    int other = forwards ? graph.head(link) : graph.tail(link);
                    if (!settled.containsKey(other) && residual(link, forwards).signum() > 0) {
                        BigInteger length =
                                forwards ? reducedCost(link) : reducedCost(link).negate();
                        open.add(new Label(other, label.distance().add(length), ++order, link, forwards, label));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private void augment(int source, Label end) {
        List<Label> path = new ArrayList<>();
        BigInteger sent = excess[source].min(excess[end.node()].negate());
        for (Label at = end; at.node() != source; at = Objects.requireNonNull(at.previous())) {
            path.add(at);
            sent = sent.min(residual(at.link(), at.forwards()));
        }
        for (Label step : path) {
            push(step.link(), step.forwards() ? sent : sent.negate());
        }
    }

    private void push(int link, BigInteger more) {
        amount[link] = amount[link].add(more);
        excess[graph.tail(link)] = excess[graph.tail(link)].subtract(more);
        excess[graph.head(link)] = excess[graph.head(link)].add(more);
    }

    private BigInteger residual(int link, boolean forwards) {
        return forwards ? most[link].subtract(amount[link]) : amount[link].subtract(least[link]);
    }

    private BigInteger reducedCost(int link) {
        return cost[link].subtract(potential[graph.tail(link)]).add(potential[graph.head(link)]);
    }

    BigFraction amount(int link) {
        return new BigFraction(amount[link], amountScale);
    }

    BigFraction cost() {
        BigInteger total = IntStream.range(0, amount.length)
                .mapToObj(link -> amount[link].multiply(cost[link]))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return new BigFraction(total, amountScale.multiply(costScale));
    }

    private static BigInteger commonDenominator(Stream<BigFraction> values) {
        return values.map(BigFraction::getDenominator)
                .distinct()
                .reduce(
                        BigInteger.ONE,
                        (one, other) -> one.divide(one.gcd(other)).multiply(other));
    }

    private static BigInteger[] scaled(Stream<BigFraction> values, BigInteger scale) {
        return values.map(value -> scale.divide(value.getDenominator()).multiply(value.getNumerator()))
                .toArray(BigInteger[]::new);
    }

    private static BigInteger rounded(double value, BigInteger scale) {
        return BigDecimal.valueOf(value)
                .multiply(new BigDecimal(scale))
                .setScale(0, RoundingMode.HALF_EVEN)
                .toBigInteger();
    }
}
