package dev.egress.models.lossy;

import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The best upgrades by trying all of them against all bad sets, with a flow program of its own whose balances are equations. */
final class Enumeration {
    private Enumeration() {}

    static List<Set<String>> subsets(LossyNetwork network, Predicate<Set<String>> allowed) {
        List<Set<String>> all = new ArrayList<>(List.of(Set.of()));
        for (LossyNetwork.Node node : network.nodes()) {
            all.addAll(all.stream()
                    .map(known -> Stream.concat(known.stream(), Stream.of(node.name()))
                            .collect(Collectors.toSet()))
                    .filter(allowed)
                    .toList());
        }
        return all;
    }

    static double optimum(LossyNetwork network) {
        return subsets(
                        network,
                        chosen -> network.nodes().stream()
                                        .filter(node -> chosen.contains(node.name()))
                                        .mapToDouble(LossyNetwork.Node::cost)
                                        .sum()
                                <= network.budget())
                .stream()
                .mapToDouble(upgraded -> worstCase(network, upgraded))
                .max()
                .orElseThrow();
    }

    /** One more bad node never helps, so only the largest sets are tried. */
    static double worstCase(LossyNetwork network, Set<String> upgraded) {
        return subsets(network, bad -> bad.size() <= network.badNodes()).stream()
                .filter(bad -> bad.size() == network.badNodes())
                .mapToDouble(bad -> flow(network, upgraded, bad))
                .min()
                .orElseThrow();
    }

    private static double flow(LossyNetwork network, Set<String> upgraded, Set<String> bad) {
        Model model = new Model("flow");
        var flow = model.variables("flow", network.arcs(), arc -> Domain.continuous(0, arc.capacity()));
        var in = flow.groupedBy(LossyNetwork.Arc::to);
        var out = flow.groupedBy(LossyNetwork.Arc::from);
        model.add("supply", out.sum(network.source()).le(network.supply()));
        model.forAll(
                "balance",
                network.nodes(),
                node -> out.sum(node.name())
                        .eq(in.sum(node.name())
                                .times((bad.contains(node.name()) ? node.low() : node.high())
                                        + (upgraded.contains(node.name()) ? node.upgrade() : 0))));
        model.maximize(in.sum(network.sink()));
        return Solvers.named("scip").solve(model).objective();
    }
}
