package dev.egress.models.zepp;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.plugin.Heap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * The compact model (2)-(11), repaired with the paper's own (15), (28) and (30). Where routes converge, all zones are
 * one commodity, which gives (38) with (43)-(47). The manual lists the departures from the paper.
 */
final class CompactModel {
    /** What a flow variable costs in the Java heap, with its rows and their copies. */
    private static final long BYTES_PER_FLOW = 700;

    private final Roads roads;
    private final Model model = new Model("zepp");
    private final RouteChoice choice;
    private final List<Commodity> commodities;
    private final Variables2<Commodity, Arc> uses;
    private final Variables3<Commodity, Arc, Integer> flow;
    private final Variables2<Zone, Integer> leave;

    private CompactModel(Roads roads, boolean wholeVehicles) {
        this.roads = roads;
        this.commodities = Commodity.allOf(roads);
        requireRoom();
        List<Zone> zones = roads.scenario().zones();
        Map<Zone, Commodity> commodityOf = new HashMap<>();
        commodities.forEach(k -> k.zones().forEach(zone -> commodityOf.put(zone, k)));
        DoubleFunction<Domain> upTo = most -> wholeVehicles ? Domain.integer(0, most) : Domain.continuous(0, most);

        choice = new RouteChoice(model, roads, commodities);
        uses = choice.uses();
        flow = model.variables(
                "flow",
                Triples.of(uses.index(), Commodity::entrySteps),
                (k, e, t) -> upTo.apply((double) roads.widestCapacity(e)));
        leave = model.variables(
                "leave",
                Pairs.of(zones, z -> requireNonNull(commodityOf.get(z)).departureSteps(z)),
                (z, t) -> upTo.apply(z.vehicles()));
        model.maximize(leave.sum());
        model.forAll("demand", zones, z -> leave.sumOverSecond(z).le(z.vehicles()));
        addFlows();
        addCapacities();
    }

    static CompactModel of(Roads roads) {
        CompactModel compact = new CompactModel(roads, true);
        compact.choice.requireContinuity();
        return compact;
    }

    /** The choices of (14)-(15) with the fractional flows of (26)-(33). */
    static CompactModel withFractionalFlows(Roads roads) {
        return new CompactModel(roads, false);
    }

    /** Method {@code mip}. */
    static void search(Ledger ledger, boolean greedyStart) {
        if (greedyStart) {
            ledger.offer(Schedule.greedy(ledger.roads()));
        }
        improve(ledger);
    }

    /** Solves the model from the best plan so far, which may reverse arcs only if routes converge. */
    static void improve(Ledger ledger) {
        if (ledger.isOver()) {
            return;
        }
        CompactModel compact = of(ledger.roads());
        SolveOptions.Builder limits = ledger.watching(saved -> saved, bound -> bound);
        if (ledger.best() > 0) {
            limits.start(compact.valuesOf(ledger.schedule()));
        }
        Result result = ledger.solver()
                .solve(compact.model, limits.timeLimit(ledger.secondsLeft()).build());
        ledger.absorb(result.summary());
        ledger.lowerBoundTo(result.bound());
        if (result.hasSolution()) {
            ledger.offer(compact.scheduleOf(result));
        }
    }

    private void addFlows() {
        Map<String, Zone> zoneAt =
                roads.scenario().zones().stream().collect(Collectors.toMap(Zone::node, zone -> zone));
        model.forAll("conserve", Triples.of(choice.junctions(), Commodity::stepsAt), (k, i, t) -> {
            Zone zone = zoneAt.get(i);
            Expression starting =
                    zone != null && k.zones().contains(zone) ? leave.getOrZero(zone, t) : Expressions.constant(0);
            return sum(roads.entering(i), e -> flow.getOrZero(k, e, t - e.time()))
                    .plus(starting)
                    .eq(sum(roads.leaving(i), e -> flow.getOrZero(k, e, t)));
        });
        model.forAll(
                "onRoute",
                flow.index(),
                (k, e, t) -> flow.get(k, e, t).le(uses.get(k, e).times((double) roads.widestCapacity(e))));
    }

    private void addCapacities() {
        if (roads.scenario().convergent()) {
            return;
        }
        // All commodities share their last step on an arc, so the longest window holds the others.
        Pairs<Arc, Integer> entries = Pairs.of(
                roads.arcs(),
                e -> commodities.stream()
                        .map(k -> k.entrySteps(e))
                        .max(Comparator.comparingInt(Steps::size))
                        .orElseThrow());
        model.forAll(
                "capacity",
                entries,
                (e, t) -> flow.sumOverFirst(e, t).le(choice.lanes().capacity(e)));
    }

    /** The number of flow variables. */
    static long size(Roads roads) {
        return Commodity.allOf(roads).stream()
                .mapToLong(k -> roads.arcs().stream()
                        .mapToLong(e -> k.entrySteps(e).size())
                        .sum())
                .sum();
    }

    private void requireRoom() {
        long flows = size(roads);
        Heap.require(
                flows,
                BYTES_PER_FLOW,
                "the compact model would have " + flows + " flow variables",
                "use longer steps, convergent routes or the default method");
    }

    RouteChoice choice() {
        return choice;
    }

    Model model() {
        return model;
    }

    private Schedule scheduleOf(Point solution) {
        Schedule schedule = new Schedule(roads);
        for (Route route : choice.routesOf(solution)) {
            schedule.send(route, step ->
                    (int) Math.round(solution.value(leave.getOrZero(roads.zone(route.zone()), step))));
        }
        schedule.closeGaps();
        return schedule;
    }

    /** Values for all the variables, with every contested road open both ways. */
    private Map<Variable, Double> valuesOf(Schedule schedule) {
        Map<Variable, Double> values = new HashMap<>();
        model.variables().forEach(variable -> values.put(variable, 0.0));
        choice.lanes().keeps().forEach(variable -> values.put(variable, 1.0));
        for (Commodity commodity : commodities) {
            for (Zone zone : commodity.zones()) {
                for (Plan.Departure departure : schedule.departures(zone)) {
                    values.put(leave.get(zone, departure.step()), (double) departure.vehicles());
                    int step = departure.step();
                    for (Arc arc : schedule.route(zone)) {
                        values.put(uses.get(commodity, arc), 1.0);
                        values.merge(flow.get(commodity, arc, step), (double) departure.vehicles(), Double::sum);
                        step += arc.time();
                    }
                }
            }
        }
        return values;
    }
}
