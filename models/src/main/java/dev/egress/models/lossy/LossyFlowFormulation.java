package dev.egress.models.lossy;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.plugin.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * The model RFLI, (20)-(28), of Goerigk and Ndiaye, which with one scenario is FLI. Its scenarios are the listed ones, or else every
 * choice of as many bad nodes as are allowed. A flow that fits such a choice also fits any part of it.
 *
 * <p>Nodes and arcs are keyed by their positions in the instance's lists, since two arcs may be equal. An arc that can carry nothing
 * has no variable, so use {@code getOrZero}. As in the paper's M, no arc carries more than the supply, which only a cycle could.
 */
public final class LossyFlowFormulation implements Formulation<LossyNetwork, UpgradePlan> {
    private final Network network;
    private final Model model = new Model("upgrades");
    private final Variables<Integer> upgrade;
    private final Variable guaranteed;
    private final Constraint budget;
    private final List<SecondStage> scenarios = new ArrayList<>();
    private final List<Constraint> worst = new ArrayList<>();

    /**
     * The variables and constraints of scenario k.
     *
     * @param shares p(j, k): the share that survives each node without an upgrade
     * @param flow f(a, k) by arc, within the capacities (26)
     * @param helped h(j, k) by node: the inflow that gains from its upgrade, up to what fills the arcs out of it
     * @param ifUpgraded (23): only an upgraded node helps
     * @param ofInflow (24): it helps no more than enters it
     * @param supply (21): at most the supply leaves the source
     * @param balance (25): at most what survives a node leaves it, where the paper has an equation
     * @param arrived the flow into the sink
     */
    public record SecondStage(
            List<Double> shares,
            Variables<Integer> flow,
            Variables<Integer> helped,
            Constraints<Integer> ifUpgraded,
            Constraints<Integer> ofInflow,
            Constraint supply,
            Constraints<Integer> balance,
            Expression arrived) {}

    /** The first stage alone, in the network's units. */
    LossyFlowFormulation(Network network) {
        this.network = network;
        upgrade = model.binaries("upgrade", network.nodes());
        guaranteed = model.nonNegative("guaranteed");
        // (20)
        model.maximize(guaranteed);
        // (22)
        budget = model.add(
                "budget",
                sum(network.nodes(), j -> upgrade.get(j).times(network.node(j).cost()))
                        .le(instance().budget()));
    }

    /** @throws InputException if there are more than 2,000 ways to choose the bad nodes */
    public static LossyFlowFormulation of(LossyNetwork instance) {
        Network network = Network.asGiven(instance);
        LossyFlowFormulation formulation = new LossyFlowFormulation(network);
        network.allScenarios().forEach(formulation::add);
        if (network.isTooWideFor(new Network(instance, 1).mostArriving())) {
            formulation.model.addWarning(network.tooWide());
        }
        return formulation;
    }

    void add(Network.Scenario scenario) {
        String k = "@" + (scenarios.size() + 1);
        SecondStage stage = secondStage(model, network, k, scenario.shares(), upgrade);
        scenarios.add(stage);
        // The minimum in (20).
        worst.add(model.add("worst" + k, guaranteed.le(stage.arrived())));
    }

    static SecondStage secondStage(Model model, Network network, String k, List<Double> p, Variables<Integer> z) {
        List<Integer> nodes = network.nodes();
        // (26), (28)
        var f = model.variables("flow" + k, network.arcs(), a -> Domain.continuous(0, network.usefulCapacity(a)));
        var h = model.nonNegatives("helped" + k, nodes);
        IntFunction<Expression> inflow = j -> sum(network.into(j), f::get);
        IntFunction<Expression> outflow = j -> sum(network.outOf(j), f::get);
        IntFunction<Expression> surviving = j -> inflow.apply(j)
                .times(p.get(j))
                .plus(h.get(j).times(network.node(j).upgrade()));
        // (23)
        var ifUpgraded =
                model.forAll("ifUpgraded" + k, nodes, j -> h.get(j).le(z.get(j).times(network.mostInflow(j))));
        // (24)
        var ofInflow = model.forAll("ofInflow" + k, nodes, j -> h.get(j).le(inflow.apply(j)));
        // (21)
        var supply = model.add("supply" + k, outflow.apply(network.source()).le(network.supply()));
        // (25)
        var balance = model.forAll("balance" + k, nodes, j -> outflow.apply(j).le(surviving.apply(j)));
        return new SecondStage(p, f, h, ifUpgraded, ofInflow, supply, balance, inflow.apply(network.sink()));
    }

    /** z(j): whether the node at this position is upgraded. */
    public Variables<Integer> upgrade() {
        return upgrade;
    }

    /** The same for one of the instance's nodes. */
    public Variable upgrade(LossyNetwork.Node node) {
        int position = instance().nodes().indexOf(node);
        if (position < 0) {
            throw new IllegalArgumentException(node + " is not among the instance's nodes");
        }
        return upgrade.get(position);
    }

    /** α: an amount that arrives in every scenario. */
    public Variable guaranteed() {
        return guaranteed;
    }

    /** (22): the upgrades cost at most the budget. */
    public Constraint budget() {
        return budget;
    }

    /** The second stage of each scenario. */
    public List<SecondStage> scenarios() {
        return List.copyOf(scenarios);
    }

    /** The minimum in (20): α is at most what arrives, in the order of the {@link #scenarios}. */
    public List<Constraint> worst() {
        return List.copyOf(worst);
    }

    @Override
    public LossyFlowProblem problem() {
        return new LossyFlowProblem();
    }

    @Override
    public LossyNetwork instance() {
        return network.instance();
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return guaranteed;
    }

    /**
     * The solution's upgrades. The plan's scenario, flows and prices certify their worth in the unchanged problem, and take further
     * solves to find. So they do not heed constraints that you have put on flows: read such flows from the solution.
     */
    @Override
    public UpgradePlan planOf(Point solution) {
        return Adversary.certify(instance(), upgradedIn(solution));
    }

    Set<Integer> upgradedIn(Point solution) {
        return network.nodes().stream()
                .filter(j -> solution.isOne(upgrade.get(j)))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Map<Variable, Double> startOf(UpgradePlan plan) {
        Set<String> upgraded = Set.copyOf(requireValid(plan).upgraded());
        return network.nodes().stream()
                .collect(Collectors.toMap(
                        upgrade::get, j -> upgraded.contains(network.node(j).name()) ? 1.0 : 0.0));
    }
}
