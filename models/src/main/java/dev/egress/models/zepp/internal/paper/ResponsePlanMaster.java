package dev.egress.models.zepp.internal.paper;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Slices;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.zepp.internal.core.Curves;
import dev.egress.models.zepp.internal.core.Exits;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.Steps;
import dev.egress.models.zepp.internal.core.TimeResponsePlan;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Method {@code cg}: branch-and-price over {@link TimeResponsePlan}s, with the master (74)-(77) and (88)-(91). */
public final class ResponsePlanMaster {
    /** The heuristic pricer is the exact one, stopped after this many partial routes. */
    private static final int QUICK_NODES = 256;

    /** What a capacity row costs in the Java heap, with its copies. */
    private static final long BYTES_PER_ROW = 1000;

    private final SearchState state;
    private final Roads roads;
    private final Curves curves;
    private final ColumnGenerationOptions options;
    private final Model model = new Model("responsePlans");
    private final List<Steps> windows;
    private final List<List<Constraint>> capacities = new ArrayList<>();

    /** For the closing integer program, which only an unaided run has. */
    private final Set<TimeResponsePlan> generated = Collections.synchronizedSet(new LinkedHashSet<>());

    /** What a vehicle loses by arriving a step later. All vehicles together lose less than half of one. */
    private final double delayCost;

    public ResponsePlanMaster(SearchState state, ColumnGenerationOptions options) {
        this.state = state;
        this.roads = state.roads();
        this.curves = new Curves(roads);
        this.options = options;
        this.windows = roads.arcs().stream()
                .map(TimeWindows.ofEveryone(roads)::entrySteps)
                .toList();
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
        Lanes lanes = Lanes.addTo(model, roads, roads.arcs());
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

    public static void search(SearchState state, ColumnGenerationOptions options) {
        Scenario scenario = state.roads().scenario();
        if (scenario.nonPreemptive() && options.unaided()) {
            ResponsePlanMaster master = new ResponsePlanMaster(state, options);
            master.solve(List.of(), AggregateMaster.SEARCH_SHARE * state.secondsLeft());
            master.chooseAmongGenerated();
        } else if (scenario.nonPreemptive()) {
            state.boundByFreeFlow();
            new ResponsePlanMaster(state, options).solve(List.of(), Double.POSITIVE_INFINITY);
        } else {
            state.restrictTo("non-preemptive", scenario.withNonPreemptive(true), inner -> search(inner, options));
        }
    }

    /** Starts from these plans, which fit together. Returns whether more time could help. */
    public boolean solve(List<TimeResponsePlan> start, double seconds) {
        BranchAndPrice.Builder<TimeResponsePlan> search =
                BranchAndPrice.<TimeResponsePlan>builder(model).branching(this::splitZones);
        for (int number = 0; number < roads.zoneCount(); number++) {
            int zone = number;
            search.family(Family.<TimeResponsePlan>exactly(1, prices -> price(zone, prices, Long.MAX_VALUE))
                    .withHeuristic(prices -> price(zone, prices, QUICK_NODES))
                    .withInitial(Stream.concat(
                                    Stream.of(TimeResponsePlan.nobody(zone)),
                                    start.stream().filter(responsePlan -> responsePlan.zone() == zone))
                            .map(this::column)
                            .toList()));
        }
        if (options.unaided()) {
            search.options(new PricingOptions(false, false, false, 1));
        }
        if (!options.earlyArrivals()) {
            search.wholeObjective();
        }
        double mostDelay =
                delayCost * roads.horizon() * (double) roads.scenario().vehicles();
        if (state.options().verbose() || !state.options().nativeOptions().isEmpty()) {
            state.note("The backend's log and options do not apply to branch-and-price.");
        }
        SolveOptions.Builder limits = state.promising(state.limitsOfOwnSearch(), gain -> Math.ceil(gain - 1e-6))
                .timeLimit(Math.min(seconds, state.secondsLeft()));
        if (!options.branching() || options.unaided()) {
            limits.nodeLimit(1);
        }
        BranchAndPrice.Found<TimeResponsePlan> solved = state.relay(
                limits,
                bound -> state.prove(bound + mostDelay),
                relayed -> search.build().solve(state.solver(), relayed),
                found -> found.result().summary());
        state.offer(curves.schedule(
                solved.columns().stream().map(use -> use.column().content()).toList()));
        return solved.result().stopReason() == StopReason.TIME_LIMIT;
    }

    /** The paper's last step: the master over the generated plans, as an integer program. Its bound holds for those alone. */
    private void chooseAmongGenerated() {
        if (state.isOver()) {
            return;
        }
        Variables<TimeResponsePlan> chosen = model.binaries("chosen", List.copyOf(generated));
        for (TimeResponsePlan responsePlan : chosen.keys()) {
            Column<TimeResponsePlan> column = column(responsePlan);
            Variable variable = chosen.get(responsePlan);
            variable.setCost(column.cost());
            column.entries().forEach((row, entry) -> row.setCoefficient(variable, entry));
        }
        Slices<Integer, TimeResponsePlan> byZone = chosen.groupedBy(TimeResponsePlan::zone);
        model.forAll("onePlan", byZone.groups(), zone -> byZone.sum(zone).le(1));
        Result result = state.solve(
                "integer master",
                () -> state.solver().solve(model, state.limits().build()));
        if (result.hasSolution()) {
            state.offer(curves.schedule(chosen.keys().stream()
                    .filter(responsePlan -> result.isOne(chosen.get(responsePlan)))
                    .toList()));
        }
    }

    private Column<TimeResponsePlan> column(TimeResponsePlan responsePlan) {
        int[] counts = curves.departures(responsePlan);
        Route route = responsePlan.route();
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        double gain = 0;
        for (int at = 0; route != null && at < counts.length; at++) {
            int step = responsePlan.start() + at;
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
        return new Column<>(responsePlan, gain, entries);
    }

    private List<Column<TimeResponsePlan>> price(int zone, Prices<TimeResponsePlan> prices, long mostNodes) {
        List<BranchingRestriction> restrictions = prices.restrictions().stream()
                .map(BranchingRestriction.class::cast)
                .filter(rule -> rule.zone() == zone)
                .toList();
        Set<Integer> closed = restrictions.stream()
                .flatMap(rule -> rule.closedArcs().stream())
                .collect(Collectors.toSet());
        ArcDuals duals =
                new ArcDuals(roads, dualsOf(prices), closed, step -> -prices.costWeight() * (1 - delayCost * step));
        List<TimeResponsePlan> found = new ArrayList<>();
        double threshold = -prices.familyPrice();
        if (threshold < 0 && restrictions.stream().allMatch(BranchingRestriction::mayStay)) {
            found.add(TimeResponsePlan.nobody(zone));
            threshold = 0;
        }
        Countdown clock = new Countdown(prices.limits().build());
        found.addAll(new ResponsePlanPricer(roads, zone, curves.of(zone), duals, restrictions)
                .run(threshold, nodes -> nodes >= mostNodes || clock.isUsedUp()));
        List<TimeResponsePlan> best = found.subList(Math.max(0, found.size() - 2), found.size());
        if (options.unaided()) {
            generated.addAll(best);
        }
        return best.stream().map(this::column).toList();
    }

    private double[][] dualsOf(Prices<TimeResponsePlan> prices) {
        double[][] duals = new double[windows.size()][0];
        for (int arc = 0; arc < duals.length; arc++) {
            Steps window = windows.get(arc);
            for (int step = window.last(); step >= window.first(); step--) {
                double dual = -prices.of(capacities.get(arc).get(step - window.first()));
                if (dual > 0) {
                    duals[arc] = duals[arc].length == 0 ? new double[step + 1] : duals[arc];
                    duals[arc][step] = dual;
                }
            }
        }
        return duals;
    }

    /** Separates the two largest plans of each zone that is split. Zones with the most vehicles at stake come first. */
    private List<BranchingRule.Branching<TimeResponsePlan>> splitZones(MasterSolution<TimeResponsePlan> solution) {
        return solution.columns().stream()
                .sorted(Comparator.comparingDouble(use -> -use.value()))
                .collect(Collectors.groupingBy(MasterSolution.Use::family, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(uses ->
                        uses.size() > 1 && MasterSolution.fraction(uses.get(0).value()) > 0)
                .sorted(Comparator.comparingDouble(uses ->
                        -uses.get(1).value() * roads.zone(uses.get(0).family()).vehicles()))
                .map(uses -> new BranchingRule.Branching<>(BranchingRestriction.separating(
                        roads,
                        uses.get(0).column().content(),
                        uses.get(1).column().content())))
                .toList();
    }
}
