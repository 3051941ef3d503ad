package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Upgrades within the budget, for the best flow in the worst of some scenarios: RFLI, which with one scenario is FLI. */
final class UpgradeModel {
    private static final int BUDGET_PARTS = 10_000;

    private final Network network;
    private final Model model = new Model("upgrades");
    private final Variables<Integer> upgrade;
    private final Variable guaranteed;
    private int scenarios;

    UpgradeModel(Network network, List<Network.Scenario> first) {
        this(network, first, false);
    }

    /** A file cannot hold lazy constraints, so for one the budget is a plain row. */
    UpgradeModel(Network network, List<Network.Scenario> first, boolean exporting) {
        this.network = network;
        this.upgrade =
                model.variables("upgrade", network.nodes(), j -> Domain.integer(0, network.affords(Set.of(j)) ? 1 : 0));
        this.guaranteed = model.nonNegative("guaranteed");
        if (exporting) {
            model.add(
                    "budget",
                    sum(
                                    network.nodes(),
                                    j -> upgrade.get(j).times(network.node(j).cost()))
                            .le(network.instance().budget()));
        } else {
            keepToBudgetExactly();
        }
        model.maximize(guaranteed);
        first.forEach(this::add);
    }

    /**
     * Solvers go wrong on a sum that is within their tolerance of the budget. So the row has the costs rounded down to
     * whole parts of it, and
     * the rare choice that fits only through the rounding is cut off.
     */
    private void keepToBudgetExactly() {
        double budget = network.instance().budget();
        IntToDoubleFunction parts = j -> budget > 0 && network.affords(Set.of(j))
                ? Math.floor(BUDGET_PARTS * network.node(j).cost() / budget)
                : 0;
        model.add(
                "budget",
                sum(network.nodes(), j -> upgrade.get(j).times(parts.applyAsDouble(j)))
                        .le(BUDGET_PARTS));
        model.lazyConstraints(point -> {
            List<Integer> paid = network.nodes().stream()
                    .filter(j -> point.isOne(upgrade.get(j)) && network.node(j).cost() > 0)
                    .toList();
            return network.affords(paid)
                    ? List.of()
                    : List.of(sum(paid, upgrade::get).le(paid.size() - 1));
        });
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
