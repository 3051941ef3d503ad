package dev.egress.models.multicommodity;

import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.models.multicommodity.internal.paper.CondensedScheme;
import dev.egress.models.multicommodity.internal.paper.EarliestArrival;
import dev.egress.models.multicommodity.internal.paper.LengthBounded;
import dev.egress.models.multicommodity.internal.paper.PlainExpansion;
import dev.egress.models.multicommodity.internal.paper.TemporallyRepeated;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The methods by name, with their options. */
final class MulticommodityMethods {
    private static final Precision DEFAULT = new Precision(0.5);

    private MulticommodityMethods() {}

    /** {@code epsilon} is that of the whole method's ratio. */
    record Precision(double epsilon) {
        Precision {
            if (!(epsilon >= 0.01 && epsilon <= 1)) {
                throw new IllegalArgumentException("epsilon must be from 0.01 to 1, not " + epsilon);
            }
        }
    }

    static List<Method<SharedNetwork, SharedFlow>> all() {
        return List.of(
                method(
                        "expansion",
                        "the exact optimum, from the plain time expansion",
                        NoOptions.NONE,
                        (network, options) -> PlainExpansion::solve),
                method(
                        "length-bounded",
                        "within 2, by column generation over paths of bounded length",
                        NoOptions.NONE,
                        (network, options) -> LengthBounded::solve),
                method(
                        "repeated",
                        "within 2 + epsilon, by a temporally repeated flow; no budget",
                        new Precision(0.01),
                        (network, options) -> {
                            TemporallyRepeated.requireFit(network);
                            return search -> TemporallyRepeated.solve(search, options.epsilon());
                        }),
                method(
                        "condensed",
                        "within 1 + epsilon, by a condensed expansion; without storage for one commodity only",
                        DEFAULT,
                        (network, options) -> condensed(CondensedScheme.general(network), options)),
                method(
                        "condensed-acyclic",
                        "the same with far fewer layers, for an acyclic network with storage",
                        DEFAULT,
                        (network, options) -> condensed(CondensedScheme.acyclic(network), options)),
                earliest(
                        "earliest-arrival",
                        "every amount within 1 + epsilon of its earliest time, on a geometric grid",
                        DEFAULT,
                        (search, options) -> EarliestArrival.onGeometricGrid(search, options.epsilon())),
                earliest(
                        "earliest-arrival-expansion",
                        "the most arrivals at every whole moment, from the plain time expansion",
                        NoOptions.NONE,
                        (search, options) -> EarliestArrival.onWholeSteps(search)));
    }

    private static Consumer<SearchState> condensed(CondensedScheme scheme, Precision options) {
        return search -> scheme.solve(search, options.epsilon());
    }

    private static <O extends Record> Method<SharedNetwork, SharedFlow> earliest(
            String name, String description, O defaults, BiConsumer<SearchState, O> method) {
        return Method.of(name, description, defaults, (instance, options, solver, limits) -> {
            Network network = new Network(instance);
            EarliestArrival.requireFit(network);
            return new SearchState(network, SearchState.Goal.EARLIEST, solver, limits)
                    .run(search -> method.accept(search, options));
        });
    }

    /** {@code prepare} refuses an instance that does not fit, before any work is done. */
    private static <O extends Record> Method<SharedNetwork, SharedFlow> method(
            String name, String description, O defaults, BiFunction<Network, O, Consumer<SearchState>> prepare) {
        return Method.of(name, description, defaults, (instance, options, solver, limits) -> {
            Network network = new Network(instance);
            Consumer<SearchState> method = prepare.apply(network, options);
            return new SearchState(network, SearchState.Goal.QUICKEST, solver, limits).run(method);
        });
    }
}
