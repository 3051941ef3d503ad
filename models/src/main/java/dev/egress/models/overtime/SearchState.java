package dev.egress.models.overtime;

import dev.egress.instances.DataFile;
import dev.egress.instances.overtime.FlowAudit;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.NodeAmount;
import dev.egress.instances.overtime.RoadImport;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.internal.DataFiles;
import dev.egress.networks.Horizon;
import dev.egress.networks.internal.overtime.Terminal;
import dev.egress.networks.internal.overtime.TimeExpansion;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Importer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The incumbent and the bound of a method for flows over time, with the time expansions that it may ask for. */
final class SearchState<P> extends Scoreboard<P> {
    private static final int BYTES_PER_COPY = 150;

    private @Nullable String refutation;
    private Runnable makeshift = () -> {};

    private SearchState(Sense sense, Solver solver, SolveOptions limits) {
        super(sense, solver, limits, false);
    }

    static <I, P> Method<I, P> method(
            String name, String description, Function<I, Sense> sense, BiConsumer<I, SearchState<P>> algorithm) {
        return Method.of(name, description, NoOptions.NONE, (instance, options, solver, limits) -> {
            SearchState<P> state = new SearchState<>(sense.apply(instance), solver, limits);
            try {
                state.unlessStopped(() -> {
                    algorithm.accept(instance, state);
                    return state;
                });
                if (state.isStopped() && state.plan().isEmpty()) {
                    state.makeshift.run();
                }
            } catch (ArithmeticException overflow) {
                throw new InputException(
                        "these capacities, times and amounts overflow the 64-bit sums of method " + name
                                + "; try another method, or larger units",
                        overflow);
            }
            String why = state.refutation;
            return why != null ? state.infeasible(why) : state.answer(plan -> plan);
        });
    }

    static <I> Importer<I> importer(BiFunction<RoadImport, List<DataFile>, I> reader) {
        return Importer.of(
                "a TNTP network with its trips",
                RoadImport.DEFAULTS,
                (sources, options) -> reader.apply(options, DataFiles.all(sources)));
    }

    static Transshipment transshipment(NamedNetwork network, List<NodeAmount> supplies, List<NodeAmount> demands) {
        return new Transshipment(
                network.network(),
                Stream.concat(
                                supplies.stream()
                                        .map(supply -> Terminal.source(
                                                network.node("supplies", supply.node()), supply.amount())),
                                demands.stream()
                                        .map(demand ->
                                                Terminal.sink(network.node("demands", demand.node()), demand.amount())))
                        .toList());
    }

    /** Names a cheap way to a plan. It is taken only if a limit leaves the method without one, and so costs a whole run nothing. */
    void fallBackOn(Runnable cheapPlan) {
        makeshift = cheapPlan;
    }

    void offer(P plan, FlowAudit audit) {
        offer(plan, audit.objective().doubleValue(), audit.violations());
    }

    void finish(P plan, BigFraction optimum) {
        offer(plan, optimum.doubleValue());
        prove(optimum.doubleValue());
    }

    /** If not, the run ends as infeasible, and names the sources. */
    boolean isSolvable(Transshipment instance, NamedNetwork network) {
        List<Terminal> stranded = instance.stranded();
        Function<Boolean, List<Terminal>> side = sources -> stranded.stream()
                .filter(terminal -> terminal.isSource() == sources)
                .toList();
        Function<Boolean, String> names = sources -> side.apply(sources).stream()
                .map(terminal -> "'" + network.names().get(terminal.node()) + "'")
                .collect(Collectors.joining(", "));
        ToLongFunction<Boolean> total = sources ->
                side.apply(sources).stream().mapToLong(Terminal::amount).sum();
        if (!stranded.isEmpty()) {
            refutation = side.apply(false).isEmpty()
                    ? "No sink can be reached from " + names.apply(true) + "."
                    : "The supply of " + total.applyAsLong(true) + " at " + names.apply(true)
                            + " reaches only a demand of " + total.applyAsLong(false) + ", at " + names.apply(false)
                            + ".";
        }
        return stranded.isEmpty();
    }

    void requireRoom(Transshipment instance, Horizon horizon) {
        Checkpoint.pass();
        long size = TimeExpansion.size(instance, horizon);
        Heap.require(
                size,
                BYTES_PER_COPY,
                "the time-expanded network for " + (horizon.lastStep() + 1) + " steps has " + size + " arcs",
                "use longer steps or another method");
    }

    TimeExpansion expand(Transshipment instance, Horizon horizon) {
        requireRoom(instance, horizon);
        return new TimeExpansion(instance, horizon);
    }

    /** The least whole steps, by doubling and then bisection over time-expanded maximum flows. */
    Horizon leastSteps(Transshipment instance, Consumer<Horizon> tooShort) {
        LongPredicate suffices = last -> {
            boolean enough = expand(instance, Horizon.throughStep(last)).maximumValue() == instance.total();
            if (!enough) {
                tooShort.accept(Horizon.throughStep(last));
            }
            return enough;
        };

        return Horizon.throughStep(Bisection.leastByDoubling(0, Long.MAX_VALUE - 1, suffices));
    }

    /** The reference for both quickest problems. In continuous time it may be up to a step late, and proves no more than that. */
    static void quickestByExpansion(
            SearchState<TimedFlow> state,
            Transshipment instance,
            TimeModel time,
            Function<TimedFlow, FlowAudit> checker) {
        // A duration of T that is too short rules out the last step T - 1 as well, so either model has the bound T.
        Horizon horizon = state.leastSteps(
                instance, tooShort -> state.prove(tooShort.duration().doubleValue()));
        state.prove(horizon.lastStep());
        TimedFlow plan =
                TimedFlow.of(state.expand(instance, horizon).maximumFlow().flow());
        state.offer(plan, checker.apply(plan));
        if (time == TimeModel.CONTINUOUS) {
            state.note("Time expansion works in whole steps, so its horizon is the least one rounded up.");
        }
    }
}
