package dev.egress.models.zepp.internal.core;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Pairs;
import dev.egress.models.zepp.Commodity;
import dev.egress.plugin.Heap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** The commodities, with the steps at which each can be on an arc and still get out. The time expansion needs no others. */
public final class TimeWindows {
    /** What a flow variable costs in the Java heap, with its rows and their copies. */
    private static final long BYTES_PER_FLOW = 700;

    private final Roads roads;
    private final ToLongFunction<String> latest;
    private final Map<Commodity, ToLongFunction<String>> earliest = new LinkedHashMap<>();
    private final Map<String, Commodity> byOrigin = new HashMap<>();

    private TimeWindows(Roads roads, List<Commodity> commodities) {
        this.roads = roads;
        this.latest = roads.latestPassages();
        for (Commodity commodity : commodities) {
            earliest.put(commodity, roads.earliestArrivals(commodity.zones()));
            commodity.zones().forEach(zone -> byOrigin.put(zone.node(), commodity));
        }
    }

    public static TimeWindows of(Roads roads) {
        return roads.scenario().convergent()
                ? ofEveryone(roads)
                : new TimeWindows(
                        roads,
                        roads.scenario().zones().stream()
                                .map(zone -> new Commodity(zone.node(), List.of(zone)))
                                .toList());
    }

    /** With all zones as one commodity. */
    public static TimeWindows ofEveryone(Roads roads) {
        return new TimeWindows(
                roads, List.of(new Commodity("all", roads.scenario().zones())));
    }

    public Roads roads() {
        return roads;
    }

    public List<Commodity> commodities() {
        return List.copyOf(earliest.keySet());
    }

    public Commodity commodityOf(Zone zone) {
        return Optional.ofNullable(byOrigin.get(zone.node()))
                .orElseThrow(() -> new InputException("there is no zone " + zone));
    }

    /** The commodity's zone at this node, if it has one. */
    public Optional<Zone> zoneAt(Commodity commodity, String node) {
        return commodity.equals(byOrigin.get(node)) ? roads.zoneAt(node) : Optional.empty();
    }

    /** The arcs that each commodity can use. */
    public Pairs<Commodity, Arc> usableArcs() {
        return Pairs.where(
                commodities(), roads.arcs(), (k, e) -> entrySteps(k, e).size() > 0);
    }

    /** The nodes short of safety at which each commodity can be. */
    public Pairs<Commodity, String> junctions() {
        return Pairs.where(
                commodities(), roads.unsafeNodes(), (k, i) -> stepsAt(k, i).size() > 0);
    }

    /** The steps at which a vehicle may enter the arc. A zone's own route never comes back to it. */
    public Steps entrySteps(Commodity commodity, Arc arc) {
        boolean returns =
                commodity.zones().size() == 1 && zoneAt(commodity, arc.to()).isPresent();
        if (returns || roads.widestCapacity(arc) == 0 || latest.applyAsLong(arc.to()) < 0) {
            return Steps.NONE;
        }
        return Steps.between(
                requireNonNull(earliest.get(commodity)).applyAsLong(arc.from()),
                Math.min(roads.lastEntry(arc), latest.applyAsLong(arc.to()) - arc.time()));
    }

    /** Those of any commodity. All share their last step on an arc, so the longest window holds the others. */
    public Steps entrySteps(Arc arc) {
        return earliest.keySet().stream()
                .map(k -> entrySteps(k, arc))
                .max(Comparator.comparingInt(Steps::size))
                .orElseThrow();
    }

    public Steps stepsAt(Commodity commodity, String node) {
        return Steps.between(requireNonNull(earliest.get(commodity)).applyAsLong(node), latest.applyAsLong(node));
    }

    public Steps departureSteps(Zone zone) {
        return Steps.between(0, Math.min(roads.lastDeparture(zone), latest.applyAsLong(zone.node())));
    }

    /** The number of the compact model's flow variables. */
    public long size() {
        return earliest.keySet().stream()
                .mapToLong(k -> roads.arcs().stream()
                        .mapToLong(e -> entrySteps(k, e).size())
                        .sum())
                .sum();
    }

    public void requireRoom() {
        long flows = size();
        Heap.require(
                flows,
                BYTES_PER_FLOW,
                "the compact model would have " + flows + " flow variables",
                "use longer steps, convergent routes or the default method");
    }
}
