package dev.egress.models.mincost;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.networks.Digraph;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.FlowOutcome;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Scoreboard;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Method {@code lp}, which solves the formulation's linear relaxation. A vertex of that is whole, and so are its duals. */
record FlowProgram(FlowNetwork network, MinCostFlowFormulation formulation) {
    static Answer<CostFlow> solve(CostNetwork instance, Solver solver, SolveOptions options) {
        FlowNetwork network = instance.toNetwork();
        Scoreboard<CostFlow> board = Scoreboard.whole(Sense.MINIMIZE, solver, options);
        double costs = IntStream.range(0, network.arcCount())
                        .mapToDouble(arc -> Math.abs((double) network.cost(arc)))
                        .max()
                        .orElse(0)
                * network.nodeCount();
        double amounts = IntStream.range(0, network.nodeCount())
                .mapToDouble(node -> Math.abs((double) network.supply(node)))
                .sum();
        if (Math.max(costs, amounts) >= MinCostFlowFormulation.EXACT) {
            throw new UnsupportedFeatureException(
                    "a linear program cannot add up these costs or supplies exactly; use another method");
        }
        return board.unlessStopped(() -> new FlowProgram(network, MinCostFlowFormulation.of(instance)))
                .map(program -> solve(program, solver, board))
                .orElseGet(() -> board.answer(none -> none));
    }

    private static Answer<CostFlow> solve(FlowProgram program, Solver solver, Scoreboard<CostFlow> board) {
        Result result = solver.solve(
                program.formulation.model(), board.limits().relaxed(true).build());
        board.absorb(result.summary());
        if (result.hasDuals()) {
            return FlowMethods.answer(program.optimum(result), board);
        }
        if (result.hasFarkasRay()) {
            return FlowMethods.answer(program.cut(result), board);
        }
        if (result.stopReason() == StopReason.COMPLETED && result.status() != Status.UNBOUNDED) {
            throw new UnsupportedFeatureException(
                    "method lp needs duals and rays for its certificates, which " + solver.name() + " does not give");
        }
        return new Answer<>(result.summary(), Optional.empty(), List.of());
    }

    private FlowOutcome optimum(Result result) {
        long[] flows = requireNonNull(formulation.planOf(result).flows());
        try {
            return new FlowOutcome.Optimal(
                    network.costOf(flows),
                    flows,
                    IntStream.rangeClosed(1, network.nodeCount())
                            .mapToLong(node -> Math.round(
                                    -result.dual(formulation.balance().get(node))))
                            .toArray());
        } catch (ArithmeticException overflow) {
            throw new UnsupportedFeatureException("the cost is too large for 64 bits");
        }
    }

    /** Among the sets of the nodes with the highest multipliers, or else all nodes, one is a cut that proves as much as the ray. */
    private FlowOutcome cut(Result result) {
        Digraph graph = new Digraph(
                network.nodeCount(),
                IntStream.range(0, network.arcCount()).map(network::tail).toArray(),
                IntStream.range(0, network.arcCount()).map(network::head).toArray());
        int[] order = IntStream.range(0, network.nodeCount())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        node -> -result.farkasMultiplier(formulation.balance().get(node + 1))))
                .mapToInt(Integer::intValue)
                .toArray();
        BitSet inside = new BitSet();
        BigInteger surplus = BigInteger.ZERO;
        for (int at = 0; at < order.length && surplus.signum() <= 0; at++) {
            int node = order[at];
            surplus = surplus.add(BigInteger.valueOf(network.supply(node)));
            for (int arc : graph.outArcs(node)) {
                surplus = surplus.subtract(BigInteger.valueOf(
                        graph.head(arc) == node
                                ? 0
                                : inside.get(graph.head(arc)) ? network.lower(arc) : network.upper(arc)));
            }
            for (int arc : graph.inArcs(node)) {
                surplus = surplus.add(BigInteger.valueOf(
                        graph.tail(arc) == node
                                ? 0
                                : inside.get(graph.tail(arc)) ? network.upper(arc) : network.lower(arc)));
            }
            inside.set(node);
        }
        return new FlowOutcome.Infeasible(inside.stream().toArray());
    }
}
