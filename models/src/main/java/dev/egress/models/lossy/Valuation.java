package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Some upgrades in the worst scenario that has been found for them.
 *
 * @param value of the largest flow in it, in a model's units
 * @param exact whether no scenario is worse
 */
record Valuation(
        Set<Integer> upgraded, Network.Scenario scenario, double value, boolean exact, FlowBlock block, Result result) {
    /** It takes no limits: this one linear program is what a plan needs to be shown at all. */
    static Valuation in(Network network, Set<Integer> upgraded, Network.Scenario scenario, Solver solver) {
        Model model = new Model("flow");
        FlowBlock block = FlowBlock.fixed(model, network, scenario, upgraded);
        model.maximize(block.arrived());
        boolean interrupted = Thread.interrupted();
        Result result = solver.solve(model);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (!result.hasDuals()) {
            throw new SolverException("the flow in a scenario could not be worked out: " + result);
        }
        return new Valuation(upgraded, scenario, result.objective(), false, block, result);
    }

    Valuation proved() {
        return new Valuation(upgraded, scenario, value, true, block, result);
    }

    double flowOn(List<Integer> arcs) {
        return result.value(sum(arcs, block.flow()::get));
    }

    Valuation orWorse(Valuation other) {
        return other.value < value ? other : this;
    }

    UpgradePlan plan(Network network, boolean estimated) {
        List<String> bad = network.isListed()
                ? List.of()
                : names(network, j -> scenario.shares().get(j) < network.node(j).high());
        List<Double> flows = Indices.upTo(network.graph().arcCount()).stream()
                .map(arc -> Math.max(
                        0,
                        Math.min(
                                network.instance().arcs().get(arc).capacity(),
                                network.unit() * result.value(block.flow().getOrZero(arc)))))
                .toList();
        List<Double> prices = Stream.concat(
                        network.nodes().stream().map(block.balance()::get), Stream.of(block.supply()))
                .map(row -> Math.max(0, result.dual(row)))
                .toList();
        return new UpgradePlan(names(network, upgraded::contains), bad, scenario.listed(), flows, prices, estimated);
    }

    private static List<String> names(Network network, Predicate<Integer> chosen) {
        return network.nodes().stream()
                .filter(chosen)
                .map(j -> network.node(j).name())
                .toList();
    }
}
