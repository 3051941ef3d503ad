package dev.egress.models.zepp;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.StopReason;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Method {@code cg}: branch-and-price over {@link Dispatch}es, with the master (74)-(77) and (88)-(91). */
final class DispatchMaster {
    /** The heuristic pricer is the exact one, stopped after this many partial routes. */
    private static final int QUICK_NODES = 256;

    /** What a capacity row costs in the Java heap, with its copies. */
    private static final long BYTES_PER_ROW = 1000;

    private final Ledger ledger;
    private final Roads roads;
    private final Curves curves;
    private final DispatchOptions options;
    private final Model model = new Model("dispatches");
    private final List<Steps> windows;
    private final List<List<Constraint>> capacities = new ArrayList<>();

    /** What a vehicle loses by arriving a step later. All vehicles together lose less than half of one. */
    private final double delayCost;

    DispatchMaster(Ledger ledger, DispatchOptions options) {
        this.ledger = ledger;
        this.roads = ledger.roads();
        this.curves = new Curves(roads);
        this.options = options;
        this.windows =
                roads.arcs().stream().map(Commodity.everyone(roads)::entrySteps).toList();
        long rows = windows.stream().mapToLong(Steps::size).sum();
        Heap.require(rows, BYTES_PER_ROW, "the master would have " + rows + " rows", "use longer steps");
        double penalty = Math.max(
                100.0
                        * roads.scenario().zones().stream()
                                .mapToInt(Scenario.Zone::vehicles)
                                .max()
                                .orElseThrow(),
                2.0 * roads.scenario().vehicles() + 1);
        this.delayCost = options.earlyArrivals() ? 1 / (penalty * (roads.horizon() + 1)) : 0;

        model.maximize(Expressions.constant(0));
        Lanes lanes = new Lanes(model, roads, roads.arcs());
        Exits exits = new Exits(model, roads.scenario().convergent() ? roads.arcs() : List.of());
        for (Scenario.Arc arc : roads.arcs()) {
            Expression room = roads.scenario().convergent()
                    ? exits.isTaken(arc).times((double) roads.widestCapacity(arc))
                    : lanes.capacity(arc);
            capacities.add(windows.get(roads.number(arc)).stream()
                    .mapToObj(step ->
                            model.add("capacity", Expressions.constant(0).le(room)))
                    .toList());
        }
    }

    static void search(Ledger ledger, DispatchOptions options) {
        Scenario scenario = ledger.roads().scenario();
        if (scenario.nonPreemptive()) {
            ledger.boundByFreeFlow();
            new DispatchMaster(ledger, options).solve(List.of(), Double.POSITIVE_INFINITY);
        } else {
            ledger.restrictTo("non-preemptive", scenario.withNonPreemptive(true), inner -> search(inner, options));
        }
    }

    /** Starts from these plans, which fit together. Returns whether more time could help. */
    boolean solve(List<Dispatch> start, double seconds) {
        BranchAndPrice.Builder<Dispatch> search =
                BranchAndPrice.<Dispatch>builder(model).branching(this::splitZones);
        for (int number = 0; number < roads.zoneCount(); number++) {
            int zone = number;
            search.family(Family.<Dispatch>exactly(1, prices -> price(zone, prices, Long.MAX_VALUE))
                    .withHeuristic(prices -> price(zone, prices, QUICK_NODES))
                    .withInitial(Stream.concat(
                                    Stream.of(Dispatch.nobody(zone)),
                                    start.stream().filter(dispatch -> dispatch.zone() == zone))
                            .map(this::column)
                            .toList()));
        }
        if (!options.earlyArrivals()) {
            search.wholeObjective();
        }
        double mostDelay =
                delayCost * roads.horizon() * (double) roads.scenario().vehicles();
        SolveOptions.Builder limits = ledger.watchingOwnSearch(
                        gain -> Math.ceil(gain - 1e-6), bound -> bound + mostDelay)
                .timeLimit(Math.min(seconds, ledger.secondsLeft()));
        if (!options.branching()) {
            limits.nodeLimit(1);
        }
        BranchAndPrice.Found<Dispatch> solved = search.build().solve(ledger.solver(), limits.build());
        ledger.absorb(solved.result().summary());
        ledger.lowerBoundTo(solved.result().bound() + mostDelay);
        ledger.offer(curves.schedule(
                solved.columns().stream().map(use -> use.column().content()).toList()));
        return solved.result().stopReason() == StopReason.TIME_LIMIT;
    }

    private Column<Dispatch> column(Dispatch dispatch) {
        int[] counts = curves.departures(dispatch);
        Route route = dispatch.route();
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        double gain = 0;
        for (int at = 0; route != null && at < counts.length; at++) {
            int step = dispatch.start() + at;
            gain += counts[at] * (1 - delayCost * (step + route.duration()));
            for (int leg = 0; counts[at] > 0 && leg < route.legs(); leg++) {
                entries.put(
                        capacities
                                .get(route.arc(leg))
                                .get(step
                                        + route.offset(leg)
                                        - windows.get(route.arc(leg)).first()),
                        (double) counts[at]);
            }
        }
        return new Column<>(dispatch, gain, entries);
    }

    private List<Column<Dispatch>> price(int zone, Prices<Dispatch> prices, long mostNodes) {
        List<Narrowing> narrowings = prices.restrictions().stream()
                .map(Narrowing.class::cast)
                .filter(rule -> rule.zone() == zone)
                .toList();
        Set<Integer> closed =
                narrowings.stream().flatMap(rule -> rule.closedArcs().stream()).collect(Collectors.toSet());
        Tolls tolls = new Tolls(roads, tollsOf(prices), closed, step -> -prices.costWeight() * (1 - delayCost * step));
        List<Dispatch> found = new ArrayList<>();
        double threshold = -prices.familyPrice();
        if (threshold < 0 && narrowings.stream().allMatch(Narrowing::mayStay)) {
            found.add(Dispatch.nobody(zone));
            threshold = 0;
        }
        Countdown clock = new Countdown(prices.limits().build());
        found.addAll(new DispatchSearch(roads, zone, curves.of(zone), tolls, narrowings)
                .run(threshold, nodes -> nodes >= mostNodes || clock.isUsedUp()));
        return found.subList(Math.max(0, found.size() - 2), found.size()).stream()
                .map(this::column)
                .toList();
    }

    private double[][] tollsOf(Prices<Dispatch> prices) {
        double[][] tolls = new double[windows.size()][0];
        for (int arc = 0; arc < tolls.length; arc++) {
            Steps window = windows.get(arc);
            for (int step = window.last(); step >= window.first(); step--) {
                double toll = -prices.of(capacities.get(arc).get(step - window.first()));
                if (toll > 0) {
                    tolls[arc] = tolls[arc].length == 0 ? new double[step + 1] : tolls[arc];
                    tolls[arc][step] = toll;
                }
            }
        }
        return tolls;
    }

    /** Separates the two largest plans of each zone that is split. Zones with the most vehicles at stake come first. */
    private List<BranchingRule.Branching<Dispatch>> splitZones(MasterSolution<Dispatch> solution) {
        return solution.columns().stream()
                .sorted(Comparator.comparingDouble(use -> -use.value()))
                .collect(Collectors.groupingBy(MasterSolution.Use::family, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(uses ->
                        uses.size() > 1 && MasterSolution.fraction(uses.get(0).value()) > 0)
                .sorted(Comparator.comparingDouble(uses ->
                        -uses.get(1).value() * roads.zone(uses.get(0).family()).vehicles()))
                .map(uses -> new BranchingRule.Branching<>(Narrowing.separating(
                        roads,
                        uses.get(0).column().content(),
                        uses.get(1).column().content())))
                .toList();
    }
}
