package dev.egress.models.endpptc.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellTransmission;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.SearchState;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import dev.egress.models.endpptc.internal.core.Traffic;
import dev.egress.plugin.Heap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Algorithm A2: a design's traffic, a few periods at a time. Each link and shelter gets at most what the master sends there. */
final class RollingHorizon {
    /** The master's flows hold only to a solver's tolerance. */
    private static final double LEEWAY = 1e-8;

    private final SearchState state;
    private final Choices design;
    private final CellNetwork cells;
    private final double[] inside;
    private final double[][] entered;
    private final double[][] left;
    private final Map<CellNetwork.Cell, Double> quota = new LinkedHashMap<>();

    RollingHorizon(
            SearchState state,
            Choices design,
            ToDoubleFunction<Link> carried,
            ToDoubleFunction<RoadNetwork.Shelter> sheltered) {
        RoadNetwork network = state.network();
        this.state = state;
        this.design = design;
        this.cells = CellNetwork.of(network, design.links());
        Heap.require(
                (long) cells.cells().size() * network.periods(),
                100,
                "the plan would have " + cells.cells().size() + " cells over " + network.periods() + " periods",
                "lengthen the step");
        this.inside = new double[cells.cells().size()];
        this.entered = new double[inside.length][network.periods() + 1];
        this.left = new double[inside.length][network.periods() + 1];
        network.sources().forEach(source -> inside[cells.cellAt(source.node()).number()] = source.vehicles());
        design.links().forEach(link -> quota.put(cells.cellsOf(link).get(0), carried.applyAsDouble(link)));
        network.shelters()
                .forEach(shelter -> quota.put(cells.cellAt(shelter.node()), sheltered.applyAsDouble(shelter)));
    }

    /** Empty if some vehicles are still under way at the horizon, or a limit stops it. */
    Optional<Traffic> drive(int firstWindow, int window) {
        int last = TimeGraph.lastHorizon(state.network());
        int done = 0;
        for (int length = firstWindow; underWay() > 1e-7; ) {
            int periods = Math.min(length, last - done);
            if (periods < 1 || state.isOver()) {
                return Optional.empty();
            }
            // A first window in which nobody arrives is made longer, not kept.
            boolean kept = advance(done, periods, done > 0 || periods == last);
            done += kept ? periods : 0;
            length = kept ? window : length + window;
            if (!kept && done > 0) {
                return Optional.empty();
            }
        }
        return Optional.of(Traffic.throughCells(
                design,
                cells,
                cell -> TrafficPlan.Series.of(last, period -> entered[cell.number()][period]),
                cell -> TrafficPlan.Series.of(last, period -> left[cell.number()][period])));
    }

    private double underWay() {
        return cells.cells().stream()
                .filter(cell -> !cell.isShelter())
                .mapToDouble(cell -> inside[cell.number()])
                .sum();
    }

    /** Solves (A15) for the periods after those that are done. Returns whether it kept the solution. */
    private boolean advance(int done, int periods, boolean evenWithoutArrivals) {
        Model model = new Model("some periods of traffic");
        CellTransmission traffic = CellTransmission.on(cells)
                .periods(periods + 1)
                .mustClear(false)
                .initially(cell -> cell.isShelter() ? 0 : inside[cell.number()])
                .lanes(link -> Expressions.constant(design.mostLanes(link)))
                .addTo(model);
        model.forAll(
                "quota",
                quota.keySet(),
                cell -> traffic.enteringInAll(cell).le(Math.max(0, quota.getOrDefault(cell, 0.0)) + LEEWAY));
        List<Integer> window = IntStream.rangeClosed(1, periods).boxed().toList();
        List<CellNetwork.Cell> shelters =
                cells.cells().stream().filter(CellNetwork.Cell::isShelter).toList();
        double horizon = state.network().periods();
        Expression stranded =
                sum(cells.cells(), cell -> traffic.vehicles(cell, periods + 1).times(cell.isShelter() ? 0 : horizon));
        Expression arrivals = sum(
                shelters,
                window,
                (cell, period) -> traffic.entering(cell, period).times(done + period + 1.0));
        model.minimize(stranded.plus(arrivals)
                .minus(sum(cells.cells(), traffic::enteringInAll).times(horizon)));
        Result result = state.solver().solve(model, state.tracker().remaining().build());
        if (!result.hasSolution()
                || !(evenWithoutArrivals || result.value(sum(shelters, traffic::enteringInAll)) > 1e-6)) {
            return false;
        }
        for (CellNetwork.Cell cell : cells.cells()) {
            for (int period : window) {
                entered[cell.number()][done + period] = result.value(traffic.entering(cell, period));
                left[cell.number()][done + period] = result.value(traffic.leaving(cell, period));
            }
            inside[cell.number()] = Math.max(0, result.value(traffic.vehicles(cell, periods + 1)));
        }
        quota.replaceAll((cell, vehicles) -> vehicles - result.value(traffic.enteringInAll(cell)));
        return true;
    }
}
