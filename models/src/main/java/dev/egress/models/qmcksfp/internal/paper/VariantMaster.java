package dev.egress.models.qmcksfp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.internal.core.ArcStep;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathListing;
import dev.egress.models.qmcksfp.internal.core.PathVariables;
import dev.egress.models.qmcksfp.internal.paper.MasterModel.ArcUses;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the master of a formulation as it stands: a copy of its model, from which the paths and the arc flows are taken out. */
final class VariantMaster {
    private final QmcksfpFormulation formulation;
    private final Network network;
    private final Model model;

    private record Flow(int commodity, ArcStep entry) {}

    private VariantMaster(PathVariables paths) {
        this.formulation = paths.formulation();
        this.network = paths.listing().network();
        this.model = formulation.model().copy();
        model.removeWarning(PathListing.ONLY_SOME_PATHS);
        paths.rows().forEach(row -> model.remove(model.counterpart(row)));
        paths.variables().forEach(variable -> model.remove(model.counterpart(variable)));
    }

    /** The paths must be in no rows but those that the formulation gave them. */
    static MasterModel of(PathVariables paths) {
        return new VariantMaster(paths).master();
    }

    private MasterModel master() {
        // Branching settles the arrivals.
        formulation.arrives().forEach(arrival -> model.counterpart(arrival).relax());
        return new MasterModel(
                network,
                formulation.horizon(),
                model,
                model.counterpart(formulation.makespan()),
                Indices.rangeClosed(1, formulation.horizon()),
                (h, t) -> model.counterpart(formulation.arrives().get(h, t)),
                new ArcUses(),
                takeOutFlows());
    }

    private List<ArcUses> takeOutFlows() {
        double unit = network.unscaled(1);
        List<ArcUses> uses = Stream.generate(ArcUses::new)
                .limit(network.commodities().size())
                .toList();
        Map<Variable, Flow> flows = new LinkedHashMap<>();
        for (Flow flow : formulation.flow().index().map((h, arc, step) -> new Flow(h, new ArcStep(arc, step)))) {
            Variable variable = model.counterpart(formulation
                    .flow()
                    .get(flow.commodity(), flow.entry().arc(), flow.entry().step()));
            if (!variable.domain().equals(Domain.nonNegative())) {
                model.add(
                        variable.name(),
                        variable.between(
                                variable.domain().lower(), variable.domain().upper()));
            }
            flows.put(variable, flow);
            uses.get(flow.commodity()).addCost(flow.entry(), variable.cost() * unit);
        }
        for (Constraint row : model.constraints()) {
            Relation relation = (Relation) row.condition();
            Relation sides = sum().between(relation.lower(), relation.upper());
            for (Expression.Term term : relation.expression().terms()) {
                Flow flow = flows.get(term.variable());
                if (flow != null) {
                    uses.get(flow.commodity()).add(flow.entry(), row, sides, term.coefficient() * unit);
                }
            }
        }
        flows.keySet().forEach(model::remove);
        return uses;
    }
}
