package dev.egress.instances.overtime;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.NodeList;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.roads.TntpFiles;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes instances from a TNTP case. Amounts count in vehicles times {@code stepsPerHour}, so that a capacity in vehicles an hour is a
 * rate for one step without any rounding to whole vehicles.
 *
 * @param sources nodes as in {@code 1,2,10-20}; each supplies the share of the trips that start there
 * @param sinks they take equal parts
 * @param timeUnit the minutes in a unit of free-flow time
 */
public record RoadImport(
        String sources, String sinks, int stepsPerHour, double timeUnit, double share, TimeModel time) {
    public static final RoadImport DEFAULTS = new RoadImport("", "", 3600, 1, 1, TimeModel.CONTINUOUS);

    public RoadImport {
        Parameters.requireBetween("stepsPerHour", stepsPerHour, 1, 3_600_000);
        if (!(timeUnit > 0 && timeUnit <= 1e6 && share > 0 && share <= 1e6)) {
            throw new IllegalArgumentException("timeUnit and share must be above zero and at most a million");
        }
    }

    public TransshipmentInstance transshipment(List<DataFile> files) {
        TntpFiles tntp = TntpFiles.of(files);
        TntpNetwork network = TntpNetwork.read(tntp.network());
        Set<Integer> ends = NodeList.parse("sinks", sinks);
        Set<Integer> starts = NodeList.parse("sources", sources);
        if (starts.isEmpty() || ends.isEmpty()) {
            throw new IllegalArgumentException(
                    "name the sources and the sinks, as in --set sources=1-10 --set sinks=20,21");
        }
        List<TntpTrips.Trip> trips = TntpTrips.read(tntp.trips()).trips();
        List<NodeAmount> supplies =
                starts.stream().map(node -> supply(node, trips, tntp.trips())).toList();
        List<TimedArc> arcs = network.links().stream()
                .filter(link -> link.from() != link.to())
                .filter(link -> link.to() >= network.firstThroughNode() || ends.contains(link.to()))
                .filter(link -> link.from() >= network.firstThroughNode() || !ends.contains(link.from()))
                .map(link -> arc(link, tntp.network()))
                .toList();
        return new TransshipmentInstance(
                time,
                supplies,
                sharedEqually(supplies, ends.stream().map(String::valueOf).toList()),
                arcs);
    }

    public QuickestFlowInstance quickestFlow(List<DataFile> files) {
        TransshipmentInstance whole = transshipment(files);
        NodeAmount supply = theOne(whole.supplies(), "sources");
        return new QuickestFlowInstance(
                time, supply.node(), theOne(whole.demands(), "sinks").node(), supply.amount(), null, whole.arcs());
    }

    public EarliestArrivalInstance earliestArrival(List<DataFile> files) {
        TransshipmentInstance whole = transshipment(files);
        return new EarliestArrivalInstance(
                time,
                theOne(whole.demands(), "sinks").node(),
                null,
                null,
                whole.supplies(),
                whole.arcs().stream().map(EarliestArrivalInstance.Arc::of).toList(),
                null);
    }

    static List<NodeAmount> sharedEqually(List<NodeAmount> supplies, List<String> nodes) {
        long total = supplies.stream().mapToLong(NodeAmount::amount).sum();
        return IntStream.range(0, nodes.size())
                .mapToObj(at -> new NodeAmount(nodes.get(at), (total + at) / nodes.size()))
                .toList();
    }

    private NodeAmount supply(int node, List<TntpTrips.Trip> trips, DataFile file) {
        long amount = Math.round(share
                * stepsPerHour
                * trips.stream()
                        .filter(trip -> trip.origin() == node)
                        .mapToDouble(TntpTrips.Trip::vehicles)
                        .sum());
        if (amount == 0) {
            throw file.fault("no trips start at source " + node);
        }
        return new NodeAmount(Integer.toString(node), amount);
    }

    private TimedArc arc(TntpNetwork.Link link, DataFile file) {
        try {
            return new TimedArc(
                    Integer.toString(link.from()),
                    Integer.toString(link.to()),
                    Math.round(link.capacity()),
                    Math.round(link.time() * timeUnit * stepsPerHour / 60));
        } catch (IllegalArgumentException refusal) {
            throw file.fault(link.line(), String.valueOf(refusal.getMessage()));
        }
    }

    private static NodeAmount theOne(List<NodeAmount> amounts, String option) {
        if (amounts.size() != 1) {
            throw new IllegalArgumentException(
                    "for this problem the option " + option + " must name one node, not " + amounts.size());
        }
        return amounts.get(0);
    }
}
