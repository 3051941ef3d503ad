package dev.egress.models.lossy;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.robust.DecisionRules;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import dev.egress.plugin.Heap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The affine counterpart (61) to (72). Its rules rise with the nodes' shares, so their upper limits need only hold when all are good.
 * A node's balance multiplies its rules by its own share, and is therefore stated once for each of that share's two values.
 */
final class AffineModel {
    private final Network network;
    private final LossyFlowFormulation choice;
    private final UncertainParameters<Integer> share;
    private final List<UncertainExpression> helped;
    private final Map<Integer, UncertainExpression> flow = new HashMap<>();

    AffineModel(Network network) {
        long numbers = (network.nodes().size() + 1L)
                * (network.arcs().size() + 7L * network.nodes().size());
        Heap.require(numbers, 1500, "the affine model has about " + numbers + " variables", "use another method");
        this.network = network;
        this.choice = UpgradeModel.over(network, List.of());
        this.share = new UncertainParameters<>("share", network.nodes());
        Model model = choice.model();
        this.helped = network.nodes().stream()
                .map(j -> DecisionRules.affine(model, "helped(" + j + ")", share, Domain.nonNegative()))
                .toList();
        network.arcs()
                .forEach(arc ->
                        flow.put(arc, DecisionRules.affine(model, "flow(" + arc + ")", share, Domain.nonNegative())));

        Realisation allGood = share.at(j -> network.node(j).high());
        model.add("supply", total(network.outOf(network.source())).at(allGood).le(network.usefulSupply()));
        model.forAll(
                "capacity",
                network.arcs(),
                arc -> total(List.of(arc)).at(allGood).le(network.usefulCapacity(arc)));
        model.forAll(
                "ifUpgraded",
                network.nodes(),
                j -> helped.get(j).at(allGood).le(choice.upgrade().get(j).times(network.mostInflow(j))));

        UncertaintySet all = UncertaintySet.oneWayBudget(
                share, j -> network.node(j).high(), j -> network.node(j).low(), network.badNodes());
        all.require(model, "worst", total(network.into(network.sink())).ge(choice.guaranteed()));
        all.forAll(model, "ofInflow", network.nodes(), j -> helped.get(j).le(total(network.into(j))));
        for (int node : network.nodes()) {
            balance(node, network.node(node).high(), network.badNodes());
            if (network.badNodes() > 0
                    && network.node(node).low() < network.node(node).high()) {
                balance(node, network.node(node).low(), network.badNodes() - 1);
            }
        }
    }

    private void balance(int node, double own, int otherBad) {
        UncertaintySet given = UncertaintySet.oneWayBudget(
                share,
                j -> j == node ? own : network.node(j).high(),
                j -> j == node ? own : network.node(j).low(),
                otherBad);
        UncertainExpression gained = helped.get(node).times(network.node(node).upgrade());
        UncertainExpression surviving = total(network.into(node)).times(own).plus(gained);
        given.require(choice.model(), "balance(" + node + ")", surviving.ge(total(network.outOf(node))));
    }

    /** The rule for the flow on these arcs together. */
    UncertainExpression total(List<Integer> arcs) {
        return UncertainExpression.sumOf(arcs, arc -> requireNonNull(flow.get(arc)));
    }

    LossyFlowFormulation choice() {
        return choice;
    }

    UncertainParameters<Integer> shares() {
        return share;
    }
}
