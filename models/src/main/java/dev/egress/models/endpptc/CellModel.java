package dev.egress.models.endpptc;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellTransmission;
import dev.egress.plugin.Heap;

/** Model (1) over some choices. For a fixed design it is the subproblem on the open links alone. */
final class CellModel {
    private final Model model = new Model("evacuation network design");
    private final DesignVariables design;
    private final CellTransmission traffic;

    CellModel(Choices choices) {
        RoadNetwork network = choices.network();
        long cells = choices.links().stream().mapToLong(Link::cells).sum();
        Heap.require(
                cells,
                5000,
                "the model would have " + cells + " cells over " + network.periods() + " periods",
                "lengthen the step");
        CellNetwork chains = CellNetwork.of(network, choices.links());
        this.design = new DesignVariables(model, choices);
        this.traffic = CellTransmission.on(chains).lanes(design::lanes).addTo(model);
        design.requireFlows(
                link -> traffic.enteringInAll(chains.cellsOf(link).get(0)),
                shelter -> traffic.enteringInAll(chains.cellAt(shelter.node())));
        model.minimize(traffic.vehicleSeconds());
        model.decideFirst(design.binaries());
    }

    Model model() {
        return model;
    }

    DesignVariables design() {
        return design;
    }

    Traffic traffic(Point point) {
        return Traffic.throughCells(
                design.design(point),
                traffic.network(),
                cell -> TrafficPlan.Series.of(traffic.periods(), period -> point.value(traffic.entering(cell, period))),
                cell -> TrafficPlan.Series.of(traffic.periods(), period -> point.value(traffic.leaving(cell, period))));
    }
}
