package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.networks.Digraph;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The links over time, without their cells. It has a node only at the times when a vehicle can be there and still reach a shelter by
 * a horizon. Costs are in periods, and add up to objective (1a).
 */
public final class TimeGraph {
    /** The period of the copy of the network that stands for all times beyond the horizon. */
    public static final int LATE = 0;

    private static final long BYTES_PER_ARC = 2500;

    private final Choices choices;
    private final int horizon;
    private final Kind kind;
    private final Map<String, Integer> places = new HashMap<>();
    private final ShortestPaths fromSources;
    private final ShortestPaths toShelters;
    private final int[] firstNode;
    private final List<Arc> arcs = new ArrayList<>();

    /** How it compares with the cell model. */
    public enum Kind {
        /**
         * Every plan is a flow. Vehicles may wait at any node, and those that miss the horizon go on in a copy of the network that
         * has no time and so no congestion.
         */
        RELAXED,
        /** Every flow is a plan: vehicles wait only at their sources, and arrive by the horizon. */
        STRICT,
        /** As strict, but with the late copy, so that closing a road rarely leaves no flow at all. */
        TRIAL
    }

    /** An arc that leaves in the period, or in the {@link #LATE} copy. */
    public sealed interface Arc {
        int tail();

        int head();

        int period();

        int cost();
    }

    record Departure(RoadNetwork.Source source, int period, int tail, int head, int cost) implements Arc {
        @Override
        public String toString() {
            return "from " + source.node() + "," + period;
        }
    }

    public record Drive(Link link, int period, int tail, int head, int cost) implements Arc {
        @Override
        public String toString() {
            return link + "," + period;
        }
    }

    record Wait(int period, int tail, int head, int cost) implements Arc {
        @Override
        public String toString() {
            return "wait " + tail;
        }
    }

    public record Arrival(RoadNetwork.Shelter shelter, int period, int tail, int head, int cost) implements Arc {
        @Override
        public String toString() {
            return "into " + shelter.node() + "," + period;
        }
    }

    /** Vehicles enter a shelter's cell by period {@code horizon}, which is cut to what the instance allows. */
    public TimeGraph(Choices choices, int horizon, Kind kind) {
        RoadNetwork network = choices.network();
        this.choices = choices;
        this.horizon = Math.min(horizon, lastHorizon(network));
        this.kind = kind;
        network.nodes().forEach(node -> places.put(node, places.size()));
        List<Link> links = choices.links();
        Digraph graph = new Digraph(
                places.size(),
                links.stream().mapToInt(link -> place(link.from())).toArray(),
                links.stream().mapToInt(link -> place(link.to())).toArray());
        ShortestPaths.Extension drive =
                (link, periods) -> periods + links.get(link).cells();
        this.fromSources = ShortestPaths.from(
                graph,
                network.sources().stream()
                        .mapToInt(source -> place(source.node()))
                        .toArray(),
                drive);
        this.toShelters = ShortestPaths.from(
                graph.reversed(),
                choices.shelters().stream()
                        .mapToInt(shelter -> place(shelter.node()))
                        .toArray(),
                drive);
        long size = links.stream()
                .mapToLong(link -> 2L * periods(place(link.from())))
                .sum();
        Heap.require(
                size,
                BYTES_PER_ARC,
                "the network over time would have about " + size + " arcs (" + links.size() + " links, " + this.horizon
                        + " periods)",
                "lengthen the step");
        // First come the sources, the shelters and the late copy.
        this.firstNode = new int[places.size() + 1];
        firstNode[0] = lateNode(places.size());
        IntStream.range(0, places.size()).forEach(place -> firstNode[place + 1] = firstNode[place] + periods(place));
        addArcs(links);
    }

    /** A vehicle is in the shelter's cell in the period after it enters, and in the sink in the next. */
    public static int lastHorizon(RoadNetwork network) {
        return network.periods() - 2;
    }

    public Choices choices() {
        return choices;
    }

    public int horizon() {
        return horizon;
    }

    public Kind kind() {
        return kind;
    }

    public int nodeCount() {
        return firstNode[places.size()];
    }

    /** The sources' nodes come first, in the instance's order, and then the shelters'. */
    int terminals() {
        return choices.network().sources().size() + choices.network().shelters().size();
    }

    public List<Arc> arcs() {
        return arcs;
    }

    /** The most that enters a link in a period for each lane: K_elt of the paper. */
    public double mostPerLane(Link link) {
        RoadNetwork network = choices.network();
        return Math.min(network.vehicles(), Math.min(link.flowPerLane(), network.waveRatio() * link.roomPerLane()));
    }

    /** The most that can enter period after period, when the last period's vehicles take room. */
    public double steadyPerLane(Link link) {
        double wave = choices.network().waveRatio();
        return Math.min(mostPerLane(link), wave * link.roomPerLane() / (1 + wave));
    }

    /** A late arc stands for many periods. */
    public int periodsOf(Drive drive) {
        return drive.period() == LATE ? lastHorizon(choices.network()) : 1;
    }

    private void addArcs(List<Link> links) {
        List<RoadNetwork.Source> sources = choices.network().sources();
        List<RoadNetwork.Shelter> shelters = choices.network().shelters();
        for (int number = 0; number < sources.size(); number++) {
            int place = place(sources.get(number).node());
            // Where vehicles may wait anyway, one departure serves for all.
            for (int period = 1; period <= (kind == Kind.RELAXED ? 1 : periods(place) + 1); period++) {
                add(new Departure(sources.get(number), period, number, node(place, period), period));
            }
        }
        for (Link link : links) {
            int from = place(link.from());
            int to = place(link.to());
            times(from)
                    .forEach(period -> add(new Drive(
                            link, period, node(from, period), node(to, period + link.cells()), link.cells())));
            add(new Drive(link, LATE, usableLateNode(from), usableLateNode(to), link.cells()));
        }
        for (int place = 0; kind == Kind.RELAXED && place < places.size(); place++) {
            int here = place;
            times(here).forEach(period -> add(new Wait(period, node(here, period), node(here, period + 1), 1)));
        }
        for (RoadNetwork.Shelter shelter : choices.shelters()) {
            int place = place(shelter.node());
            int cell = sources.size() + shelters.indexOf(shelter);
            times(place).forEach(period -> add(new Arrival(shelter, period, node(place, period), cell, 1)));
            add(new Arrival(shelter, LATE, usableLateNode(place), cell, 1));
        }
    }

    private void add(Arc arc) {
        if (arc.tail() >= 0 && arc.head() >= 0) {
            arcs.add(arc);
        }
    }

    private int place(String node) {
        return Objects.requireNonNull(places.get(node));
    }

    private boolean isOnSomeWay(int place) {
        return fromSources.reaches(place) && toShelters.reaches(place);
    }

    private int periods(int place) {
        return isOnSomeWay(place)
                ? (int) Math.max(0, horizon - toShelters.distance(place) - fromSources.distance(place))
                : 0;
    }

    private IntStream times(int place) {
        return IntStream.range(0, periods(place)).map(offset -> offset + 1 + (int) fromSources.distance(place));
    }

    /** Negative if there is none. */
    private int node(int place, int period) {
        if (!isOnSomeWay(place) || period + toShelters.distance(place) > lastHorizon(choices.network())) {
            return -1;
        }
        return period + toShelters.distance(place) > horizon
                ? usableLateNode(place)
                : firstNode[place] + period - 1 - (int) fromSources.distance(place);
    }

    private int usableLateNode(int place) {
        return kind != Kind.STRICT && horizon < lastHorizon(choices.network()) && isOnSomeWay(place)
                ? lateNode(place)
                : -1;
    }

    private int lateNode(int place) {
        return terminals() + place;
    }
}
