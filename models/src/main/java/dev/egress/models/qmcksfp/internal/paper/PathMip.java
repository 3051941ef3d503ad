package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.models.qmcksfp.PoolOptions;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.ShippingPath;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathSearch;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.plugin.Figures;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Method {@code mip}: the {@link RestrictedPathModel} over all paths or a pool. */
public final class PathMip {

    private PathMip() {}

    public static void search(SearchState state, PoolOptions options) {
        List<List<FlowPath>> pool = pool(state.network(), options, state::isOver);
        if (options.greedyStart()) {
            state.boundByEachCommodity();
        }
        Start start = Start.of(options.greedyStart());
        start.offer(state, pool);
        start.tryHorizons(state, state.target(), last -> hasNoPlanBy(last, state, pool, takesAllPaths(options)));
    }

    private static boolean takesAllPaths(PoolOptions options) {
        return options.quickest() == 0 && options.pool().isEmpty();
    }

    private static boolean hasNoPlanBy(int last, SearchState state, List<List<FlowPath>> pool, boolean all) {
        List<FlowPath> paths = all
                ? state.timed("enumeration", () -> PathSearch.all(state.network(), last, size -> state.isOver()))
                        .orElse(List.of())
                : pool.stream().flatMap(List::stream).toList();
        if (state.isOver()) {
            return false;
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
        return result.status() == Status.INFEASIBLE;
    }

    public static QmcksfpFormulation formulation(Shipping shipping, PoolOptions options) {
        return takesAllPaths(options)
                ? QmcksfpFormulation.of(shipping)
                : QmcksfpFormulation.over(
                        shipping,
                        pool(new Network(shipping), options, () -> false).stream()
                                .flatMap(List::stream)
                                .map(path -> new ShippingPath(path.commodity(), path.arcs()))
                                .toList());
    }

    /** Each commodity's pool, or its k quickest paths if all are allowed. */
    private static List<List<FlowPath>> pool(Network network, PoolOptions options, BooleanSupplier stop) {
        List<FlowPath> given = Indices.upTo(options.pool().size()).stream()
                .map(at -> FlowPath.given(
                        network,
                        "pool[" + at + "]",
                        options.pool().get(at).commodity(),
                        options.pool().get(at).arcs()))
                .toList();
        int count = takesAllPaths(options) ? network.k() : options.quickest();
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
