package dev.egress.models.endpptc;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.RoadNetwork.Shelter;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.cells.CellNetwork;
import dev.egress.models.cells.CellTransmission;
import dev.egress.models.endpptc.internal.core.CellModel;
import dev.egress.models.endpptc.internal.core.PlanMapping;
import dev.egress.models.endpptc.internal.paper.VariantBenders;
import dev.egress.models.internal.Edits;
import dev.egress.plugin.Formulation;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Model (1) of Moreno, Bélanger, Cherkesly and Rancourt. This class has the design and what ties it to the traffic, (1j)-(1p).
 * The cells' rules (1b)-(1i) and (1q) are those of {@link #traffic}. In the paper's letters, i is a shelter, e a link and l its lanes.
 */
public final class EndpptcFormulation implements Formulation<RoadNetwork, TrafficPlan> {
    private final RoadNetwork network;
    private final Model model = new Model("evacuation network design");
    private final List<Link> links;
    private final CellNetwork cells;

    private final Variables<Shelter> opens;
    private final Variables2<Link, Integer> runs;
    private final CellTransmission traffic;

    private final Constraint shelterLimit;
    private final Constraints<Link> oneDirection;
    private final Constraint contraflowLimit;
    private final Constraints<Link> linkMinimum;
    private final Constraints<Shelter> shelterRoom;
    private final Constraints<Shelter> shelterMinimum;
    private final Edits edits;

    private EndpptcFormulation(RoadNetwork network) {
        this.network = network;
        this.links = network.links();
        this.cells = CellModel.cellsOf(network, links);
        List<Shelter> shelters = network.shelters();

        opens = model.binaries("Z", shelters);
        // (1o) is in the range of l.
        runs = model.binaries("L", Pairs.of(links, e -> Indices.rangeClosed(1, e.mostLanes())));

        // (1m)
        shelterLimit = model.add("shelters", opens.sum().le(network.maxShelters()));
        // (1n)
        oneDirection = model.forAll(
                "one_direction",
                links.stream().filter(e -> !e.reversed()).toList(),
                e -> isOpen(e).plus(isOppositeOpen(e)).between(0, 1));
        // (1p)
        contraflowLimit =
                model.add("contraflow", sum(links, this::hasContraflow).le(network.maxContraflowLinks()));
        // (1b)-(1i), (1q)
        traffic = CellTransmission.on(cells).lanes(this::lanes).addTo(model);
        // (1k)
        linkMinimum = model.forAll(
                "link_minimum",
                network.minLinkFlow() > 0 ? links : List.of(),
                e -> carried(e).ge(isOpen(e).times(network.minLinkFlow())));
        // (1j). No shelter gets more than all vehicles, and a larger number would only serve as a big M.
        shelterRoom = model.forAll(
                "shelter_room",
                shelters,
                i -> sheltered(i).le(opens.get(i).times(Math.min(i.capacity(), network.vehicles()))));
        // (1l)
        shelterMinimum = model.forAll(
                "shelter_minimum", shelters, i -> sheltered(i).ge(opens.get(i).times(network.minShelterFlow())));
        // (1a)
        model.minimize(objective());

        Stream.of(opens, runs).forEach(model::decideFirst);
        edits = new Edits(model);
    }

    public static EndpptcFormulation of(RoadNetwork network) {
        return new EndpptcFormulation(network);
    }

    private Expression isOppositeOpen(Link e) {
        return network.roads().get(e.road()).oneWay() ? sum() : isOpen(network.link(e.road(), !e.reversed()));
    }

    /** Z(i): whether the shelter opens. */
    public Variables<Shelter> opens() {
        return opens;
    }

    /** L(l, e): whether the link is open with this many lanes. */
    public Variables2<Link, Integer> runs() {
        return runs;
    }

    /** The vehicles X and the moves Y of the cells, with their constraints. */
    public CellTransmission traffic() {
        return traffic;
    }

    /** One if the link is open. */
    public Expression isOpen(Link link) {
        return runs.sumOverSecond(link);
    }

    /** The lanes that the link runs, or zero. */
    public Expression lanes(Link link) {
        return sum(runs.index().secondsOf(link), l -> runs.get(link, l).times(l));
    }

    /** One if the link borrows lanes from the other direction. */
    public Expression hasContraflow(Link link) {
        return sum(Indices.rangeClosed(link.lanes() + 1, link.mostLanes()), l -> runs.get(link, l));
    }

    /** The vehicles that enter the link over all periods. */
    public Expression carried(Link link) {
        return traffic.enteringInAll(cells.cellsOf(link).get(0));
    }

    /** The vehicles that end at the shelter. */
    public Expression sheltered(Shelter shelter) {
        return traffic.enteringInAll(cells.cellAt(shelter.node()));
    }

    /** (1j): a shelter takes at most its capacity, and a closed one nobody. */
    public Constraints<Shelter> shelterRoom() {
        return shelterRoom;
    }

    /** (1k): an open link carries its minimum. The family is empty if that is zero. */
    public Constraints<Link> linkMinimum() {
        return linkMinimum;
    }

    /** (1l): an open shelter gets its minimum. */
    public Constraints<Shelter> shelterMinimum() {
        return shelterMinimum;
    }

    /** (1m): at most K shelters open. */
    public Constraint shelterLimit() {
        return shelterLimit;
    }

    /** (1n): a road runs in at most one direction. Its key is the link in the direction in which the road is written. */
    public Constraints<Link> oneDirection() {
        return oneDirection;
    }

    /** (1p): at most E links have contraflow. */
    public Constraint contraflowLimit() {
        return contraflowLimit;
    }

    /**
     * The Benders decomposition of section 4 with the strengthened master, for the model as it is when it is solved. The master
     * decides the design, and any binaries that you have added.
     */
    public Solver benders(Solver backend) {
        return edits.benders(backend, first -> VariantBenders.on(backend, this, edits, first));
    }

    @Override
    public EndpptcProblem problem() {
        return new EndpptcProblem();
    }

    @Override
    public RoadNetwork instance() {
        return network;
    }

    @Override
    public Model model() {
        return model;
    }

    /** (1a), in vehicle-seconds. */
    @Override
    public Expression objective() {
        return traffic.vehicleSeconds();
    }

    @Override
    public TrafficPlan planOf(Point solution) {
        return new PlanMapping(this).trafficOf(solution).plan();
    }

    @Override
    public Map<Variable, Double> startOf(TrafficPlan plan) {
        return new PlanMapping(this).valuesOf(requireValid(plan));
    }
}
