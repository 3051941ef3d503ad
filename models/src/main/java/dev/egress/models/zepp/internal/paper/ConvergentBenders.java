package dev.egress.models.zepp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.Commodity;
import dev.egress.models.zepp.internal.core.ForestScheduler;
import dev.egress.models.zepp.internal.core.FreeFlow;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.RouteChoice;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.networks.internal.TimeExpandedFlow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Method {@code bc}. Its subproblem (43)-(47) is a maximum flow, whose minimum cut is the Benders cut (48). */
public final class ConvergentBenders {
    public static final RouteBendersOptions DEFAULTS = RouteBendersOptions.iterative(Benders.Cuts.MAGNANTI_WONG);

    private final SearchState state;
    private final Roads roads;
    private final RouteBendersOptions options;
    private final FreeFlow network;
    private final ForestScheduler scheduler;
    private final Model model = new Model("bc");
    private final Commodity everyone;
    private final RouteChoice choice;

    private ConvergentBenders(SearchState state, RouteBendersOptions options) {
        this.options = options;
        this.state = state;
        this.roads = state.roads();
        this.network = new FreeFlow(roads);
        this.scheduler = new ForestScheduler(roads);
        this.choice = RouteChoice.addTo(model, TimeWindows.of(roads));
        this.everyone = choice.windows().commodities().get(0);
    }

    public static void search(SearchState state, RouteBendersOptions options) {
        Scenario scenario = state.roads().scenario();
        if (scenario.convergent()) {
            new ConvergentBenders(state, options).solve();
        } else {
            state.restrictTo("convergent", scenario.withConvergent(true), inner -> search(inner, options));
        }
    }

    private void solve() {
        List<Route> seed = AggregateMaster.tightestRoutes(state, this::offer);
        if (state.isOver()) {
            return;
        }
        Variable saved = model.continuous("saved", 0, (double) roads.scenario().vehicles() + 1);
        model.maximize(saved);
        Map<Variable, Double> core = choice.uses().index().secondsOf(everyone).stream()
                .collect(Collectors.toMap(
                        e -> choice.uses().get(everyone, e),
                        e -> 1.0 / (roads.leaving(e.from()).size() + 1)));
        Solver benders = AggregateMaster.benders(state, options, choice, seed)
                .oracle(saved, this::minimumCut)
                .corePoint(core)
                .build();
        state.timed("set-up", () -> state.relay(state.limits(), state::prove, limits -> benders.solve(model, limits)));
    }

    private void offer(List<Route> routes) {
        state.offer(options.unaided() ? scheduler.scheduleOnly(routes) : scheduler.schedule(routes));
    }

    private Oracle.Reply minimumCut(Point master) {
        long vehicles = roads.scenario().vehicles();
        long unit = Math.min(1L << 36, (1L << 60) / (vehicles + 1));
        double[] open = roads.arcs().stream()
                .mapToDouble(e -> Math.max(0, master.value(choice.uses().getOrZero(everyone, e))))
                .toArray();
        IntToLongFunction capacity = arc -> Math.min(vehicles, roads.widestCapacity(arc));
        TimeExpandedFlow flow =
                network.solve(arc -> (long) (open[arc] * (double) (unit * capacity.applyAsLong(arc))), unit);
        boolean whole =
                Arrays.stream(open).allMatch(value -> Math.abs(value - Math.rint(value)) <= Tolerances.INTEGRALITY);
        if (whole && (double) flow.value() / (double) unit > (double) state.best() + 0.5) {
            offer(choice.routesOf(master));
        }
        long emptied = IntStream.range(0, roads.zoneCount())
                .filter(flow::isSupplyCut)
                .mapToLong(zone -> roads.zone(zone).vehicles())
                .sum();
        return new Oracle.Tangent(sum(roads.arcs(), e -> {
                    int arc = roads.number(e);
                    long cutSteps = network.window(arc).stream()
                            .filter(step -> flow.isCut(arc, step))
                            .count();
                    return choice.uses().getOrZero(everyone, e).times((double) (cutSteps * capacity.applyAsLong(arc)));
                })
                .plus((double) emptied));
    }
}
