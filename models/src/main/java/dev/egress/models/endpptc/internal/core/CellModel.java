package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellTransmission;
import dev.egress.plugin.Heap;
import java.util.List;
import java.util.OptionalDouble;

/** Model (1) over some choices. For a fixed design it is the subproblem on the open links alone. */
public final class CellModel {
    private final Model model = new Model("evacuation network design");
    private final DesignVariables design;
    private final CellTransmission traffic;

    public CellModel(Choices choices) {
        CellNetwork chains = cellsOf(choices.network(), choices.links());
        this.design = new DesignVariables(model, choices);
        this.traffic = CellTransmission.on(chains).lanes(design::lanes).addTo(model);
        design.requireFlows(
                link -> traffic.enteringInAll(chains.cellsOf(link).get(0)),
                shelter -> traffic.enteringInAll(chains.cellAt(shelter.node())));
        model.minimize(traffic.vehicleSeconds());
    }

    /** Refuses links that have too many cells for a model. */
    public static CellNetwork cellsOf(RoadNetwork network, List<Link> links) {
        long cells = links.stream().mapToLong(Link::cells).sum();
        Heap.require(
                cells,
                5000,
                "the model would have " + cells + " cells over " + network.periods() + " periods",
                "lengthen the step");
        return CellNetwork.of(network, links);
    }

    /** Offers a design's best traffic, from the cells of its open links. Returns its cost, if it has any. */
    public static OptionalDouble drive(SearchState state, Choices design) {
        return state.unlessStopped(() -> new CellModel(design))
                .map(cells -> {
                    Result result = state.tracker()
                            .absorb(state.solver()
                                    .solve(
                                            cells.model,
                                            state.tracker().remaining().build()));
                    return result.status() == Status.OPTIMAL
                            ? state.offer(cells.traffic(result))
                            : OptionalDouble.empty();
                })
                .orElseGet(OptionalDouble::empty);
    }

    /** Solves it over choices that hold an optimum. */
    public static void solve(SearchState state, Choices choices) {
        state.unlessStopped(() -> new CellModel(choices))
                .ifPresent(cells -> state.solveForBound(
                                "cells", state.solver(), cells.model, state.incumbentIn(cells.design))
                        .map(cells::traffic)
                        .ifPresent(state::offer));
    }

    public Model model() {
        return model;
    }

    public DesignVariables design() {
        return design;
    }

    public Traffic traffic(Point point) {
        return Traffic.throughCells(design.design(point), traffic, point);
    }
}
