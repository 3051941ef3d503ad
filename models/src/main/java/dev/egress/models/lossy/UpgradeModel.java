package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Set;

/** The formulation as the methods solve it: over some scenarios, and with a budget that holds exactly. */
final class UpgradeModel {
    private static final int BUDGET_PARTS = 10_000;

    private UpgradeModel() {}

    /**
     * Solvers go wrong on a sum that is within their tolerance of the budget. So the row has the costs rounded down to whole parts of
     * it, and the rare choice that fits only through the rounding is cut off.
     */
    static LossyFlowFormulation over(Network network, List<Network.Scenario> scenarios) {
        LossyFlowFormulation master = new LossyFlowFormulation(network);
        Variables<Integer> upgrade = master.upgrade();
        double budget = network.instance().budget();
        master.budget().setBounds(Double.NEGATIVE_INFINITY, BUDGET_PARTS);
        for (int j : network.nodes()) {
            boolean affordable = network.affords(Set.of(j));
            upgrade.get(j).setBounds(0, affordable ? 1 : 0);
            double parts =
                    budget > 0 && affordable ? BUDGET_PARTS * network.node(j).cost() / budget : 0;
            master.budget().setCoefficient(upgrade.get(j), Math.floor(parts));
        }
        master.model().lazyConstraints(point -> {
            List<Integer> paid = network.nodes().stream()
                    .filter(j -> point.isOne(upgrade.get(j)) && network.node(j).cost() > 0)
                    .toList();
            return network.affords(paid)
                    ? List.of()
                    : List.of(sum(paid, upgrade::get).le(paid.size() - 1));
        });
        scenarios.forEach(master::add);
        return master;
    }
}
