package dev.egress.instances.lossy;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.Audit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Confirms that the upgrades are affordable, and that the plan's value is the largest flow in its scenario. No worse
 * scenario is sought.
 */
public final class UpgradeChecker {
    private static final double SLACK = 1e-6;

    /** The costs may exceed the budget by round-off alone. */
    private static final double BUDGET_SLACK = 1e-9;

    /** A gain this small beside the price would otherwise count on a huge capacity. */
    private static final double ROUND_OFF = 1e-14;

    private final LossyNetwork network;
    private final UpgradePlan plan;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> violations = new ArrayList<>();

    private UpgradeChecker(LossyNetwork network, UpgradePlan plan) {
        this.network = network;
        this.plan = plan;
        network.nodes().forEach(node -> positions.put(node.name(), positions.size()));
    }

    public static Audit check(LossyNetwork network, UpgradePlan plan) {
        return new UpgradeChecker(network, plan).audit();
    }

    public static boolean isAffordable(LossyNetwork network, double cost) {
        return cost <= network.budget() * (1 + BUDGET_SLACK);
    }

    private Audit audit() {
        checkChoices();
        if (!violations.isEmpty()) {
            return new Audit(0, violations);
        }
        double arrived = checkFlows();
        double most = priceBound();
        if (!(most <= arrived + SLACK * Math.max(1, arrived))) {
            violations.add("the prices allow a flow of " + most + " in this scenario, so they do not prove that "
                    + arrived + " is the most");
        }
        return new Audit(arrived, violations);
    }

    private void checkChoices() {
        for (List<String> names : List.of(plan.upgraded(), plan.bad())) {
            if (!positions.keySet().containsAll(names) || Set.copyOf(names).size() < names.size()) {
                violations.add(names + " must be nodes between the source and the sink, each at most once");
            }
        }
        double cost = network.nodes().stream()
                .filter(node -> plan.upgraded().contains(node.name()))
                .mapToDouble(LossyNetwork.Node::cost)
                .sum();
        if (!isAffordable(network, cost)) {
            violations.add("the upgrades cost " + cost + ", but the budget is " + network.budget());
        }
        List<List<Double>> listed = network.scenarios();
        Integer scenario = plan.scenario();
        if (listed == null && (scenario != null || plan.bad().size() > requireNonNull(network.badNodes()))) {
            violations.add("the scenario must be at most " + network.badNodes() + " bad nodes");
        } else if (listed != null
                && (scenario == null
                        || scenario < 0
                        || scenario >= listed.size()
                        || !plan.bad().isEmpty())) {
            violations.add("the scenario must be a number from 0 to " + (listed.size() - 1) + ", without bad nodes");
        }
        if (plan.flows().size() != network.arcs().size()
                || plan.prices().size() != network.nodes().size() + 1
                || plan.prices().stream().anyMatch(price -> price < 0)) {
            violations.add("there must be a flow for each arc, and a price of at least 0 for each node and the source");
        }
    }

    private double share(String name) {
        int position = requireNonNull(positions.get(name));
        LossyNetwork.Node node = network.nodes().get(position);
        List<List<Double>> listed = network.scenarios();
        double own = listed != null
                ? listed.get(requireNonNull(plan.scenario())).get(position)
                : plan.bad().contains(name) ? node.low() : node.high();
        return own + (plan.upgraded().contains(name) ? node.upgrade() : 0);
    }

    private double capacity(LossyNetwork.Arc arc) {
        return arc.from().equals(network.sink()) || arc.to().equals(network.source()) ? 0 : arc.capacity();
    }

    private double checkFlows() {
        Map<String, Double> in = new HashMap<>();
        Map<String, Double> out = new HashMap<>();
        for (int at = 0; at < network.arcs().size(); at++) {
            LossyNetwork.Arc arc = network.arcs().get(at);
            double flow = plan.flows().get(at);
            if (!(flow >= 0 && flow <= capacity(arc) * (1 + SLACK))) {
                violations.add("arcs[" + at + "] carries " + flow + ", which is not from 0 to " + capacity(arc));
            }
            in.merge(arc.to(), flow, Double::sum);
            out.merge(arc.from(), flow, Double::sum);
        }
        double arrived = in.getOrDefault(network.sink(), 0.0);
        double made = 0;
        for (LossyNetwork.Node node : network.nodes()) {
            made += Math.max(
                    0, out.getOrDefault(node.name(), 0.0) - share(node.name()) * in.getOrDefault(node.name(), 0.0));
            if (made > SLACK * Math.max(1, arrived)) {
                violations.add("more leaves '" + node.name() + "' than survives it");
                made = 0;
            }
        }
        if (out.getOrDefault(network.source(), 0.0) > network.supply() * (1 + SLACK)) {
            violations.add(out.get(network.source()) + " leaves the source, whose supply is " + network.supply());
        }
        return arrived;
    }

    /** By duality no flow is worth more than the supply at its price, plus each arc's gain in price when it is full. */
    private double priceBound() {
        double bound = network.supply() * price(network.source());
        for (LossyNetwork.Arc arc : network.arcs()) {
            if (capacity(arc) > 0) {
                double gain =
                        (arc.to().equals(network.sink()) ? 1 : share(arc.to()) * price(arc.to())) - price(arc.from());
                // A largest flow needs no cycles, and then no arc carries more than the supply.
                bound += Math.min(arc.capacity(), network.supply()) * (gain > ROUND_OFF * price(arc.from()) ? gain : 0);
            }
        }
        return bound;
    }

    private double price(String name) {
        return plan.prices().get(positions.getOrDefault(name, positions.size()));
    }
}
