package dev.egress.models.overtime;

import dev.egress.instances.overtime.ArrivalPlan;
import dev.egress.instances.overtime.EarliestArrivalInstance;
import dev.egress.instances.overtime.FlowChecker;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.NodeAmount;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Sense;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.EarliestArrivalFlow;
import dev.egress.networks.internal.overtime.EarliestTransshipment;
import dev.egress.networks.internal.overtime.Terminal;
import dev.egress.networks.internal.overtime.TimeExpansion;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The methods of {@link EarliestArrivalProblem}. */
record EarliestArrivalMethods(EarliestArrivalInstance instance, NamedNetwork network, SearchState<ArrivalPlan> state) {
    static final String PATHS = "augmenting paths";

    static Sense sense(EarliestArrivalInstance instance) {
        return instance.supplies() == null ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    static List<Method<EarliestArrivalInstance, ArrivalPlan>> all() {
        return List.of(
                method("auto", "our backward search for one source, and pattern for supplies", methods -> {
                    if (methods.instance.supplies() == null) {
                        methods.augment(EarliestArrivalFlow.Search.BACKWARD);
                    } else {
                        methods.pattern();
                    }
                }),
                method(
                        "eaap",
                        "Hamacher and Tjandra's earliest augmenting paths, for one source",
                        methods -> methods.augment(EarliestArrivalFlow.Search.FORWARD)),
                method(
                        "pattern",
                        "Baumann and Skutella's arrival pattern, for supplies",
                        EarliestArrivalMethods::pattern),
                method(
                        "time-expanded",
                        "a minimum-cost flow in the time-expanded network",
                        EarliestArrivalMethods::expand));
    }

    private static Method<EarliestArrivalInstance, ArrivalPlan> method(
            String name, String description, Consumer<EarliestArrivalMethods> algorithm) {
        return SearchState.method(
                name,
                description,
                EarliestArrivalMethods::sense,
                (instance, state) ->
                        algorithm.accept(new EarliestArrivalMethods(instance, instance.toNetwork(), state)));
    }

    private void augment(EarliestArrivalFlow.Search search) {
        if (instance.supplies() != null) {
            throw new UnsupportedFeatureException("this method needs a source and a horizon; for supplies use pattern");
        }
        Horizon horizon = horizon();
        List<Terminal> ends = unlimited().terminals();
        EarliestArrivalFlow flow = new EarliestArrivalFlow(
                network.network(), ends.get(0).node(), ends.get(1).node(), horizon, search);
        List<ArrivalPlan.Side> cut = Indices.upTo(network.names().size()).stream()
                .map(node -> new ArrivalPlan.Side(
                        network.names().get(node),
                        IntStream.rangeClosed(0, (int) horizon.lastStep())
                                .filter(step -> flow.isBeforeCut(node, step))
                                .boxed()
                                .toList()))
                .filter(side -> !side.steps().isEmpty())
                .toList();
        finish(new ArrivalPlan(TimedFlow.of(flow.flow()), cut));
        state.count(PATHS, (double) flow.paths());
    }

    private void pattern() {
        if (instance.supplies() == null) {
            throw new UnsupportedFeatureException(
                    "this method needs supplies; for a source and a horizon use auto or eaap");
        }
        Transshipment supplied = supplied();
        if (state.isSolvable(supplied, network)) {
            EarliestTransshipment earliest = new EarliestTransshipment(supplied);
            finish(new ArrivalPlan(
                    TimedFlow.of(earliest.flow().stream()
                            .map(part -> instance.time() == TimeModel.DISCRETE
                                    ? new FlowOverTime.Part(
                                            part.weight(), part.flow().inWholeSteps())
                                    : part)
                            .toList()),
                    null));
            state.count("stages", earliest.stageEnds().size());
        }
    }

    private void expand() {
        if (instance.supplies() == null) {
            finish(earliestIn(unlimited(), horizon()));
        } else if (state.isSolvable(supplied(), network)) {
            ArrivalPlan plan = earliestIn(supplied(), state.leastSteps(supplied(), tooShort -> {}));
            if (instance.time() == TimeModel.DISCRETE) {
                finish(plan);
            } else {
                state.offer(plan, FlowChecker.check(instance, plan));
                state.note(
                        "Time expansion is earliest only at whole moments, so it proves nothing in continuous time.");
            }
        }
    }

    private ArrivalPlan earliestIn(Transshipment transshipment, Horizon horizon) {
        return new ArrivalPlan(TimedFlow.of(state.expand(transshipment, horizon).earliestFlow()), null);
    }

    private void finish(ArrivalPlan earliest) {
        state.finish(
                earliest,
                FlowChecker.check(instance, new ArrivalPlan(earliest.flow(), null))
                        .objective());
    }

    private Horizon horizon() {
        return instance.time().horizon(Objects.requireNonNull(instance.horizon()));
    }

    private Transshipment unlimited() {
        int source = network.node("source", Objects.requireNonNull(instance.source()));
        int sink = network.node("sink", instance.sink());
        state.requireRoom(Transshipment.between(network.network(), source, sink, 1), horizon());
        return TimeExpansion.unlimited(network.network(), source, sink, horizon());
    }

    private Transshipment supplied() {
        List<NodeAmount> supplies = Objects.requireNonNull(instance.supplies());
        return SearchState.transshipment(
                network,
                supplies,
                List.of(new NodeAmount(
                        instance.sink(),
                        supplies.stream().mapToLong(NodeAmount::amount).sum())));
    }
}
