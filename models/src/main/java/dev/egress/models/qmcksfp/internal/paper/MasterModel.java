package dev.egress.models.qmcksfp.internal.paper;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.internal.core.ArcPrices;
import dev.egress.models.qmcksfp.internal.core.ArcStep;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathListing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The master (14)-(21), made from a formulation as it stands. Its paths and arc flows are taken out. A column is a unit that leaves
 * on a path at a step, and has the coefficients of all the arc flows that it passes. So added rows and costs reach the pricer as
 * prices on arcs, like the paper's own.
 */
final class MasterModel {
    private final QmcksfpFormulation formulation;
    private final Network network;
    private final Model model;
    private final List<Map<ArcStep, ArcFlow>> flows = new ArrayList<>();
    private final Map<Constraint, Relation> sides = new HashMap<>();
    private final int firstOpenStep;

    /** The cost and the coefficients of a unit that enters an arc. */
    private record ArcFlow(double cost, Map<Constraint, Double> entries) {}

    /** The formulation's paths must be in no rows but those that it gave them. */
    MasterModel(QmcksfpFormulation formulation) {
        this.formulation = formulation;
        this.network = new Network(formulation.instance());
        this.model = formulation.model().copy();
        this.firstOpenStep = (int) Math.floor(formulation.makespan().domain().lower()) + 1;
        model.removeWarning(PathListing.ONLY_SOME_PATHS);
        takeOutPaths();
        network.commodities().forEach(this::relaxArrivals);
        takeOutFlows();
    }

    private void takeOutPaths() {
        Set<Variable> ofPaths = new LinkedHashSet<>();
        Stream.of(formulation.pathLimit(), formulation.demand())
                .forEach(family -> family.forEach(
                        row -> ofPaths.addAll(model.counterpart(row).condition().variables())));
        Stream.of(formulation.pathLimit(), formulation.demand(), formulation.carry())
                .forEach(family -> family.forEach(row -> model.remove(model.counterpart(row))));
        model.constraints().stream()
                .filter(row -> row.condition().variables().stream().anyMatch(ofPaths::contains))
                .forEach(model::remove);
        ofPaths.forEach(model::remove);
    }

    /** Branching settles them. Up to the makespan's lower bound they might as well be one, and are dropped. */
    private void relaxArrivals(int commodity) {
        for (int step : formulation.arrives().index().secondsOf(commodity)) {
            if (step >= firstOpenStep) {
                arrives(commodity, step).relax();
            } else {
                model.remove(model.counterpart(formulation.last().get(commodity, step)));
                model.remove(model.counterpart(formulation.arrival().get(commodity, step)));
                model.remove(arrives(commodity, step));
            }
        }
    }

    private void takeOutFlows() {
        record Key(int commodity, ArcStep entry) {}
        double unit = network.unscaled(1);
        Map<Variable, ArcFlow> byVariable = new LinkedHashMap<>();
        network.commodities().forEach(h -> flows.add(new LinkedHashMap<>()));
        for (Key key : formulation.flow().index().map((h, arc, step) -> new Key(h, new ArcStep(arc, step)))) {
            Variable flow = model.counterpart(formulation
                    .flow()
                    .get(key.commodity(), key.entry().arc(), key.entry().step()));
            if (!flow.domain().equals(Domain.nonNegative())) {
                model.add(
                        flow.name(),
                        flow.between(flow.domain().lower(), flow.domain().upper()));
            }
            ArcFlow taken = new ArcFlow(flow.cost() * unit, new LinkedHashMap<>(4));
            byVariable.put(flow, taken);
            flows.get(key.commodity()).put(key.entry(), taken);
        }
        for (Constraint row : model.constraints()) {
            Relation relation = (Relation) row.condition();
            sides.put(row, sum().between(relation.lower(), relation.upper()));
            relation.expression()
                    .terms()
                    .forEach(term -> Optional.ofNullable(byVariable.get(term.variable()))
                            .ifPresent(flow -> flow.entries().put(row, term.coefficient() * unit)));
        }
        byVariable.keySet().forEach(model::remove);
    }

    Model model() {
        return model;
    }

    Network network() {
        return network;
    }

    int horizon() {
        return formulation.horizon();
    }

    Variable makespan() {
        return model.counterpart(formulation.makespan());
    }

    Variable arrives(int commodity, int step) {
        return model.counterpart(formulation.arrives().get(commodity, step));
    }

    /** The steps that have arrival variables. */
    List<Integer> openSteps() {
        return Indices.rangeClosed(firstOpenStep, horizon());
    }

    Column<Departure> column(Departure departure) {
        FlowPath path = departure.path();
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        double cost = 0;
        for (int leg = 0; leg < path.legs(); leg++) {
            ArcFlow flow = requireNonNull(flows.get(path.commodity()).get(ArcStep.of(path, leg, departure.step())));
            cost += flow.cost();
            flow.entries().forEach((row, coefficient) -> entries.merge(row, coefficient, Double::sum));
        }
        return new Column<>(departure, cost, entries);
    }

    /** What each arc and step adds to the reduced cost of the commodity's columns. */
    ArcPrices arcPrices(int commodity, Prices<Departure> prices) {
        ArcPrices arcPrices = new ArcPrices(network, horizon());
        flows.get(commodity).forEach((entry, flow) -> {
            double price = prices.costWeight() * flow.cost();
            for (Map.Entry<Constraint, Double> term : flow.entries().entrySet()) {
                price -= dual(term.getKey(), prices) * term.getValue();
            }
            arcPrices.setSigned(entry, price);
        });
        return arcPrices;
    }

    /** Round-off on the wrong side of zero would pass for a negative price, which makes labelling much slower. */
    private double dual(Constraint row, Prices<Departure> prices) {
        double dual = prices.of(row);
        Relation relation = requireNonNull(sides.get(row));
        return Double.isInfinite(dual > 0 ? relation.lower() : relation.upper()) ? 0 : dual;
    }
}
