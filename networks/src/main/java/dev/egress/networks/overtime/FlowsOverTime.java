package dev.egress.networks.overtime;

import dev.egress.limits.Checkpoint;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.EarliestTransshipment;
import dev.egress.networks.internal.overtime.QuickestFlow;
import dev.egress.networks.internal.overtime.QuickestTransshipment;
import dev.egress.networks.internal.overtime.StaticFlow;
import dev.egress.networks.internal.overtime.Terminal;
import dev.egress.networks.internal.overtime.Transshipment;
import java.util.Collections;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The classic problems on a network whose arcs do not change, in continuous time. For discrete time, take
 * {@link Horizon#inWholeSteps} and {@link FlowOverTime#inWholeSteps}. An interruption of the thread ends a search with a
 * {@link CancellationException}.
 *
 * <p>Supplies are by node, negative for a demand, and must add up to zero. Where no horizon is long enough, the methods throw
 * an {@link IllegalArgumentException} that names the nodes.
 */
public final class FlowsOverTime {
    private FlowsOverTime() {}

    /** A flow, and the time within which all of it arrives. */
    public record Found(Horizon horizon, FlowOverTime flow) {}

    /** The most that can be sent within the horizon, after Ford and Fulkerson. */
    public static FlowOverTime maximumFlow(DynamicNetwork network, int source, int sink, Horizon horizon) {
        return interruptibly(
                () -> StaticFlow.maximumOverTime(network, source, sink, horizon).repeated(horizon));
    }

    /** Sends the amount in the least time. */
    public static Found quickestFlow(DynamicNetwork network, int source, int sink, long amount) {
        return interruptibly(() -> {
            StaticFlow flow = QuickestFlow.INTERPOLATION
                    .solve(network, source, sink, amount)
                    .flow();
            Horizon horizon = flow.timeFor(amount);
            return new Found(horizon, flow.repeated(horizon));
        });
    }

    /** Meets all supplies and demands in the least time. */
    public static Found quickestTransshipment(DynamicNetwork network, long[] supplies) {
        return interruptibly(() -> {
            var search = new QuickestTransshipment(transshipment(network, supplies));
            Horizon horizon = search.search(false, visited -> {});
            return new Found(horizon, FlowOverTime.sumOf(search.flow(horizon)));
        });
    }

    /** Brings the supplies to the one node with a demand, so that by every moment the most has arrived. */
    public static Found earliestArrival(DynamicNetwork network, long[] supplies) {
        return interruptibly(() -> {
            var earliest = new EarliestTransshipment(transshipment(network, supplies));
            return new Found(Collections.max(earliest.stageEnds()), FlowOverTime.sumOf(earliest.flow()));
        });
    }

    private static Transshipment transshipment(DynamicNetwork network, long[] supplies) {
        if (supplies.length != network.nodeCount()) {
            throw new IllegalArgumentException(
                    "there are " + supplies.length + " supplies for " + network.nodeCount() + " nodes");
        }
        return new Transshipment(
                network,
                IntStream.range(0, supplies.length)
                        .filter(node -> supplies[node] != 0)
                        .mapToObj(node -> new Terminal(node, supplies[node] > 0, Math.absExact(supplies[node])))
                        .toList());
    }

    private static <T> T interruptibly(Supplier<T> search) {
        return Checkpoint.stoppable(Thread.currentThread()::isInterrupted, search)
                .orElseThrow(() -> new CancellationException("the search was interrupted"));
    }
}
