package dev.egress.models.bep.internal.flow;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variables;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** All buses as one integer flow through a {@link TimeNetwork}. */
public final class BusFlow {
    /** The horizon in the model's unit of time. */
    private static final double SCALE = 1000;

    private final Region region;
    private final TimeNetwork network;
    private final Model model = new Model("buses as a flow over time");
    private final Variables<TimeNetwork.Leg> buses;
    private final Slices<TimeNetwork.Node, TimeNetwork.Leg> leaving;

    public BusFlow(Region region, TimeNetwork network, long horizon) {
        this.region = region;
        this.network = network;
        this.buses = model.variables(
                "buses", network.legs(), leg -> Domain.integer(0, Math.min(region.buses(), region.count(lot(leg)))));
        this.leaving = buses.groupedBy(TimeNetwork.Leg::from);
        var entering = buses.groupedBy(TimeNetwork.Leg::to);
        var fetching = buses.groupedBy(leg -> leg.from().atLot() ? leg.from().place() : -1);
        var unloading = buses.groupedBy(leg -> leg.from().atLot() ? leg.to().place() : -1);
        model.forAll(
                "fleet",
                Indices.upTo(region.depots()),
                depot -> leaving.sum(network.start(depot)).le(region.busesAt(depot)));
        model.forAll(
                "pass",
                entering.groups(),
                node -> node.atLot()
                        ? leaving.sum(node).eq(entering.sum(node))
                        : leaving.sum(node).le(entering.sum(node)));
        model.forAll(
                "fetch", Indices.upTo(region.lots()), lot -> fetching.sum(lot).eq(region.count(lot)));
        model.forAll(
                "room",
                Indices.upTo(region.sinks()),
                sink -> sum(unloading.keys(sink), leg -> buses.get(leg).times(region.size(lot(leg))))
                        .le(region.room(sink)));
        // Any flow will do, but solvers find one, or its absence, much sooner with an objective.
        Expression driving = sum(
                network.legs(),
                leg -> buses.get(leg).times(SCALE * (double) ticks(leg) / (double) Math.max(1, horizon)));
        model.minimize(driving);
        if (!network.isExact()) {
            // The grid shortens single routes, but their sum can be held to the true times.
            model.add("total_time", driving.le((1 + Tolerances.FEASIBILITY) * SCALE * region.buses()));
        }
    }

    public Model model() {
        return model;
    }

    /** Each bus follows the flow for as long as any leaves its node. */
    public BusSchedule schedule(Result result) {
        Map<TimeNetwork.Node, Deque<TimeNetwork.Leg>> unused = new HashMap<>();
        for (TimeNetwork.Leg leg : network.legs()) {
            unused.computeIfAbsent(leg.from(), node -> new ArrayDeque<>())
                    .addAll(Collections.nCopies((int) result.value(buses.get(leg)), leg));
        }
        BusSchedule schedule = new BusSchedule(region);
        for (int bus = 0; bus < region.buses(); bus++) {
            Deque<TimeNetwork.Leg> onward = unused.get(network.start(region.depotOf(bus)));
            while (onward != null && !onward.isEmpty()) {
                TimeNetwork.Leg leg = onward.pop();
                if (leg.from().atLot()) {
                    schedule.add(bus, leg.tour());
                }
                onward = unused.get(leg.to());
            }
        }
        return schedule;
    }

    private static int lot(TimeNetwork.Leg leg) {
        return leg.from().atLot() ? leg.from().place() : leg.to().place();
    }

    private long ticks(TimeNetwork.Leg leg) {
        return region.ticks(
                lot(leg), leg.from().atLot() ? leg.to().place() : leg.from().place());
    }
}
