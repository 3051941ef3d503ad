package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variables;
import java.util.Set;
import java.util.function.IntFunction;

/** The flow with losses in one scenario, (12) and (14) to (19), as a part of some model. */
record FlowBlock(Variables<Integer> flow, Constraint supply, Constraints<Integer> balance, Expression arrived) {
    /** With fixed upgrades this is the linear program FL. */
    static FlowBlock fixed(Model model, Network network, Network.Scenario scenario, Set<Integer> upgraded) {
        Variables<Integer> flow =
                model.variables("flow", network.arcs(), arc -> Domain.continuous(0, network.capacity(arc)));
        return balanced(
                model,
                network,
                "",
                flow,
                j -> sum(network.into(j), flow::get)
                        .times(scenario.shares().get(j)
                                + (upgraded.contains(j) ? network.node(j).upgrade() : 0)));
    }

    static FlowBlock upgradable(
            Model model, Network network, String tag, Network.Scenario scenario, Variables<Integer> upgrade) {
        Variables<Integer> flow =
                model.variables("flow" + tag, network.arcs(), arc -> Domain.continuous(0, network.usefulCapacity(arc)));
        Variables<Integer> helped = model.nonNegatives("helped" + tag, network.nodes());
        model.forAll(
                "ifUpgraded" + tag,
                network.nodes(),
                j -> helped.get(j).le(upgrade.get(j).times(network.mostInflow(j))));
        model.forAll("ofInflow" + tag, network.nodes(), j -> helped.get(j).le(sum(network.into(j), flow::get)));
        return balanced(
                model,
                network,
                tag,
                flow,
                j -> sum(network.into(j), flow::get)
                        .times(scenario.shares().get(j))
                        .plus(helped.get(j).times(network.node(j).upgrade())));
    }

    private static FlowBlock balanced(
            Model model, Network network, String tag, Variables<Integer> flow, IntFunction<Expression> surviving) {
        return new FlowBlock(
                flow,
                model.add(
                        "supply" + tag,
                        sum(network.outOf(network.source()), flow::get).le(network.supply())),
                model.forAll(
                        "balance" + tag,
                        network.nodes(),
                        j -> sum(network.outOf(j), flow::get)
                                .minus(surviving.apply(j))
                                .le(0)),
                sum(network.into(network.sink()), flow::get));
    }
}
