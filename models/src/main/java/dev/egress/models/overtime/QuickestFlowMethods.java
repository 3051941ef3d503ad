package dev.egress.models.overtime;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.QuickestFlowInstance;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Sense;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.QuickestFlow;
import dev.egress.networks.internal.overtime.StaticFlow;
import dev.egress.networks.internal.overtime.Terminal;
import dev.egress.networks.internal.overtime.TimeExpansion;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** The methods of {@link QuickestFlowProblem}. */
final class QuickestFlowMethods {
    static final String STEPS = "basic steps";

    private QuickestFlowMethods() {}

    static Sense sense(QuickestFlowInstance instance) {
        return instance.amount() == null ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    static List<Method<QuickestFlowInstance, TimedFlow>> all() {
        return Stream.concat(
                        Stream.of(QuickestFlow.values())
                                .map(algorithm -> ofStaticFlow(
                                        algorithm.toString(),
                                        description(algorithm),
                                        (delivery, state) -> search(algorithm, delivery, state))),
                        Stream.of(
                                ofStaticFlow(
                                        "lp",
                                        "Lin and Jaillet's linear program, on a backend",
                                        (delivery, state) -> new RatioProgram(delivery).solve(state)),
                                SearchState.method(
                                        "time-expanded",
                                        "maximum flows in the time-expanded network",
                                        QuickestFlowMethods::sense,
                                        QuickestFlowMethods::expand)))
                .toList();
    }

    private static String description(QuickestFlow algorithm) {
        return switch (algorithm) {
            case INTERPOLATION -> "Burkard, Dlaska and Klinz's interpolation of the value by time";
            case BISECTION -> "their bisection with chords and tangents";
            case NEWTON -> "their Newton method";
            case SLOPES -> "their bisection over the static flow's value";
            case HYBRID -> "the same, with a bracket on the time";
            case SWEEP -> "their parametric dual network simplex";
            case MEGIDDO -> "their strongly polynomial search, after Megiddo";
            case SHORTEST_PATHS -> "Minieka's successive shortest paths";
            case COST_SCALING -> "Lin and Jaillet's cost scaling";
        };
    }

    private static Optional<StaticFlow> search(
            QuickestFlow algorithm, Transshipment delivery, SearchState<TimedFlow> state) {
        List<Terminal> ends = delivery.terminals();
        QuickestFlow.Solution solution = algorithm.solve(
                delivery.network(), ends.get(0).node(), ends.get(1).node(), delivery.total());
        state.count(STEPS, (double) solution.steps());
        return Optional.of(solution.flow());
    }

    private static Method<QuickestFlowInstance, TimedFlow> ofStaticFlow(
            String name,
            String description,
            BiFunction<Transshipment, SearchState<TimedFlow>, Optional<StaticFlow>> finder) {
        return SearchState.method(name, description, QuickestFlowMethods::sense, (instance, state) -> {
            NamedNetwork network = NamedNetwork.of(instance.arcs());
            Transshipment delivery = delivery(instance, network);
            state.fallBackOn(() -> offerOnePath(instance, delivery, state));
            Long stated = instance.horizon();
            if (stated != null) {
                Horizon horizon = instance.time().horizon(stated);
                List<Terminal> ends = delivery.terminals();
                state.note("With a horizon there is nothing to search: this is Ford and Fulkerson's one circulation.");
                StaticFlow maximum = StaticFlow.maximumOverTime(
                        network.network(), ends.get(0).node(), ends.get(1).node(), horizon);
                // Its paths may take far longer to write out than it took to find.
                state.prove(maximum.deliveredWithin(horizon).doubleValue());
                maximum.partlyRepeated(horizon)
                        .map(TimedFlow::of)
                        .ifPresent(part -> state.offer(part, FlowChecker.check(instance, part)));
                state.finish(TimedFlow.of(maximum.repeated(horizon)), maximum.deliveredWithin(horizon));
            } else if (state.isSolvable(delivery, network)) {
                finder.apply(delivery, state)
                        .ifPresent(flow -> state.finish(
                                TimedFlow.of(delivering(instance, flow)),
                                instance.time().stated(flow.timeFor(delivery.total()))));
            }
        });
    }

    private static void offerOnePath(
            QuickestFlowInstance instance, Transshipment delivery, SearchState<TimedFlow> state) {
        Long stated = instance.horizon();
        StaticFlow.alongShortestPath(
                        delivery.network(),
                        delivery.terminals().get(0).node(),
                        delivery.terminals().get(1).node())
                .ifPresent(path -> {
                    Horizon horizon = stated == null
                            ? path.timeFor(delivery.total())
                            : instance.time().horizon(stated);
                    FlowOverTime flow = stated == null ? delivering(instance, path) : path.repeated(horizon);
                    BigFraction score =
                            stated == null ? instance.time().stated(horizon) : path.deliveredWithin(horizon);
                    if (score.signum() >= 0) {
                        state.offer(TimedFlow.of(flow), score.doubleValue());
                    }
                });
    }

    private static FlowOverTime delivering(QuickestFlowInstance instance, StaticFlow flow) {
        long amount = requireNonNull(instance.amount());
        return instance.time() == TimeModel.DISCRETE
                ? flow.repeatedInSteps(amount)
                : flow.repeated(flow.timeFor(amount));
    }

    private static void expand(QuickestFlowInstance instance, SearchState<TimedFlow> state) {
        NamedNetwork network = NamedNetwork.of(instance.arcs());
        Transshipment delivery = delivery(instance, network);
        state.fallBackOn(() -> offerOnePath(instance, delivery, state));
        Long stated = instance.horizon();
        if (stated != null) {
            Horizon horizon = instance.time().horizon(stated);
            state.requireRoom(delivery, horizon);
            Transshipment unlimited = TimeExpansion.unlimited(
                    network.network(),
                    delivery.terminals().get(0).node(),
                    delivery.terminals().get(1).node(),
                    horizon);
            TimeExpansion.Solution maximum = state.expand(unlimited, horizon).maximumFlow();
            state.finish(TimedFlow.of(maximum.flow()), new BigFraction(maximum.delivered()));
        } else if (state.isSolvable(delivery, network)) {
            SearchState.quickestByExpansion(
                    state, delivery, instance.time(), plan -> FlowChecker.check(instance, plan));
        }
    }

    private static Transshipment delivery(QuickestFlowInstance instance, NamedNetwork network) {
        return Transshipment.between(
                network.network(),
                network.node("source", instance.source()),
                network.node("sink", instance.sink()),
                Objects.requireNonNullElse(instance.amount(), 1L));
    }
}
