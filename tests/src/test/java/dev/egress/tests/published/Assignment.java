package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The generalized assignment problem by branch-and-price, with a knapsack for each agent. */
final class Assignment {
    private final double[][] costs;
    private final double[][] uses;
    private final double[] capacities;
    private final Model master = new Model("assignment");
    private final Constraints<Integer> done;

    private record Load(int agent, BitSet jobs) {}

    private record Assigned(int agent, int job, boolean yes) implements Decision.Restriction<Load> {
        @Override
        public boolean admits(Load load) {
            return load.agent() == agent
                    ? load.jobs().get(job) == yes
                    : !(yes && load.jobs().get(job));
        }
    }

    Assignment(Sense sense, double[][] costs, double[][] uses, double[] capacities) {
        this.costs = costs;
        this.uses = uses;
        this.capacities = capacities;
        this.done = master.forAll(
                "done",
                IntStream.range(0, costs[0].length).boxed().toList(),
                job -> Expressions.constant(0).eq(1));
        master.setObjective(sense, Expressions.constant(0));
    }

    Result solve(Solver solver, PricingOptions settings, SolveOptions options) {
        var builder = BranchAndPrice.<Load>builder(master)
                .branching(this::mostFractional)
                .wholeObjective()
                .options(settings);
        IntStream.range(0, capacities.length)
                .forEach(agent -> builder.family(Family.atMost(1, prices -> bestLoad(agent, prices))));
        var solved = builder.build().solve(solver, options);
        assertThat(solved.columns().stream().map(use -> use.column().content()))
                .allMatch(load -> total(uses, load) <= capacities[load.agent()]);
        return solved.result();
    }

    private List<Column<Load>> bestLoad(int agent, Prices<Load> prices) {
        Load load = new Load(agent, new BitSet());
        BitSet decided = new BitSet();
        for (Decision.Restriction<Load> restriction : prices.restrictions()) {
            Assigned assigned = (Assigned) restriction;
            if (assigned.agent() == agent || assigned.yes()) {
                decided.set(assigned.job());
            }
            if (assigned.agent() == agent && assigned.yes()) {
                load.jobs().set(assigned.job());
            }
        }
        int room = (int) (capacities[agent] - total(uses, load));
        if (room < 0) {
            return List.of();
        }
        load.jobs()
                .or(Knapsack.solve(
                        done.keys().stream()
                                .filter(job -> !decided.get(job))
                                .map(job -> {
                                    BitSet alone = new BitSet();
                                    alone.set(job);
                                    return new Knapsack.Item(
                                            alone,
                                            new BitSet(),
                                            (int) uses[agent][job],
                                            prices.of(done.get(job)) - prices.costWeight() * costs[agent][job]);
                                })
                                .toList(),
                        room));
        return List.of(new Column<>(
                load,
                total(costs, load),
                load.jobs().stream().boxed().collect(Collectors.toMap(done::get, job -> 1.0))));
    }

    private static double total(double[][] table, Load load) {
        return load.jobs().stream().mapToDouble(job -> table[load.agent()][job]).sum();
    }

    private List<BranchingRule.Branching<Load>> mostFractional(MasterSolution<Load> solution) {
        Map<Assigned, Double> shares = new LinkedHashMap<>();
        solution.columns()
                .forEach(use -> use.column().content().jobs().stream()
                        .forEach(job -> shares.merge(new Assigned(use.family(), job, true), use.value(), Double::sum)));
        return shares.keySet().stream()
                .filter(choice -> MasterSolution.fraction(shares.get(choice)) > 0)
                .sorted(Comparator.comparingDouble(choice -> -MasterSolution.fraction(shares.get(choice))))
                .map(choice -> new BranchingRule.Branching<Load>(
                        List.of(choice, new Assigned(choice.agent(), choice.job(), false))))
                .toList();
    }
}
