package dev.egress.networks.mincost;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.flows.MaximumFlow;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A network as every algorithm takes it: without lower bounds, negative costs or loops, and with no capacity far above the
 * total supply. An arc of negative cost is filled and turned around. It also turns a solution back, and checks it.
 */
final class StandardForm {
    /** Sums of a few numbers up to this do not overflow. */
    static final long LARGE = 1L << 61;

    final int nodeCount;
    final int arcCount;
    final int[] tails;
    final int[] heads;
    final long[] capacities;
    final long[] costs;
    final long[] supplies;
    final long totalSupply;
    final long largestCost;

    private final FlowNetwork network;
    private final BooleanSupplier stop;
    private boolean knownFeasible;

    /** More than a vertex sends above the lower bound on any arc, or zero until that is needed. */
    private long plenty;

    record Solution(long[] flows, long[] potentials) {}

    /** Ends an algorithm early. */
    private static final class Ended extends RuntimeException {
        private final transient FlowOutcome outcome;

        Ended(FlowOutcome outcome) {
            super(null, null, false, false);
            this.outcome = outcome;
        }
    }

    private StandardForm(FlowNetwork network, BooleanSupplier stop) {
        this.network = network;
        this.stop = stop;
        nodeCount = network.nodeCount();
        arcCount = network.arcCount();
        tails = new int[arcCount];
        heads = new int[arcCount];
        capacities = new long[arcCount];
        costs = new long[arcCount];
        supplies = IntStream.range(0, nodeCount).mapToLong(network::supply).toArray();
        long dearest = 0;
        for (int arc = 0; arc < arcCount; arc++) {
            Checkpoint.count(1);
            tails[arc] = isTurned(arc) ? network.head(arc) : network.tail(arc);
            heads[arc] = isTurned(arc) ? network.tail(arc) : network.head(arc);
            costs[arc] = Math.absExact(network.cost(arc));
            dearest = Math.max(dearest, costs[arc]);
            if (base(arc) != 0 && tails[arc] != heads[arc]) {
                supplies[network.tail(arc)] = Math.subtractExact(supplies[network.tail(arc)], base(arc));
                supplies[network.head(arc)] = Math.addExact(supplies[network.head(arc)], base(arc));
            }
        }
        largestCost = dearest;
        totalSupply = Arrays.stream(supplies).filter(supply -> supply > 0).reduce(0, Math::addExact);
        requireSmall(totalSupply);
        if (Arrays.stream(supplies).filter(supply -> supply < 0).reduce(totalSupply, Math::addExact) != 0) {
            throw new Ended(
                    new FlowOutcome.Infeasible(IntStream.range(0, nodeCount).toArray()));
        }
        for (int arc = 0; arc < arcCount; arc++) {
            long range = upper(arc) - network.lower(arc);
            // Some optimum sends at most the total supply on each arc, so one unit more binds neither it nor its
            // potentials.
            capacities[arc] =
                    tails[arc] == heads[arc] ? 0 : range < 0 ? totalSupply + 1 : Math.min(range, totalSupply + 1);
        }
    }

    static FlowOutcome solve(FlowNetwork network, BooleanSupplier stop, Function<StandardForm, Solution> algorithm) {
        try {
            StandardForm form = new StandardForm(network, stop);
            return form.restore(algorithm.apply(form));
        } catch (Ended early) {
            return early.outcome;
        } catch (ArithmeticException overflow) {
            ArithmeticException explained = new ArithmeticException(
                    "the supplies, bounds or costs are too large for this algorithm in 64 bits");
            explained.initCause(overflow);
            throw explained;
        }
    }

    static long requireSmall(long value) {
        if (value > LARGE || value < -LARGE) {
            throw new ArithmeticException("long overflow");
        }
        return value;
    }

    /** More than any path costs, and small enough that a few such paths can be added up. */
    long prohibitiveCost() {
        long cost = Math.multiplyExact(nodeCount + 1L, Math.addExact(largestCost, 1));
        requireSmall(Math.multiplyExact(2, cost));
        return cost;
    }

    /** For an algorithm that may fill all the arcs at a node. */
    void requireSmallExcesses() {
        if (totalSupply + 1 > LARGE / (arcCount + 1L)) {
            long[] most = Arrays.stream(supplies).map(Math::abs).toArray();
            for (int arc = 0; arc < arcCount; arc++) {
                most[tails[arc]] = requireSmall(most[tails[arc]] + capacities[arc]);
                most[heads[arc]] = requireSmall(most[heads[arc]] + capacities[arc]);
            }
        }
    }

    boolean isTurned(int arc) {
        return network.cost(arc) < 0;
    }

    /** The original flow when this form's is zero. */
    private long base(int arc) {
        return isTurned(arc) ? upper(arc) : network.lower(arc);
    }

    /** An arc that is to be filled needs a limit. If this one binds, the cost is unbounded. */
    private long upper(int arc) {
        if (!isTurned(arc) || network.upper(arc) != FlowNetwork.UNLIMITED) {
            return network.upper(arc);
        }
        if (plenty == 0) {
            LongStream amounts = LongStream.concat(
                    IntStream.range(0, nodeCount).mapToLong(network::supply),
                    IntStream.range(0, arcCount)
                            .boxed()
                            .flatMapToLong(any -> LongStream.of(
                                    network.lower(any),
                                    network.lower(any),
                                    network.upper(any) == FlowNetwork.UNLIMITED ? 0 : network.upper(any))));
            plenty = amounts.map(Math::absExact).reduce(1, Math::addExact);
        }
        return Math.addExact(network.lower(arc), plenty);
    }

    void stopIfAsked() {
        Checkpoint.pass();
        if (stop.getAsBoolean()) {
            throw new Ended(new FlowOutcome.Stopped());
        }
    }

    /** Any flow that meets the supplies. If there is none, the solve ends here with the cut that proves it. */
    long[] feasibleFlows() {
        return route(capacities, supplies);
    }

    void requireFeasible() {
        if (!knownFeasible) {
            maximumFlow(capacities, supplies);
            knownFeasible = true;
        }
    }

    /** For an algorithm that has found that there is no flow. */
    IllegalStateException infeasible() {
        requireFeasible();
        return new IllegalStateException("an algorithm found no flow, but there is one");
    }

    /** The flows that go with optimal potentials: a maximum flow on the arcs whose reduced cost is zero. */
    long[] flowsAt(long[] potentials) {
        long[] free = new long[arcCount];
        long[] fixed = new long[arcCount];
        long[] left = supplies.clone();
        for (int arc = 0; arc < arcCount; arc++) {
            long reduced = costs[arc] + potentials[tails[arc]] - potentials[heads[arc]];
            free[arc] = reduced == 0 ? capacities[arc] : 0;
            fixed[arc] = reduced < 0 ? capacities[arc] : 0;
            left[tails[arc]] = Math.subtractExact(left[tails[arc]], fixed[arc]);
            left[heads[arc]] = Math.addExact(left[heads[arc]], fixed[arc]);
        }
        try {
            long[] flows = route(free, left);
            Arrays.setAll(flows, arc -> flows[arc] + fixed[arc]);
            return flows;
        } catch (Ended noFlow) {
            throw new IllegalStateException("an algorithm's potentials are not optimal", noFlow);
        }
    }

    private long[] route(long[] room, long[] amounts) {
        return IntStream.range(0, arcCount)
                .mapToLong(maximumFlow(room, amounts)::flow)
                .toArray();
    }

    private MaximumFlow maximumFlow(long[] room, long[] amounts) {
        MaximumFlow flow = new MaximumFlow();
        flow.addNodes(nodeCount);
        int source = flow.addNodes(1);
        int sink = flow.addNodes(1);
        IntStream.range(0, arcCount).forEach(arc -> flow.addArc(tails[arc], heads[arc], room[arc]));
        long wanted = 0;
        for (int node = 0; node < nodeCount; node++) {
            if (amounts[node] > 0) {
                flow.addArc(source, node, amounts[node]);
                wanted += amounts[node];
            } else if (amounts[node] < 0) {
                flow.addArc(node, sink, -amounts[node]);
            }
        }
        if (flow.solve(source, sink) < wanted) {
            throw new Ended(new FlowOutcome.Infeasible(IntStream.range(0, nodeCount)
                    .filter(node -> !flow.isOnSinkSide(node))
                    .toArray()));
        }
        return flow;
    }

    /** The check costs one pass, and turns any overflow that went unnoticed into an error. */
    private FlowOutcome restore(Solution solution) {
        long[] potentials = solution.potentials();
        long[] left = supplies.clone();
        long[] flows = new long[arcCount];

        for (int arc = 0; arc < arcCount; arc++) {
            long flow = solution.flows()[arc];
            flows[arc] = isTurned(arc) ? base(arc) - flow : base(arc) + flow;
            long reduced = Math.addExact(
                    network.cost(arc),
                    Math.subtractExact(potentials[network.tail(arc)], potentials[network.head(arc)]));
            if (reduced < 0 && isTurned(arc) && network.upper(arc) == FlowNetwork.UNLIMITED) {
                return new FlowOutcome.Unbounded();
            } else if (flow < 0
                    || flow > capacities[arc]
                    || (reduced > 0 && flows[arc] != network.lower(arc))
                    || (reduced < 0 && flows[arc] != network.upper(arc))) {
                throw new IllegalStateException("an algorithm's flow is not optimal on arc " + arc);
            }
            if (flow != 0) {
                left[tails[arc]] = Math.subtractExact(left[tails[arc]], flow);
                left[heads[arc]] = Math.addExact(left[heads[arc]], flow);
            }
        }
        if (Arrays.stream(left).anyMatch(rest -> rest != 0)) {
            throw new IllegalStateException("an algorithm's flow does not meet the supplies");
        }
        return new FlowOutcome.Optimal(network.costOf(flows), flows, potentials);
    }
}
