package dev.egress.models.zepp.internal.core;

import dev.egress.networks.flows.MaximumFlow;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Schedules given routes by one small maximum flow for each tree of their {@link RouteForest}. Vehicles that reach a
 * tree's root in the same step met on every branch that they share, so a tree needs a copy only for each span of arrival
 * steps in which the same zones can send.
 */
public final class ForestScheduler {
    private static final int CACHE_BITS = 18;
    private static final int SOURCE = 0;
    private static final int SINK = 1;

    private final Roads roads;
    private final RouteForest forest;
    private final MaximumFlow network = new MaximumFlow();
    private final long[] cachedFingerprints = new long[1 << CACHE_BITS];
    private final long[] cachedValues = new long[1 << CACHE_BITS];
    private final int[] members;
    private final int[] firstDepartureArcs;
    private int memberCount;
    private final int[] spanAt;
    private final int[] spanStarts;
    private int spanCount;

    // By branch: the first copy of the nearest branch that binds on the way to safety, and that one's capacity.
    private int[] copies = new int[0];
    private long[] limits = new long[0];

    public ForestScheduler(Roads roads) {
        this.roads = roads;
        this.forest = new RouteForest(roads);
        this.members = new int[roads.zoneCount()];
        this.firstDepartureArcs = new int[roads.zoneCount()];
        this.spanAt = new int[roads.horizon() + 2];
        this.spanStarts = new int[roads.horizon() + 2];
    }

    /** What {@link #schedule} would save. It trusts fingerprints, so it only steers searches. */
    public long estimate(Route[] routes) {
        forest.grow(routes);
        long saved = 0;
        for (int root = 0; root < forest.size(); root++) {
            if (forest.parent(root) == RouteForest.NONE) {
                long fingerprint = forest.fingerprint(root);
                int slot = (int) (fingerprint >>> (Long.SIZE - CACHE_BITS));
                if (cachedFingerprints[slot] != fingerprint) {
                    cachedFingerprints[slot] = fingerprint;
                    cachedValues[slot] = solve(root, routes, zone -> true, false);
                }
                saved += cachedValues[slot];
            }
        }
        return saved;
    }

    /** Schedules some zones' routes, and sends the other zones along their quickest ones. */
    public Schedule schedule(List<Route> some) {
        return schedule(completed(some));
    }

    /** Schedules some zones' routes, and leaves the other zones at home. */
    public Schedule scheduleOnly(List<Route> some) {
        return schedule(completed(some), some.stream().map(Route::zone).collect(Collectors.toSet())::contains);
    }

    private Route[] completed(List<Route> some) {
        return Route.completed(roads, some, Route.quickest(roads)).toArray(Route[]::new);
    }

    public Schedule schedule(Route[] routes) {
        return schedule(routes, zone -> true);
    }

    private Schedule schedule(Route[] routes, IntPredicate sends) {
        forest.grow(routes);
        Schedule schedule = new Schedule(roads);
        for (int root = 0; root < forest.size(); root++) {
            if (forest.parent(root) == RouteForest.NONE) {
                solve(root, routes, sends, true);
                for (int member = 0; member < memberCount; member++) {
                    int firstArc = firstDepartureArcs[member];
                    schedule.send(routes[members[member]], step -> (int) network.flow(firstArc + step));
                }
            }
        }
        schedule.closeGaps();
        return schedule;
    }

    private long solve(int root, Route[] routes, IntPredicate sends, boolean stepByStep) {
        memberCount = 0;
        for (Route route : routes) {
            if (route.isUsable() && sends.test(route.zone()) && forest.root(forest.leaf(route.zone())) == root) {
                members[memberCount++] = route.zone();
            }
        }
        findSpans(routes, stepByStep);
        network.clear();
        network.addNodes(2);
        addBranches(root);
        for (int member = 0; member < memberCount; member++) {
            Route route = routes[members[member]];
            int store = network.addNodes(1);
            firstDepartureArcs[member] =
                    network.addArc(SOURCE, store, roads.zone(route.zone()).vehicles()) + 1;
            int copy = copies[forest.leaf(route.zone())];
            for (int span = spanAt[route.duration()];
                    span < spanAt[route.duration() + route.lastDeparture() + 1];
                    span++) {
                network.addArc(store, node(copy, span), route.bottleneck() * length(span));
            }
        }
        return network.solve(SOURCE, SINK);
    }

    private void findSpans(Route[] routes, boolean stepByStep) {
        Arrays.fill(spanAt, stepByStep ? 0 : -1);
        for (int member = 0; member < memberCount; member++) {
            Route route = routes[members[member]];
            spanAt[route.duration()] = 0;
            spanAt[route.duration() + route.lastDeparture() + 1] = 0;
        }
        spanCount = -1;
        for (int step = 0; step < spanAt.length; step++) {
            if (spanAt[step] == 0) {
                spanAt[step] = ++spanCount;
                spanStarts[spanCount] = step;
            }
        }
    }

    private void addBranches(int root) {
        if (copies.length < forest.size()) {
            copies = new int[2 * forest.size()];
            limits = new long[2 * forest.size()];
        }
        for (int branch = root; branch < forest.size(); branch++) {
            if (forest.root(branch) != root) {
                continue;
            }
            int onward = branch == root ? SINK : copies[forest.parent(branch)];
            copies[branch] = onward;
            limits[branch] = branch == root ? Long.MAX_VALUE : limits[forest.parent(branch)];
            if (forest.binds(branch) && forest.capacity(branch) < limits[branch]) {
                copies[branch] = network.addNodes(spanCount);
                limits[branch] = forest.capacity(branch);
                for (int span = 0; span < spanCount; span++) {
                    network.addArc(copies[branch] + span, node(onward, span), limits[branch] * length(span));
                }
            }
        }
    }

    private static int node(int firstCopy, int span) {
        return firstCopy == SINK ? SINK : firstCopy + span;
    }

    private int length(int span) {
        return spanStarts[span + 1] - spanStarts[span];
    }
}
