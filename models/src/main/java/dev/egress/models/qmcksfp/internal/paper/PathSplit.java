package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A child of the k-splittable branching of section 3.4, which forbids one path and forces those before it. A forced path
 * counts against k but need carry nothing, since the paper's least flow of ε would lose plans.
 */
record PathSplit(FlowPath forbidden, List<FlowPath> forced, int k) implements Decision.Restriction<Departure> {
    @Override
    public boolean admits(Departure departure) {
        FlowPath path = departure.path();
        return path.commodity() != forbidden.commodity()
                || (!path.equals(forbidden) && (forced.size() < k || forced.contains(path)));
    }

    /** Those for the commodity, from the root down. */
    static List<PathSplit> of(int commodity, List<Decision.Restriction<Departure>> restrictions) {
        return restrictions.stream()
                .map(PathSplit.class::cast)
                .filter(split -> split.forbidden().commodity() == commodity)
                .toList();
    }

    static List<FlowPath> forced(List<PathSplit> splits) {
        return splits.isEmpty() ? List.of() : splits.get(splits.size() - 1).forced();
    }

    /** Of the forced paths and the quickest used ones, k + 1 in all, a plan must do without one. */
    static BranchingRule.Branching<Departure> branching(List<FlowPath> forced, List<FlowPath> used, int k) {
        List<FlowPath> ordered = Stream.concat(
                        forced.stream(), used.stream().sorted(Comparator.comparingDouble(FlowPath::transmissionTime)))
                .distinct()
                .toList();
        return new BranchingRule.Branching<>(IntStream.rangeClosed(forced.size(), k)
                .<Decision<Departure>>mapToObj(at -> new PathSplit(ordered.get(at), ordered.subList(0, at), k))
                .toList());
    }
}
