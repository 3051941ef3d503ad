package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.plugin.Heap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The whole model, as the paper's with its repairs. */
final class ReliefModel {
    static final double ROUND_OFF = 1e-11;

    private final ReliefNetwork network;
    private final Model model = new Model("relief network");
    private final Evacuation evacuation;
    private final Logistics logistics;

    /** Without any constraint on the demand. */
    private ReliefModel(ReliefNetwork network) {
        long size = (long) network.shelters().size()
                * network.periods()
                * ((long) network.centres().size() * network.demand().supplies()
                        + network.areas().size());
        Heap.require(size, 2000, "the model would have " + size + " flow variables", "merge some periods or places");
        this.network = network;
        this.evacuation = new Evacuation(model, network);
        this.logistics = new Logistics(model, network, evacuation::isOpen);
        model.minimize(evacuation.cost().plus(logistics.cost()));
        model.decideFirst(valuesIn(List.of(), List.of()).keySet());
    }

    static ReliefModel of(ReliefNetwork network) {
        ReliefModel relief = new ReliefModel(network);
        DemandCover.require(relief.model, network, relief.logistics::shipped, relief.evacuation::people);
        return relief;
    }

    static ReliefModel withoutDemand(ReliefNetwork network) {
        return new ReliefModel(network);
    }

    /**
     * Lets Benders decide all but the single shipments and transfers, which fall into one subproblem for each batch and
     * one for the people.
     */
    ReliefModel withTotalsFirst() {
        evacuation.addTotals(model);
        logistics.addTotals(model, evacuation::isOpen);
        Set<Variable> first = new LinkedHashSet<>(model.variables());
        logistics.sent().forEach(first::remove);
        evacuation.moved().forEach(first::remove);
        evacuation.left().forEach(first::remove);
        model.decideFirst(first);
        return this;
    }

    Model model() {
        return model;
    }

    Evacuation evacuation() {
        return evacuation;
    }

    Logistics logistics() {
        return logistics;
    }

    ReliefPlan plan(Point point) {
        return new ReliefPlan(
                openings(logistics.opens(), Indices.upTo(network.centres().size()), point),
                openings(evacuation.opens(), evacuation.newShelters(), point),
                logistics.shipments(point),
                evacuation.transfers(point),
                null);
    }

    /** The values of all binaries when just these facilities open. */
    Map<Variable, Double> valuesIn(List<ReliefPlan.Opening> centres, List<ReliefPlan.Opening> shelters) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        logistics.opens().forEach(binary -> values.put(binary, 0.0));
        evacuation.opens().forEach(binary -> values.put(binary, 0.0));
        centres.forEach(opening -> open(logistics.opens(), opening, values));
        shelters.forEach(opening -> open(evacuation.opens(), opening, values));
        return values;
    }

    private void open(Variables2<Integer, Integer> binaries, ReliefPlan.Opening opening, Map<Variable, Double> values) {
        IntStream.range(opening.period(), network.periods())
                .filter(period -> binaries.index().contains(opening.facility(), period))
                .forEach(period -> values.put(binaries.get(opening.facility(), period), 1.0));
    }

    private List<ReliefPlan.Opening> openings(
            Variables2<Integer, Integer> binaries, List<Integer> facilities, Point point) {
        return facilities.stream()
                .flatMap(facility -> IntStream.range(0, network.periods())
                        .filter(period -> point.isOne(binaries.get(facility, period)))
                        .limit(1)
                        .mapToObj(period -> new ReliefPlan.Opening(facility, period)))
                .toList();
    }
}
