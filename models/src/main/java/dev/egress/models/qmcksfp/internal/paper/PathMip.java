package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.models.qmcksfp.PoolOptions;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.ShippingPath;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.GreedyFlows;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathSearch;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.plugin.Figures;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Method {@code mip}: the {@link RestrictedPathModel} over all paths or a pool, with the makespan of a greedy plan as horizon. */
public final class PathMip {

    private PathMip() {}

    public static void search(SearchState state, PoolOptions options) {
        List<List<FlowPath>> start = start(state.network(), options, state::isOver);
        state.boundByEachCommodity();
        GreedyFlows.offer(state, start);
        if (state.isOver()) {
            return;
        }
        int last = state.target();
        boolean all = options.equals(PoolOptions.ALL_PATHS);
        List<FlowPath> paths = all
                ? state.timed("enumeration", () -> PathSearch.all(state.network(), last, size -> state.isOver()))
                        .orElse(List.of())
                : start.stream().flatMap(List::stream).toList();
        if (state.isOver()) {
            return;
        }
        Result result = RestrictedPathModel.improve(state, paths, last, Double.POSITIVE_INFINITY);
        state.stoppedFor(result.stopReason());
        if (all) {
            state.raiseBound(result.bound(), last);
        } else {
            state.note("With the pool's " + paths.size() + " paths no plan ends before step "
                    + Figures.of(Math.max(state.bound(), Math.min(last + 1, state.rounded(result.bound()))))
                    + ". That bound holds for the pool only.");
        }
    }

    public static QmcksfpFormulation formulation(Shipping shipping, PoolOptions options) {
        return options.equals(PoolOptions.ALL_PATHS)
                ? QmcksfpFormulation.of(shipping)
                : QmcksfpFormulation.over(
                        shipping,
                        start(new Network(shipping), options, () -> false).stream()
                                .flatMap(List::stream)
                                .map(path -> new ShippingPath(path.commodity(), path.arcs()))
                                .toList());
    }

    /** Each commodity's pool, or its k quickest paths if all are allowed. */
    private static List<List<FlowPath>> start(Network network, PoolOptions options, BooleanSupplier stop) {
        List<FlowPath> given = Indices.upTo(options.pool().size()).stream()
                .map(at -> FlowPath.given(
                        network,
                        "pool[" + at + "]",
                        options.pool().get(at).commodity(),
                        options.pool().get(at).arcs()))
                .toList();
        int count = options.equals(PoolOptions.ALL_PATHS) ? network.k() : options.quickest();
        return network.commodities().stream()
                .map(h -> {
                    List<FlowPath> own = Stream.concat(
                                    network.quickest(h, network.demand(h), count, stop).stream(),
                                    given.stream().filter(path -> path.commodity() == h))
                            .distinct()
                            .toList();
                    if (own.isEmpty()) {
                        throw new InputException("the pool has no path for commodity " + h + " ("
                                + network.shipping().commodities().get(h) + ")");
                    }
                    return own;
                })
                .toList();
    }
}
