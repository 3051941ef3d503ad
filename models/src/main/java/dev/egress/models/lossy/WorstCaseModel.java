package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The program (33) to (42): bad nodes, and the prices that prove how little can then arrive. A unit is worth at most 1,
 * which is the M of (37).
 */
final class WorstCaseModel {
    private final Network network;
    private final Model model = new Model("worst case");
    private final Variables<Integer> bad;

    WorstCaseModel(Network network, Set<Integer> upgraded) {
        this.network = network;
        List<Integer> uncertain = network.uncertainNodes();
        this.bad = model.binaries("bad", uncertain);
        var toll = model.nonNegatives("toll", network.arcs());
        var price = model.nonNegatives("price", Indices.upTo(network.source() + 1));
        var priceIfBad = model.nonNegatives("priceIfBad", uncertain);
        model.add("few", bad.sum().le(network.badNodes()));
        model.forAll("ofPrice", uncertain, j -> priceIfBad.get(j).le(price.get(j)));
        model.forAll("ifBad", uncertain, j -> priceIfBad.get(j).le(bad.get(j)));
        model.forAll("noGain", network.arcs(), arc -> {
            Expression paid = toll.get(arc).plus(price.get(network.graph().tail(arc)));
            int j = network.graph().head(arc);
            if (j == network.sink()) {
                return paid.ge(1);
            }
            LossyNetwork.Node head = network.node(j);
            Expression ifGood = price.get(j).times(head.high() + (upgraded.contains(j) ? head.upgrade() : 0));
            return paid.ge(ifGood.minus(priceIfBad.getOrZero(j).times(head.high() - head.low())));
        });
        model.minimize(sum(network.arcs(), arc -> toll.get(arc).times(network.usefulCapacity(arc)))
                .plus(price.get(network.source()).times(network.usefulSupply())));
    }

    Model model() {
        return model;
    }

    Network.Scenario scenarioIn(Point solution) {
        return network.withBad(
                bad.keys().stream().filter(j -> solution.isOne(bad.get(j))).collect(Collectors.toSet()));
    }
}
