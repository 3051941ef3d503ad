package dev.egress.models.endpptc.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.DesignVariables;
import dev.egress.models.endpptc.internal.core.LinkModel;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import java.util.Optional;

/**
 * The paper's master, plain or strengthened. Its objective is its own estimate of the total time, and an excess that the
 * subproblem's cuts bound.
 */
final class BendersMaster {
    /** A subproblem that is dearer by less than this share agrees with the estimate. */
    private static final double AGREES = 1e-7;

    private final Model model = new Model("design");
    private final DesignVariables design;
    private final Optional<LinkModel> flows;
    private final Variable estimate;
    private final Variable excess;

    BendersMaster(RoadNetwork network, boolean strengthened) {
        Choices choices = Choices.all(network);
        this.flows = strengthened
                ? Optional.of(new LinkModel(model, new TimeGraph(choices, network.periods(), TimeGraph.Kind.RELAXED)))
                : Optional.empty();
        this.design = flows.map(LinkModel::design).orElseGet(() -> new DesignVariables(model, choices));
        this.estimate = model.nonNegative("Theta");
        model.add("estimate", estimate.eq(flows.map(LinkModel::vehicleSeconds).orElse(Expressions.constant(0))));
        model.decideFirst(model.variables());
        this.excess = model.nonNegative("excess");
        model.minimize(estimate.plus(excess));
    }

    /** As in the paper, cuts are made at whole designs only. */
    static Benders.Builder benders(Solver solver) {
        return Benders.builder(solver).stabilisation(Benders.Stabilisation.NONE).relaxedRounds(0);
    }

    Model model() {
        return model;
    }

    DesignVariables design() {
        return design;
    }

    LinkModel flows() {
        return flows.orElseThrow();
    }

    boolean covers(double total, Point point) {
        return total <= point.value(estimate) * (1 + AGREES);
    }

    /** The oracle's tangents are those of the total time. It is asked about whole designs only. */
    Solver withCutsFrom(Oracle totalTime, Solver solver, Benders.Search search) {
        return benders(solver)
                .search(search)
                .oracle(excess, point -> {
                    Oracle.Reply reply = totalTime.at(point);
                    return reply instanceof Oracle.Tangent total
                            ? new Oracle.Tangent(
                                    covers(point.value(total.expression()), point)
                                            ? Expressions.constant(0)
                                            : total.expression().minus(estimate))
                            : reply;
                })
                .build();
    }
}
