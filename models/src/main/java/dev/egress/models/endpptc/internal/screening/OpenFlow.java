package dev.egress.models.endpptc.internal.screening;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.FlowOutcome;
import dev.egress.networks.mincost.NetworkSimplex;
import dev.egress.plugin.PowersOfTwo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The cheapest flow through a {@link TimeGraph} in which every link that may be open is, with all its lanes and in both directions.
 * On a relaxed graph its cost is a bound, from whole numbers alone. It can be solved again quickly with links closed or rewarded.
 */
public final class OpenFlow {
    /** Costs are counted in this many parts of a period, so that rewards can be fractions. */
    static final int PARTS = 256;

    private final TimeGraph graph;
    private final RoadNetwork network;
    private final BooleanSupplier stop;
    private final FlowNetwork.Builder builder;
    private final NetworkSimplex.Warm simplex = NetworkSimplex.DEFAULTS.warm();
    private final Map<Link, List<Integer>> drives = new HashMap<>();
    private final Map<RoadNetwork.Shelter, Integer> intakes = new HashMap<>();

    /** The units in a vehicle. Capacities are rounded up to them, and supplies down. */
    private final double units;

    /** The cost is in vehicle-seconds, and infinite if there is no flow. */
    public final class Solution {
        private final double cost;
        private final long[] flows;

        private Solution(double cost, long[] flows) {
            this.cost = cost;
            this.flows = flows;
        }

        double cost() {
            return cost;
        }

        boolean exists() {
            return Double.isFinite(cost);
        }

        double carried(Link link) {
            return (double) arcsOf(link).stream().mapToLong(arc -> flows[arc]).sum() / units;
        }

        /** What enters the link beyond what its own lanes take. */
        double inContraflow(Link link) {
            return arcsOf(link).stream()
                    .mapToDouble(arc -> Math.max(0, (double) (flows[arc] - capacity(arc, link.lanes())) / units))
                    .sum();
        }

        double sheltered(RoadNetwork.Shelter shelter) {
            return (double) flows[intake(shelter)] / units;
        }

        /** One more than the horizon if any vehicle is late. */
        public int lastArrival() {
            return IntStream.range(0, graph.arcs().size())
                    .filter(arc -> flows[arc] > 0 && graph.arcs().get(arc) instanceof TimeGraph.Arrival)
                    .map(arc -> graph.arcs().get(arc).period() == TimeGraph.LATE
                            ? graph.horizon() + 1
                            : graph.arcs().get(arc).period())
                    .max()
                    .orElse(0);
        }
    }

    public OpenFlow(TimeGraph graph, BooleanSupplier stop) {
        this.graph = graph;
        this.network = graph.choices().network();
        this.stop = stop;
        this.units = PowersOfTwo.unitOf(1e15 / (network.vehicles() * Math.max(1000, network.periods())), 1);
        int sink = graph.nodeCount();
        this.builder = FlowNetwork.builder(sink + 1);
        for (TimeGraph.Arc arc : graph.arcs()) {
            int number = builder.addArc(arc.tail(), arc.head(), 0, FlowNetwork.UNLIMITED, 0);
            builder.setCost(number, cost(arc));
            if (arc instanceof TimeGraph.Drive drive) {
                drives.computeIfAbsent(drive.link(), link -> new ArrayList<>()).add(number);
            }
        }
        long supply = 0;
        for (RoadNetwork.Source source : network.sources()) {
            builder.setSupply(network.sources().indexOf(source), (long) (source.vehicles() * units));
            supply += (long) (source.vehicles() * units);
        }
        builder.setSupply(sink, -supply);
        network.shelters()
                .forEach(shelter ->
                        intakes.put(shelter, builder.addArc(network.sources().size() + intakes.size(), sink, 0, 0, 0)));
        graph.choices().links().forEach(link -> setLanes(link, graph.choices().mostLanes(link)));
        graph.choices()
                .shelters()
                .forEach(shelter ->
                        setShelter(shelter, graph.choices().neededShelters().contains(shelter), true));
    }

    TimeGraph graph() {
        return graph;
    }

    void setLanes(Link link, int lanes) {
        arcsOf(link).forEach(arc -> builder.setBounds(arc, 0, capacity(arc, lanes)));
    }

    /** Each vehicle that enters the link costs so many parts of a period less. */
    void setReward(Link link, long parts) {
        arcsOf(link).forEach(arc -> builder.setCost(arc, cost(graph.arcs().get(arc)) - parts));
    }

    void setShelter(RoadNetwork.Shelter shelter, boolean needed, boolean allowed) {
        long room = allowed ? (long) Math.ceil(graph.choices().room(shelter) * units) : 0;
        builder.setBounds(
                intake(shelter),
                needed ? Math.min(room, (long) (network.minShelterFlow() * units * (1 - 1e-7))) : 0,
                room);
    }

    /** Empty if it was told to stop, or if its numbers grow too large. */
    public Optional<Solution> solve() {
        FlowOutcome outcome;
        try {
            outcome = simplex.solve(builder.build(), stop);
        } catch (ArithmeticException tooLarge) {
            // A large reward can fill a loop of the late copy beyond 64 bits.
            return Optional.empty();
        }
        if (outcome instanceof FlowOutcome.Optimal optimal) {
            return Optional.of(
                    new Solution((double) optimal.cost() / units / PARTS * network.stepSeconds(), optimal.flows()));
        }
        return outcome instanceof FlowOutcome.Infeasible
                ? Optional.of(new Solution(Double.POSITIVE_INFINITY, new long[builder.arcCount()]))
                : Optional.empty();
    }

    /** A trial prefers waiting at home to a detour of the same length, which would open links for nothing. */
    private long cost(TimeGraph.Arc arc) {
        return (long) PARTS * arc.cost()
                + (graph.kind() == TimeGraph.Kind.TRIAL && arc instanceof TimeGraph.Drive ? 1 : 0);
    }

    private long capacity(int arc, int lanes) {
        TimeGraph.Drive drive = (TimeGraph.Drive) graph.arcs().get(arc);
        double perLane = graph.kind() == TimeGraph.Kind.RELAXED
                ? graph.mostPerLane(drive.link())
                : graph.steadyPerLane(drive.link());
        return (long) Math.ceil(Math.min(network.vehicles(), lanes * perLane) * graph.periodsOf(drive) * units);
    }

    private List<Integer> arcsOf(Link link) {
        return drives.getOrDefault(link, List.of());
    }

    private int intake(RoadNetwork.Shelter shelter) {
        return Objects.requireNonNull(intakes.get(shelter));
    }
}
