package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.networks.paths.ShortestPaths;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Random changes to a choice of routes. A detour leaves a route at some node, follows one of many randomly weighted
 * shortest-path trees towards safety, and may join another route on the way. Routes that converge still do afterwards.
 */
final class Detours {
    private static final int TREES = 200;
    private static final int DETOURS_PER_NEW_TREE = 300;
    private static final int NONE = -1;

    private final Roads roads;
    private final SplittableRandom random;
    private final int[] lastArcs;
    private final int[][] trees = new int[TREES][];
    private long proposals;

    /** The new way from the node at which the detour starts, and for each node the leg that leaves it there. */
    private final int[] way;

    private int wayLength;
    private final int[] legOnWay;

    Detours(Roads roads, SplittableRandom random) {
        this.roads = roads;
        this.random = random;
        this.lastArcs = IntStream.range(0, roads.arcs().size())
                .filter(arc -> roads.isSafe(roads.head(arc)))
                .toArray();
        this.way = new int[roads.graph().nodeCount()];
        this.legOnWay = new int[roads.graph().nodeCount()];
        Arrays.fill(legOnWay, NONE);
    }

    /** Changes the routes in place. It returns false, and has changed nothing, if the detour led nowhere. */
    boolean apply(Route[] routes) {
        Route route = routes[random.nextInt(routes.length)];
        int leg = random.nextInt(4) == 0 ? 0 : random.nextInt(route.legs());
        int start = roads.graph().tail(route.arc(leg));
        boolean changed = findWay(start, routes)
                && switch (roads.scenario().convergent() ? 0 : random.nextInt(4)) {
                    case 0 -> redirectAll(routes);
                    case 1 -> redirectCompanions(routes, route, leg);
                    default -> redirect(routes, route);
                };
        for (int at = 0; at < wayLength; at++) {
            legOnWay[roads.graph().tail(way[at])] = NONE;
        }
        return changed;
    }

    private boolean findWay(int start, Route[] routes) {
        int[] tree = tree();
        int freeLegs = random.nextInt(3);
        double joining = random.nextBoolean() ? 1 : random.nextDouble();
        wayLength = 0;
        for (int node = start; !roads.isSafe(node); node = roads.head(way[wayLength - 1])) {
            if (legOnWay[node] != NONE || roads.exits(node).length == 0) {
                return false;
            } else if (wayLength > 0 && random.nextDouble() < joining && join(node, routes)) {
                return true;
            }
            int[] exits = roads.exits(node);
            extend(wayLength < freeLegs || tree[node] == NONE ? exits[random.nextInt(exits.length)] : tree[node]);
        }
        return true;
    }

    private void extend(int arc) {
        legOnWay[roads.graph().tail(arc)] = wayLength;
        way[wayLength++] = arc;
    }

    /** Goes on along some route through the node, unless that would lead back onto the way. */
    private boolean join(int node, Route[] routes) {
        int first = random.nextInt(routes.length);
        for (int tried = 0; tried < routes.length; tried++) {
            Route route = routes[(first + tried) % routes.length];
            int leg = route.legFrom(roads, node);
            if (leg >= 0) {
                for (int later = leg; later < route.legs(); later++) {
                    if (legOnWay[roads.head(route.arc(later))] != NONE) {
                        return false;
                    }
                }
                for (; leg < route.legs(); leg++) {
                    extend(route.arc(leg));
                }
                return true;
            }
        }
        return false;
    }

    private boolean redirectAll(Route[] routes) {
        boolean changed = false;
        for (Route route : routes) {
            changed |= redirect(routes, route);
        }
        return changed;
    }

    /** Takes along the zones that leave the start by the same arc and end by the same arc. */
    private boolean redirectCompanions(Route[] routes, Route leader, int leg) {
        boolean changed = false;
        for (Route route : routes) {
            int own = route.legFrom(roads, roads.graph().tail(way[0]));
            if (own >= 0
                    && route.arc(own) == leader.arc(leg)
                    && route.arc(route.legs() - 1) == leader.arc(leader.legs() - 1)) {
                changed |= redirect(routes, route);
            }
        }
        return changed;
    }

    /** Makes the route follow the way from where it first meets it. */
    private boolean redirect(Route[] routes, Route route) {
        for (int leg = 0; leg < route.legs(); leg++) {
            int meeting = legOnWay[roads.graph().tail(route.arc(leg))];
            if (meeting != NONE) {
                if (followsWay(route, leg, meeting)) {
                    return false;
                }
                int[] arcs = new int[leg + wayLength - meeting];
                for (int at = 0; at < arcs.length; at++) {
                    arcs[at] = at < leg ? route.arc(at) : way[meeting + at - leg];
                }
                routes[route.zone()] = new Route(roads, route.zone(), arcs);
                return true;
            }
        }
        return false;
    }

    private boolean followsWay(Route route, int leg, int meeting) {
        boolean same = route.legs() - leg == wayLength - meeting;
        for (int at = 0; same && leg + at < route.legs(); at++) {
            same = route.arc(leg + at) == way[meeting + at];
        }
        return same;
    }

    private int[] tree() {
        int slot = random.nextInt(TREES);
        if (trees[slot] == null || ++proposals % DETOURS_PER_NEW_TREE == 0) {
            trees[slot] = randomTree();
        }
        return trees[slot];
    }

    /** For each node, its next arc towards one last arc. Arcs that are narrower or close sooner than a random one cost extra. */
    private int[] randomTree() {
        int last = lastArcs[random.nextInt(lastArcs.length)];
        long wantedCapacity = roads.widestCapacity(
                random.nextBoolean() ? last : random.nextInt(roads.arcs().size()));
        int wantedStep = random.nextInt(roads.horizon() + 1);
        double noise = 2 * random.nextDouble() * random.nextDouble();
        double penalty = 10 * random.nextDouble();
        long[] lengths = new long[roads.arcs().size()];
        for (int arc = 0; arc < lengths.length; arc++) {
            boolean poor =
                    roads.widestCapacity(arc) < wantedCapacity || roads.lastEntry(arc) + roads.time(arc) < wantedStep;
            lengths[arc] = Math.round(
                    100 * ((roads.time(arc) + 0.1) * (1 + noise * random.nextDouble()) + (poor ? penalty : 0)));
        }
        int target = roads.graph().tail(last);
        ShortestPaths paths =
                ShortestPaths.from(roads.backwards(), new int[] {target}, (arc, length) -> length + lengths[arc]);
        return IntStream.range(0, roads.graph().nodeCount())
                .map(node -> node == target ? last : paths.lastArc(node))
                .toArray();
    }
}
