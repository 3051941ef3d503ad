package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Upgrades within the budget, for the best flow in the worst of some scenarios: RFLI, which with one scenario is FLI. */
final class UpgradeModel {
    private final Network network;
    private final Model model = new Model("upgrades");
    private final Variables<Integer> upgrade;
    private final Variable guaranteed;
    private int scenarios;

    UpgradeModel(Network network, List<Network.Scenario> first) {
        this.network = network;
        this.upgrade =
                model.variables("upgrade", network.nodes(), j -> Domain.integer(0, network.affords(Set.of(j)) ? 1 : 0));
        this.guaranteed = model.nonNegative("guaranteed");
        // In thousandths of the budget, so that the solvers' absolute tolerance is no more than the checker's.
        double budget = network.instance().budget();
        model.add(
                "budget",
                sum(
                                network.nodes(),
                                j -> upgrade.get(j)
                                        .times(
                                                budget > 0 && network.affords(Set.of(j))
                                                        ? 1000 * network.node(j).cost() / budget
                                                        : 0))
                        .le(1000));
        model.maximize(guaranteed);
        first.forEach(this::add);
    }

    void add(Network.Scenario scenario) {
        String tag = "@" + ++scenarios;
        model.add(
                "worst" + tag,
                guaranteed.le(FlowBlock.upgradable(model, network, tag, scenario, upgrade)
                        .arrived()));
    }

    Model model() {
        return model;
    }

    Variables<Integer> upgrade() {
        return upgrade;
    }

    Variable guaranteed() {
        return guaranteed;
    }

    Set<Integer> upgradedIn(Point solution) {
        return network.nodes().stream()
                .filter(j -> solution.isOne(upgrade.get(j)))
                .collect(Collectors.toUnmodifiableSet());
    }
}
