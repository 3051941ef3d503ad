package dev.egress.models.zepp.internal.core;

import dev.egress.networks.internal.TimeExpandedFlow;
import dev.egress.plugin.Heap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The relaxation in which vehicles of one zone may take different routes, and every road is at its widest both ways. */
public final class FreeFlow {
    /** What a copy of an arc or a node costs in the Java heap. */
    private static final long BYTES_PER_COPY = 100;

    private final Roads roads;
    private final List<Steps> windows;

    public FreeFlow(Roads roads) {
        this.roads = roads;
        TimeWindows everyone = TimeWindows.ofEveryone(roads);
        this.windows = roads.arcs().stream().map(everyone::entrySteps).toList();
        long copies = windows.stream().mapToLong(Steps::size).sum()
                + (roads.horizon() + 1L) * roads.graph().nodeCount();
        Heap.require(
                copies,
                BYTES_PER_COPY,
                "the time-expanded network would have " + copies + " nodes and arcs",
                "use longer steps");
    }

    /** No plan saves more. */
    public long bound() {
        return solve(roads::widestCapacity, 1).value();
    }

    public Steps window(int arc) {
        return windows.get(arc);
    }

    /** The maximum flow with these capacities, in which a vehicle counts as {@code unit}. */
    public TimeExpandedFlow solve(IntToLongFunction capacities, long unit) {
        List<TimeExpandedFlow.Passage> passages = IntStream.range(0, windows.size())
                .mapToObj(arc -> new TimeExpandedFlow.Passage(
                        roads.time(arc),
                        capacities.applyAsLong(arc),
                        window(arc).first(),
                        window(arc).last()))
                .toList();
        List<TimeExpandedFlow.Supply> supplies = roads.scenario().zones().stream()
                .map(zone -> new TimeExpandedFlow.Supply(
                        roads.number(zone.node()), unit * zone.vehicles(), roads.lastDeparture(zone)))
                .toList();
        return new TimeExpandedFlow(roads.graph(), passages, supplies, roads.safeNodes(), roads.horizon());
    }
}
