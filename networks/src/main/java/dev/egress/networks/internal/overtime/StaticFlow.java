package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import dev.egress.networks.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** A static flow from a source to a sink, which becomes a flow over time by being repeated along its paths. */
public final class StaticFlow {
    /** Paths of so many arcs in all are written out in a moment. */
    private static final long FEW_ARCS = 20_000;

    private final DynamicNetwork network;
    private final int source;
    private final int sink;
    private final long[] flows;
    private final long scale;
    private final Line line;

    private record Route(int[] arcs, long length, BigFraction rate) {}

    /** An arc carries its entry of {@code flows}, divided by the scale. */
    public StaticFlow(DynamicNetwork network, int source, int sink, long[] flows, long scale) {
        this.network = network;
        this.source = source;
        this.sink = sink;
        this.flows = Arrays.copyOf(flows, network.arcCount());
        this.scale = scale;
        this.line = new Line(
                surplus(sink),
                IntStream.range(0, network.arcCount())
                        .mapToLong(arc -> Math.multiplyExact(flows[arc], network.transit(arc)))
                        .reduce(0, Math::addExact));
    }

    /** The flow whose repetition delivers the most, by Ford and Fulkerson's one circulation. */
    public static StaticFlow maximumOverTime(DynamicNetwork network, int source, int sink, Horizon horizon) {
        List<Port> ports = Transshipment.between(network, source, sink, 1).ports();
        return new StaticFlow(
                network, source, sink, new Outflow(network).flows(ports, Fractions.ceiling(horizon.duration())), 1);
    }

    /** As much as fits on one shortest path, or empty if there is none. */
    public static Optional<StaticFlow> alongShortestPath(DynamicNetwork network, int source, int sink) {
        ShortestPaths paths = ShortestPaths.from(
                network.graph(),
                new int[] {source},
                (arc, length) -> network.capacity(arc) > 0 ? length + network.transit(arc) : ShortestPaths.UNREACHED);
        if (!paths.reaches(sink)) {
            return Optional.empty();
        }
        int[] arcs = IntStream.iterate(
                        paths.lastArc(sink),
                        arc -> arc >= 0,
                        arc -> paths.lastArc(network.graph().tail(arc)))
                .toArray();
        long rate = IntStream.of(arcs).mapToLong(network::capacity).min().orElseThrow();
        long[] flows = new long[network.arcCount()];
        IntStream.of(arcs).forEach(arc -> flows[arc] = rate);
        return Optional.of(new StaticFlow(network, source, sink, flows, 1));
    }

    /** What its repetition delivers, if no path is longer than the horizon. */
    public BigFraction deliveredWithin(Horizon horizon) {
        return line.at(horizon.duration()).divide(scale);
    }

    /** How long it takes to deliver the amount. Its value must be above zero. */
    public Horizon timeFor(long amount) {
        return Horizon.lasting(line.timeFor(Math.multiplyExact(amount, scale)));
    }

    /** Lin and Jaillet's Theorem 1.1: it is a cheapest flow of its value, and neither more nor less would be quicker. */
    public boolean isQuickestFor(long amount) {
        boolean isFlow = IntStream.range(0, flows.length)
                        .allMatch(arc ->
                                flows[arc] >= 0 && flows[arc] <= Math.multiplyExact(scale, network.capacity(arc)))
                && IntStream.range(0, network.nodeCount())
                        .allMatch(node -> node == source || node == sink || surplus(node) == 0);
        if (!isFlow || line.rate() <= 0) {
            return false;
        }
        Residual residual = residual();
        if (Distances.from(residual, new long[network.nodeCount()]).hasNegativeCycle()) {
            return false;
        }
        BigFraction duration = timeFor(amount).duration();
        return new BigFraction(-Distances.from(residual, sink).of(source)).compareTo(duration) <= 0
                && duration.compareTo(
                                new BigFraction(Distances.from(residual, source).of(sink)))
                        <= 0;
    }

    /** Each path is used for as long as its flow arrives in time. */
    public FlowOverTime repeated(Horizon horizon) {
        return repeat(routes(horizon, Long.MAX_VALUE), horizon).build();
    }

    /** With the first few paths alone, or empty if there are only a few. It stands in if there is no time for the rest. */
    public Optional<FlowOverTime> partlyRepeated(Horizon horizon) {
        List<Route> routes = routes(horizon, FEW_ARCS);
        return routes.stream().mapToLong(route -> route.arcs().length).sum() < FEW_ARCS
                ? Optional.empty()
                : Optional.of(repeat(routes, horizon).build());
    }

    /** Repeats for the least whole steps that deliver the amount, less what is too much in the last. The flow must be quickest for it. */
    public FlowOverTime repeatedInSteps(long amount) {
        Horizon horizon = timeFor(amount).inWholeSteps();
        List<Route> routes = routes(horizon, Long.MAX_VALUE);
        FlowOverTime.Builder flow = repeat(routes, horizon);
        BigFraction excess = deliveredWithin(horizon).subtract(amount);
        for (Route route : routes) {
            BigFraction cut = Fractions.min(excess, route.rate());
            BigFraction end = horizon.duration().subtract(route.length());
            send(flow, route, end.subtract(1), end, cut.negate());
            excess = excess.subtract(cut);
        }
        return flow.build();
    }

    Residual residual() {
        Residual residual =
                new Residual(Residual.staticArcs(network, 0, scale, 1).build());
        IntStream.range(0, flows.length).forEach(arc -> residual.push(2 * arc, flows[arc]));
        return residual;
    }

    private FlowOverTime.Builder repeat(List<Route> routes, Horizon horizon) {
        FlowOverTime.Builder flow = FlowOverTime.builder();
        routes.forEach(route ->
                send(flow, route, BigFraction.ZERO, horizon.duration().subtract(route.length()), route.rate()));
        return flow;
    }

    private void send(FlowOverTime.Builder flow, Route route, BigFraction from, BigFraction to, BigFraction rate) {
        long driven = 0;
        for (int arc : route.arcs()) {
            flow.add(arc, from.add(driven), to.add(driven), rate);
            driven += network.transit(arc);
        }
    }

    /** The paths that are shorter than the horizon, of a decomposition that leaves out cycles. */
    private List<Route> routes(Horizon horizon, long mostArcs) {
        PathWalk walk = new PathWalk(network.graph(), flows);
        List<Route> routes = new ArrayList<>();
        long arcsSoFar = 0;
        for (long unrouted = line.rate(); unrouted > 0 && arcsSoFar < mostArcs; ) {
            int[] arcs = walk.path(source, sink);
            long rate = walk.take(arcs, unrouted);
            unrouted -= rate;
            long length = Arrays.stream(arcs).mapToLong(network::transit).sum();
            if (horizon.duration().subtract(length).signum() > 0) {
                routes.add(new Route(arcs, length, new BigFraction(rate, scale)));
                arcsSoFar += arcs.length;
            }
        }
        return routes;
    }

    private long surplus(int node) {
        return IntStream.of(network.graph().inArcs(node))
                        .mapToLong(arc -> flows[arc])
                        .reduce(0, Math::addExact)
                - IntStream.of(network.graph().outArcs(node))
                        .mapToLong(arc -> flows[arc])
                        .reduce(0, Math::addExact);
    }
}
