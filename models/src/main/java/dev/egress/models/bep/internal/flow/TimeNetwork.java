package dev.egress.models.bep.internal.flow;

import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The places and times through which a bus can pass in a plan that ends by a horizon. It leaves out each leg on which the bus would
 * earn too little. Times within one cell of a grid share a node at the earliest of them, so that every plan is a flow in it. On
 * a grid of one tick, every flow is a plan too.
 */
public final class TimeNetwork {
    private final Region region;
    private final Duals duals;
    private final long horizon;
    private final long grid;
    private final double slack;
    private final NavigableMap<Node, Arrival> unvisited = new TreeMap<>(Comparator.comparingLong(Node::cell)
            .thenComparingInt(Node::legsInCell)
            .thenComparing(Node::atLot)
            .thenComparingInt(Node::place));
    private final List<Leg> legs = new ArrayList<>();
    private boolean exact = true;

    /**
     * A lot or a stand at a time.
     *
     * @param legsInCell since the bus entered this cell of the grid; it keeps legs that take no time from forming a cycle
     */
    record Node(boolean atLot, int place, long cell, int legsInCell) {}

    record Leg(Node from, Node to) {
        Tour tour() {
            return new Tour(from.place(), to.place());
        }
    }

    /** Over all ways to a node: the earliest time, the most earned less the best of the bus's depot, and the fewest tours. */
    private record Arrival(long ticks, double earned, int tours) {}

    private TimeNetwork(Region region, Duals duals, long horizon, long grid) {
        this.region = region;
        this.duals = duals;
        this.horizon = horizon;
        this.grid = grid;
        this.slack = duals.slack(horizon);
    }

    /** Empty if it would have more than {@code mostLegs}. */
    public static Optional<TimeNetwork> of(Region region, Duals duals, long horizon, long grid, int mostLegs) {
        TimeNetwork network = new TimeNetwork(region, duals, horizon, grid);
        for (int depot = 0; depot < region.depots(); depot++) {
            if (region.busesAt(depot) > 0) {
                Node start = network.start(depot);
                network.unvisited.put(start, new Arrival(0, -duals.bestFromStand(start.place(), horizon), 0));
            }
        }
        while (!network.unvisited.isEmpty()) {
            Map.Entry<Node, Arrival> next = network.unvisited.pollFirstEntry();
            network.leave(next.getKey(), next.getValue());
            if (network.legs.size() > mostLegs) {
                return Optional.empty();
            }
        }
        return Optional.of(network);
    }

    Node start(int depot) {
        return new Node(false, region.standOfDepot(depot), 0, 0);
    }

    List<Leg> legs() {
        return legs;
    }

    /** Whether no two times share a node, so that every flow ends by the horizon. */
    boolean isExact() {
        return exact;
    }

    private void leave(Node node, Arrival arrival) {
        if (node.atLot()) {
            for (int sink = 0; sink < region.sinks(); sink++) {
                if (region.fits(node.place(), sink)) {
                    long ticks = arrival.ticks() + region.ticks(node.place(), sink);
                    Arrival next = new Arrival(
                            ticks, arrival.earned() + duals.earned(node.place(), sink), arrival.tours() + 1);
                    drive(node, false, sink, next, duals.bestFromStand(sink, horizon - ticks));
                }
            }
        } else if (arrival.tours() < region.loads()) {
            for (int lot = 0; lot < region.lots(); lot++) {
                long ticks = arrival.ticks() + region.ticks(lot, node.place());
                drive(
                        node,
                        true,
                        lot,
                        new Arrival(ticks, arrival.earned(), arrival.tours()),
                        duals.bestFromLot(lot, horizon - ticks));
            }
        }
    }

    private void drive(Node from, boolean toLot, int place, Arrival arrival, double stillToEarn) {
        if (arrival.earned() + stillToEarn >= -slack) {
            long cell = arrival.ticks() / grid;
            Node to = new Node(toLot, place, cell, cell == from.cell() ? from.legsInCell() + 1 : 0);
            legs.add(new Leg(from, to));
            unvisited.merge(to, arrival, (one, other) -> {
                exact &= one.ticks() == other.ticks();
                return new Arrival(
                        Math.min(one.ticks(), other.ticks()),
                        Math.max(one.earned(), other.earned()),
                        Math.min(one.tours(), other.tours()));
            });
        }
    }
}
