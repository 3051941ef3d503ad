package dev.egress.models.zepp.internal.hybrid;

import dev.egress.limits.Checkpoint;
import dev.egress.models.zepp.internal.core.Curves;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeResponsePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Simulated annealing over non-preemptive plans. A move may make a {@link Detours detour}, takes the zones that it affects
 * and a few others off the roads, and gives each in turn a curve and start that fit.
 */
final class Packing {
    private static final double HEAT = 0.1;
    private static final double DRIVING = 0.03;

    private final SearchState state;
    private final Roads roads;
    private final Curves curves;
    private final SplittableRandom random;
    private final Detours detours;
    private final int[][] loads;

    /** For each arc, how many zones send vehicles along it. */
    private final int[] users;

    private Route[] routes;
    private final TimeResponsePlan[] responsePlans;
    private long saved;
    private List<TimeResponsePlan> best;
    private long bestSaved;

    Packing(SearchState state, List<Route> start) {
        this.state = state;
        this.roads = state.roads();
        this.curves = new Curves(roads);
        this.random = new SplittableRandom(state.options().seed());
        this.detours = new Detours(roads, random);
        this.loads = new int[roads.arcs().size()][roads.horizon() + 1];
        this.users = new int[roads.arcs().size()];
        this.routes = start.toArray(Route[]::new);
        this.responsePlans = IntStream.range(0, routes.length)
                .mapToObj(TimeResponsePlan::nobody)
                .toArray(TimeResponsePlan[]::new);
        start.forEach(route -> put(fit(route)));
        this.best = List.of(responsePlans);
        this.bestSaved = saved;
        state.offer(curves.schedule(best));
    }

    /** Sends each zone on its quickest route, which on a large network is done long before the first bound. */
    static void offerFirstPlan(SearchState state) {
        new Packing(state, Route.quickest(state.roads())).run(0);
    }

    List<TimeResponsePlan> best() {
        return best;
    }

    void run(long moves) {
        for (Cooling cooling = new Cooling(state, random, moves, HEAT);
                bestSaved < state.bound() && cooling.goesOn(); ) {
            move(cooling);
            if (saved > bestSaved) {
                best = List.of(responsePlans);
                bestSaved = saved;
            }
        }
        state.offer(curves.schedule(best));
    }

    private void move(Cooling cooling) {
        Route[] next = routes.clone();
        if (random.nextBoolean() && !detours.apply(next)) {
            return;
        }
        List<Integer> moved = zonesToMove(next);
        List<TimeResponsePlan> before =
                moved.stream().map(zone -> responsePlans[zone]).toList();
        long savedBefore = saved;
        moved.forEach(zone -> put(TimeResponsePlan.nobody(zone)));
        moved.forEach(zone -> put(fit(next[zone])));
        int longer = moved.stream()
                .mapToInt(zone -> next[zone].duration() - routes[zone].duration())
                .sum();
        if (cooling.accepts(saved - savedBefore, DRIVING * longer)) {
            routes = next;
        } else {
            before.forEach(this::put);
        }
    }

    /** Those with a new route, and a few that end on the same arcs, in random order. */
    private List<Integer> zonesToMove(Route[] next) {
        List<Integer> moved = IntStream.range(0, next.length)
                .filter(zone -> !next[zone].equals(routes[zone]))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        int leader = moved.isEmpty() ? random.nextInt(next.length) : moved.get(0);
        int[] neighbours = IntStream.range(0, next.length)
                .filter(zone -> next[zone].lastArc() == next[leader].lastArc()
                        || next[zone].lastArc() == routes[leader].lastArc())
                .toArray();
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            int zone = random.nextInt(8) == 0
                    ? random.nextInt(next.length)
                    : neighbours[random.nextInt(neighbours.length)];
            if (!moved.contains(zone)) {
                moved.add(zone);
            }
        }
        for (int at = moved.size() - 1; at > 0; at--) {
            Collections.swap(moved, at, random.nextInt(at + 1));
        }
        return moved;
    }

    /** A random one of the plans that fit and save about the most. */
    private TimeResponsePlan fit(Route route) {
        long[] room = room(route);
        Checkpoint.count((long) room.length * curves.of(route.zone()).size());
        TimeResponsePlan chosen = TimeResponsePlan.nobody(route.zone());
        double mostLiked = 0;
        double noise = random.nextBoolean() ? 1e-9 : random.nextDouble();
        List<int[]> own = curves.of(route.zone());
        for (int curve = 0; curve < own.size(); curve++) {
            int[] counts = own.get(curve);
            double liking = 1 + noise * random.nextDouble();
            boolean early = random.nextBoolean();
            for (int tried = 0; tried < room.length; tried++) {
                int start = early ? tried : room.length - 1 - tried;
                double liked = liking * (double) vehiclesIfFits(counts, start, room);
                if (liked > mostLiked) {
                    mostLiked = liked;
                    chosen = new TimeResponsePlan(route.zone(), route, curve, start);
                }
            }
        }
        return chosen;
    }

    private static long vehiclesIfFits(int[] counts, int start, long[] room) {
        long vehicles = 0;
        for (int at = Math.min(counts.length, room.length - start) - 1; at >= 0; at--) {
            if (counts[at] > room[start + at]) {
                return 0;
            }
            vehicles += counts[at];
        }
        return vehicles;
    }

    /** How many more can leave in each step. */
    private long[] room(Route route) {
        long[] room = new long[route.lastDeparture() + 1];
        Arrays.fill(room, Long.MAX_VALUE);
        for (int leg = 0; leg < route.legs(); leg++) {
            int arc = route.arc(leg);
            int rival = roads.rival(arc);
            long capacity = roads.widestCapacity(arc);
            if (rival >= 0 && users[rival] > 0) {
                boolean lent = Arrays.stream(loads[rival]).anyMatch(load -> load > roads.capacity(roads.arc(rival)));
                capacity = lent ? 0 : roads.capacity(roads.arc(arc));
            }
            for (int step = 0; step < room.length; step++) {
                room[step] = Math.min(
                        room[step], Math.min(capacity, Integer.MAX_VALUE) - loads[arc][step + route.offset(leg)]);
            }
        }
        return room;
    }

    private void put(TimeResponsePlan responsePlan) {
        load(responsePlans[responsePlan.zone()], -1);
        responsePlans[responsePlan.zone()] = responsePlan;
        load(responsePlan, 1);
    }

    private void load(TimeResponsePlan responsePlan, int sign) {
        Route route = responsePlan.route();
        int[] counts = curves.departures(responsePlan);
        for (int leg = 0; route != null && leg < route.legs(); leg++) {
            users[route.arc(leg)] += sign;
            for (int at = 0; at < counts.length; at++) {
                loads[route.arc(leg)][responsePlan.start() + at + route.offset(leg)] += sign * counts[at];
            }
        }
        saved += sign * Arrays.stream(counts).asLongStream().sum();
    }
}
