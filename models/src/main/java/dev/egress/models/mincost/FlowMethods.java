package dev.egress.models.mincost;

import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.modeling.Sense;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.ClassicAlgorithm;
import dev.egress.networks.mincost.CostScaling;
import dev.egress.networks.mincost.FlowOutcome;
import dev.egress.networks.mincost.MinCostFlow;
import dev.egress.networks.mincost.NetworkSimplex;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The methods of {@link MinCostFlowProblem}. All but {@code lp} run without a backend. */
final class FlowMethods {
    /** The time in the algorithm, without the conversions around it. */
    static final String SOLVE_SECONDS = "solve seconds";

    static final String PIVOTS = "pivots";
    static final String PUSHES = "pushes";
    static final String RELABELS = "relabels";
    static final String PHASES_SPARED = "last phases without pushes";

    private FlowMethods() {}

    static List<Method<CostNetwork, CostFlow>> all() {
        return Stream.of(
                        Stream.of(
                                method(
                                        "auto",
                                        "the algorithm that is likely to be fastest",
                                        NoOptions.NONE,
                                        options -> MinCostFlow.automatic()),
                                method("simplex", "network simplex", NetworkSimplex.DEFAULTS, options -> options),
                                method(
                                        "cost-scaling",
                                        "cost scaling with Goldberg's heuristics",
                                        CostScaling.DEFAULTS,
                                        options -> options)),
                        Stream.of(ClassicAlgorithm.values())
                                .map(algorithm -> method(
                                        algorithm.toString(),
                                        description(algorithm),
                                        NoOptions.NONE,
                                        options -> algorithm)),
                        Stream.of(Method.<CostNetwork, CostFlow, NoOptions>of(
                                        "lp",
                                        "the linear program on a backend",
                                        NoOptions.NONE,
                                        (instance, options, solver, limits) ->
                                                FlowProgram.solve(instance, solver, limits))
                                .exporting(instance ->
                                        MinCostFlowFormulation.of(instance).model())))
                .flatMap(some -> some)
                .toList();
    }

    private static String description(ClassicAlgorithm algorithm) {
        return switch (algorithm) {
            case SUCCESSIVE_PATHS -> "successive shortest paths";
            case CAPACITY_SCALING -> "shortest paths that carry much, and then ever less";
            case SIMPLE_CANCELLING -> "cancels the negative cycles that Bellman-Ford finds";
            case MEAN_CANCELLING -> "cancels a cycle of least mean cost at a time";
            case CANCEL_AND_TIGHTEN -> "Goldberg and Tarjan's cancelling of admissible cycles";
            case RHS_SCALING -> "Orlin's scaling of the supplies";
            case CONTRACTION -> "Orlin's strongly polynomial algorithm";
            case DOUBLE_SCALING -> "the scaling of costs and excesses of Ahuja, Goldberg, Orlin and Tarjan";
            case DOUBLE_SCALING_WITH_TREES -> "the same on dynamic trees";
        };
    }

    private static <O extends Record> Method<CostNetwork, CostFlow> method(
            String name, String description, O defaults, Function<O, MinCostFlow> algorithm) {
        return Method.of(name, description, defaults, (instance, options, solver, limits) -> {
            Scoreboard<CostFlow> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
            FlowNetwork network = instance.toNetwork();
            long startedAt = System.nanoTime();
            List<Statistic> statistics = new ArrayList<>();
            FlowOutcome outcome = solve(counting(algorithm.apply(options), statistics), network, board);
            statistics.add(0, new Statistic(SOLVE_SECONDS, (double) (System.nanoTime() - startedAt) / 1e9));
            return answer(outcome, board).withStatistics(statistics);
        });
    }

    /** The same algorithm, which adds its counts of operations to the list if it keeps any. */
    private static MinCostFlow counting(MinCostFlow algorithm, List<Statistic> counts) {
        if (algorithm instanceof CostScaling scaling) {
            return (network, stop) -> scaling.solve(
                    network,
                    stop,
                    work -> counts.addAll(List.of(
                            new Statistic(PUSHES, (double) work.pushes()),
                            new Statistic(RELABELS, (double) work.relabels()),
                            new Statistic(PHASES_SPARED, work.lastPhasesSpared()))));
        } else if (algorithm instanceof NetworkSimplex simplex) {
            return (network, stop) -> {
                NetworkSimplex.Warm run = simplex.warm();
                FlowOutcome outcome = run.solve(network, stop);
                counts.add(new Statistic(PIVOTS, (double) run.pivots()));
                return outcome;
            };
        }
        return algorithm;
    }

    static FlowOutcome solve(MinCostFlow algorithm, FlowNetwork network, Scoreboard<CostFlow> board) {
        try {
            return board.unlessStopped(() -> algorithm.solve(network, board::isStopped))
                    .orElseGet(FlowOutcome.Stopped::new);
        } catch (ArithmeticException overflow) {
            throw new UnsupportedFeatureException(String.valueOf(overflow.getMessage()));
        }
    }

    static Answer<CostFlow> answer(FlowOutcome outcome, Scoreboard<CostFlow> board) {
        if (outcome instanceof FlowOutcome.Infeasible cut) {
            return new Answer<>(
                    board.tracker().finish(StopReason.COMPLETED).summary(),
                    Optional.of(CostFlow.infeasible(
                            IntStream.of(cut.nodes()).map(node -> node + 1).toArray())),
                    List.of());
        } else if (outcome instanceof FlowOutcome.Unbounded) {
            return new Answer<>(
                    board.tracker().finishUnbounded().summary(),
                    Optional.empty(),
                    List.of("A cycle of arcs without a limit has a negative cost."));
        } else if (outcome instanceof FlowOutcome.Optimal optimum) {
            board.offer(CostFlow.optimal(optimum.flows(), optimum.cost(), optimum.potentials()), optimum.cost());
            board.prove(optimum.cost());
        }
        return board.answer(plan -> plan);
    }
}
