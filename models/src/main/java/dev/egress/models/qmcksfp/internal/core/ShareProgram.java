package dev.egress.models.qmcksfp.internal.core;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The largest share of all demands that arrives by a horizon on the ways added so far, as a linear program. Only
 * an arc that its ways could overfill has rows.
 */
public final class ShareProgram implements AutoCloseable {
    private final Network network;
    private final int horizon;
    private final Model model = new Model("largest share");
    private final Session session;
    private final Variable share;
    private final Constraints<Integer> demands;
    private final Map<FlowPath, List<Variable>> leaving = new LinkedHashMap<>();
    private final Map<ArcStep, Constraint> capacities = new HashMap<>();
    private final Map<Integer, Map<Integer, List<Variable>>> unwatched = new HashMap<>();

    private final double[] mostInflow;
    private long entries;

    public ShareProgram(Network network, int horizon, double mostShare, Solver solver) {
        this.network = network;
        this.horizon = horizon;
        this.mostInflow = new double[network.graph().arcCount()];
        this.share = model.continuous("share", 0, mostShare);
        this.demands = model.forAll(
                "demand",
                network.commodities(),
                h -> share.times(network.demand(h)).le(0));
        // In units of flow, so that the prices are of about the size of one.
        model.maximize(share.times(
                network.commodities().stream().mapToDouble(network::demand).sum()));
        this.session = solver.open(model);
    }

    public Model model() {
        return model;
    }

    /** Returns the new variables, one for each step at which something can leave. */
    public List<Variable> add(FlowPath way) {
        if (leaving.containsKey(way)) {
            return List.of();
        }
        entries += (long) way.departureCount(horizon) * (2 + way.legs());
        Heap.require(entries, 300, "the linear program would have " + entries + " coefficients", "use longer steps");
        List<Variable> own = way.departures(horizon).stream()
                .map(step -> model.nonNegative("leave"))
                .toList();
        leaving.put(way, own);
        own.forEach(variable -> demands.get(way.commodity()).setCoefficient(variable, -1));
        for (int leg = 0; leg < way.legs(); leg++) {
            int arc = way.arc(leg);
            Map<Integer, List<Variable>> entering = unwatched.computeIfAbsent(arc, key -> new TreeMap<>());
            for (int step = 0; step < own.size(); step++) {
                entering.computeIfAbsent(step + way.offset(leg), key -> new ArrayList<>())
                        .add(own.get(step));
            }
            mostInflow[arc] += way.bottleneck();
            if (mostInflow[arc] >= network.capacity(arc)) {
                entering.forEach((step, variables) -> {
                    Constraint row = capacities.computeIfAbsent(
                            new ArcStep(arc, step),
                            entry -> model.add(
                                    "capacity", Expressions.constant(0).le(network.capacity(arc))));
                    variables.forEach(variable -> row.setCoefficient(variable, 1));
                });
                entering.clear();
            }
        }
        return own;
    }

    public Result solve(SolveOptions limits) {
        return session.solve(limits);
    }

    public double share(Result optimum) {
        return optimum.value(share);
    }

    public double unitWorth(int commodity, Result optimum) {
        return optimum.dual(demands.get(commodity));
    }

    public ArcPrices prices(Result optimum) {
        ArcPrices prices = new ArcPrices(network, horizon);
        capacities.forEach((entry, row) -> prices.set(entry, optimum.dual(row)));
        return prices;
    }

    public Flows flows(Result optimum) {
        Flows flows = new Flows(network);
        leaving.forEach((way, variables) -> IntStream.range(0, variables.size())
                .forEach(step -> flows.add(way, step, optimum.value(variables.get(step)))));
        return flows;
    }

    @Override
    public void close() {
        session.close();
    }
}
