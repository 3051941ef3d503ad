package dev.egress.models.qmcksfp;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Method {@code mip}: the {@link PathFormulation} over all paths or a pool, with the makespan of a greedy plan as horizon. */
final class PathMip {
    private static final long BYTES_PER_ENTRY = 300;

    private PathMip() {}

    static void search(Makespans books, PoolOptions options) {
        List<List<FlowPath>> start = start(books.network(), options, books::isOver);
        books.boundByEachCommodity();
        GreedyFlows.offer(books, start);
        if (books.isOver()) {
            return;
        }
        int last = books.target();
        boolean all = options.equals(PoolOptions.ALL_PATHS);
        List<FlowPath> paths = all
                ? books.timed("enumeration", () -> allPaths(books.network(), last, books::isOver))
                : start.stream().flatMap(List::stream).toList();
        if (books.isOver()) {
            return;
        }
        Result result = PathFormulation.improve(books, paths, last, Double.POSITIVE_INFINITY);
        books.board().stoppedFor(result.stopReason());
        if (all) {
            books.raiseBound(result.bound(), last);
        } else {
            books.board()
                    .note("With the pool's " + paths.size() + " paths no plan ends before step "
                            + Figures.of(Math.max(books.bound(), Math.min(last + 1, Math.ceil(result.bound() - 1e-4))))
                            + ". That bound holds for the pool only.");
        }
    }

    /** For {@code export}. Its amounts are the instance's times a power of two. */
    static Model model(Shipping shipping, PoolOptions options) {
        Network network = new Network(shipping);
        List<List<FlowPath>> start = start(network, options, () -> false);
        int greedy =
                GreedyFlows.of(network, start, () -> false).map(Flows::makespan).orElse(Shipping.LONGEST_HORIZON);
        int horizon = Math.min(greedy, Objects.requireNonNullElse(shipping.horizon(), greedy));
        List<FlowPath> paths = options.equals(PoolOptions.ALL_PATHS)
                ? allPaths(network, horizon, () -> false)
                : start.stream().flatMap(List::stream).toList();
        return new PathFormulation(network, paths, 0, horizon).model();
    }

    /** Each commodity's pool, or its k quickest paths if all are allowed. */
    private static List<List<FlowPath>> start(Network network, PoolOptions options, BooleanSupplier stop) {
        for (int at = 0; at < options.pool().size(); at++) {
            PoolOptions.GivenPath given = options.pool().get(at);
            Optional<String> fault = ShippingChecker.faultOfPath(network.shipping(), given.commodity(), given.arcs());
            if (fault.isPresent()) {
                throw new InputException("pool[" + at + "]: " + fault.get());
            }
        }
        int count = options.equals(PoolOptions.ALL_PATHS) ? network.k() : options.quickest();
        return network.commodities().stream()
                .map(h -> {
                    List<FlowPath> own = Stream.concat(
                                    network.quickest(h, network.demand(h), count, stop).stream(),
                                    options.pool().stream()
                                            .filter(given -> given.commodity() == h)
                                            .map(given -> new FlowPath(
                                                    network,
                                                    h,
                                                    given.arcs().stream()
                                                            .mapToInt(Integer::intValue)
                                                            .toArray())))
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

    private static List<FlowPath> allPaths(Network network, int horizon, BooleanSupplier stop) {
        List<FlowPath> paths = new ArrayList<>();
        LongAdder entries = new LongAdder();
        for (int commodity : network.commodities()) {
            new PathSearch(network, commodity, new ArcPrices(network, horizon), 1)
                    .run(0, steps -> stop.getAsBoolean(), (path, gain) -> {
                        paths.add(path);
                        entries.add((long) path.departureCount(horizon) * (2 + path.legs()));
                        Heap.require(
                                entries.sum(),
                                BYTES_PER_ENTRY,
                                "the first " + paths.size() + " paths have " + entries.sum() + " coefficients",
                                "take a pool with --set quickest=N, or the default method");
                        return 0;
                    });
        }
        return paths;
    }
}
