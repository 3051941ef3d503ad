package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Some upgrades in the worst scenario that has been found for them.
 *
 * @param value of the largest flow in it, in a model's units
 * @param exact whether no scenario is worse
 * @param priced the balance of each node, and then the supply
 */
record Valuation(
        Set<Integer> upgraded,
        Network.Scenario scenario,
        double value,
        boolean exact,
        Variables<Integer> flow,
        List<Constraint> priced,
        Result result) {
    /** The linear program FL. It takes no limits, since it is what a plan needs to be shown at all. */
    static Valuation in(Network network, Set<Integer> upgraded, Network.Scenario scenario, Solver solver) {
        Model model = new Model("flow");
        var flow = model.variables("flow", network.arcs(), arc -> Domain.continuous(0, network.capacity(arc)));
        Function<List<Integer>, Expression> on = arcs -> sum(arcs, flow::get);
        Constraint supply =
                model.add("supply", on.apply(network.outOf(network.source())).le(network.supply()));
        List<Constraint> priced = new ArrayList<>();
        model.forAll("balance", network.nodes(), j -> {
                    double share = scenario.shares().get(j)
                            + (upgraded.contains(j) ? network.node(j).upgrade() : 0);
                    return on.apply(network.outOf(j))
                            .le(on.apply(network.into(j)).times(share));
                })
                .forEach(priced::add);
        priced.add(supply);
        model.maximize(on.apply(network.into(network.sink())));
        boolean interrupted = Thread.interrupted();
        Result result = solver.solve(model);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (!result.hasDuals()) {
            throw new SolverException("the flow in a scenario could not be worked out: " + result);
        }
        return new Valuation(upgraded, scenario, result.objective(), false, flow, priced, result);
    }

    Valuation proved() {
        return new Valuation(upgraded, scenario, value, true, flow, priced, result);
    }

    double flowOn(List<Integer> arcs) {
        return result.value(sum(arcs, flow::get));
    }

    Valuation orWorse(Valuation other) {
        return other.value < value ? other : this;
    }

    UpgradePlan plan(Network network, boolean estimated) {
        List<String> bad = network.isListed()
                ? List.of()
                : names(network, j -> scenario.shares().get(j) < network.node(j).high());
        List<Double> flows = new ArrayList<>();
        for (LossyNetwork.Arc arc : network.instance().arcs()) {
            double carried = network.unit() * result.value(flow.getOrZero(flows.size()));
            flows.add(Math.max(0, Math.min(arc.capacity(), carried)));
        }
        List<Double> prices =
                priced.stream().map(row -> Math.max(0, result.dual(row))).toList();
        return new UpgradePlan(names(network, upgraded::contains), bad, scenario.listed(), flows, prices, estimated);
    }

    private static List<String> names(Network network, Predicate<Integer> chosen) {
        return network.nodes().stream()
                .filter(chosen)
                .map(j -> network.node(j).name())
                .toList();
    }
}
