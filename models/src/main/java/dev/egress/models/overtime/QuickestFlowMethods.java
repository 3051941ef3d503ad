package dev.egress.models.overtime;

import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.QuickestFlowInstance;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Sense;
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
                                        (delivery, run) -> search(algorithm, delivery, run))),
                        Stream.of(
                                ofStaticFlow(
                                        "lp",
                                        "Lin and Jaillet's linear program, on a backend",
                                        (delivery, run) -> new RatioProgram(delivery).solve(run.board())),
                                FlowRun.method(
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
            case SHORTEST_PATHS -> "Minieka's successive shortest paths";
            case COST_SCALING -> "Lin and Jaillet's cost scaling";
        };
    }

    private static Optional<StaticFlow> search(QuickestFlow algorithm, Transshipment delivery, FlowRun<TimedFlow> run) {
        List<Terminal> ends = delivery.terminals();
        QuickestFlow.Solution solution = algorithm.solve(
                delivery.network(), ends.get(0).node(), ends.get(1).node(), delivery.total());
        run.count(STEPS, solution.steps());
        return Optional.of(solution.flow());
    }

    private static Method<QuickestFlowInstance, TimedFlow> ofStaticFlow(
            String name,
            String description,
            BiFunction<Transshipment, FlowRun<TimedFlow>, Optional<StaticFlow>> finder) {
        return FlowRun.method(name, description, QuickestFlowMethods::sense, (instance, run) -> {
            NamedNetwork network = NamedNetwork.of(instance.arcs());
            Transshipment delivery = delivery(instance, network);
            Long stated = instance.horizon();
            if (stated != null) {
                Horizon horizon = instance.time().horizon(stated);
                List<Terminal> ends = delivery.terminals();
                run.board()
                        .note(
                                "With a horizon there is nothing to search: this is Ford and Fulkerson's one circulation.");
                StaticFlow maximum = StaticFlow.maximumOverTime(
                        network.network(), ends.get(0).node(), ends.get(1).node(), horizon);
                // Its paths may take far longer to write out than it took to find.
                run.board().prove(maximum.deliveredWithin(horizon).doubleValue());
                maximum.partlyRepeated(horizon)
                        .map(TimedFlow::of)
                        .ifPresent(part -> run.board()
                                .offer(
                                        part,
                                        FlowChecker.check(instance, part)
                                                .objective()
                                                .doubleValue()));
                run.finish(TimedFlow.of(maximum.repeated(horizon)), maximum.deliveredWithin(horizon));
            } else if (run.isSolvable(delivery, network)) {
                finder.apply(delivery, run).ifPresent(flow -> {
                    Horizon horizon = flow.timeFor(delivery.total());
                    run.finish(
                            TimedFlow.of(
                                    instance.time() == TimeModel.DISCRETE
                                            ? flow.repeatedInSteps(delivery.total())
                                            : flow.repeated(horizon)),
                            instance.time().stated(horizon));
                });
            }
        });
    }

    private static void expand(QuickestFlowInstance instance, FlowRun<TimedFlow> run) {
        NamedNetwork network = NamedNetwork.of(instance.arcs());
        Transshipment delivery = delivery(instance, network);
        Long stated = instance.horizon();
        if (stated != null) {
            Horizon horizon = instance.time().horizon(stated);
            run.requireRoom(delivery, horizon);
            Transshipment unlimited = TimeExpansion.unlimited(
                    network.network(),
                    delivery.terminals().get(0).node(),
                    delivery.terminals().get(1).node(),
                    horizon);
            TimeExpansion.Solution maximum = run.expand(unlimited, horizon).maximumFlow();
            run.finish(TimedFlow.of(maximum.flow()), new BigFraction(maximum.delivered()));
        } else if (run.isSolvable(delivery, network)) {
            FlowRun.quickestByExpansion(run, delivery, instance.time(), plan -> FlowChecker.check(instance, plan));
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
