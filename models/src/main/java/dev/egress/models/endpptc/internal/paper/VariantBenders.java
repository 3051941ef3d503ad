package dev.egress.models.endpptc.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.MasterView;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.models.endpptc.EndpptcFormulation;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.DesignVariables;
import dev.egress.models.endpptc.internal.core.LinkModel;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import dev.egress.models.internal.Edits;
import java.util.OptionalDouble;
import java.util.Set;

/** Section 4's decomposition of a changed formulation. */
public final class VariantBenders {
    private VariantBenders() {}

    /** {@code first} are the variables that the master decides. */
    public static Benders.Builder on(Solver backend, EndpptcFormulation formulation, Edits edits, Set<Variable> first) {
        Benders.Builder benders = BendersMaster.benders(backend);
        return edits.firstLoosened().isPresent()
                ? benders
                : benders.strengthenMaster(master -> strengthen(master, formulation, first));
    }

    /** Every plan is a flow over the links, (6), whatever the objective. That flow takes no longer than the plan's traffic. */
    private static void strengthen(MasterView master, EndpptcFormulation formulation, Set<Variable> first) {
        RoadNetwork network = formulation.instance();
        LinkModel flows = new LinkModel(
                master.model(), new TimeGraph(Choices.all(network), network.periods(), TimeGraph.Kind.RELAXED));
        DesignVariables design = flows.design();
        design.binaries().forEach(Variable::relax);
        master.model()
                .forAll(
                        "same_shelters",
                        network.shelters(),
                        shelter -> design.isOpen(shelter)
                                .eq(master.copy(formulation.opens().get(shelter))));
        master.model()
                .forAll(
                        "same_lanes",
                        formulation.runs().index(),
                        (link, lanes) -> design.runs(link, lanes)
                                .eq(master.copy(formulation.runs().get(link, lanes))));
        int sign = formulation.model().sense().sign();
        weightOfTime(formulation, first)
                .ifPresent(weight -> master.model()
                        .add(
                                "estimate",
                                master.estimate()
                                        .times(sign)
                                        .ge(flows.vehicleSeconds().times(weight))));
    }

    /** What a vehicle-second costs at least in the subproblem, unless something there may cost less than nothing. */
    private static OptionalDouble weightOfTime(EndpptcFormulation formulation, Set<Variable> first) {
        Model model = formulation.model();
        int sign = model.sense().sign();

        boolean mayGain = model.variables().stream()
                .anyMatch(later -> !first.contains(later)
                        && later.cost() != 0
                        && (sign * later.cost() < 0 || later.domain().lower() < 0));
        return mayGain
                ? OptionalDouble.empty()
                : formulation.objective().terms().stream()
                        .mapToDouble(term -> first.contains(term.variable())
                                ? 0
                                : sign * term.variable().cost() / term.coefficient())
                        .min();
    }
}
