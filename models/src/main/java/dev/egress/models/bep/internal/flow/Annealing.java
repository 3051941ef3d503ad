package dev.egress.models.bep.internal.flow;

import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Shortens a plan by simulated annealing on the time that the buses drive beyond a target, which is just below the best. */
public final class Annealing {
    /** The weight of all driving, which steers the search while the lateness stays the same. */
    private static final double DRIVING = 0.3;

    /** The first and last temperatures, in mean legs. */
    private static final double HOT = 0.17;

    private static final double COLD = 0.05;

    private final SearchState state;
    private final Region region;
    private final Random random;
    private final List<List<Tour>> routes = new ArrayList<>();
    private final long[] ends;
    private final int[] free;
    private double temperature;

    private Annealing(SearchState state, BusSchedule start, Random random) {
        this.state = state;
        this.region = state.region();
        this.random = random;
        IntStream.range(0, region.buses()).forEach(bus -> routes.add(start.tours(bus)));
        this.ends = IntStream.range(0, region.buses()).mapToLong(start::offset).toArray();
        this.free = IntStream.range(0, region.sinks()).map(start::room).toArray();
    }

    /** A short run that leaves no trace in any run's state. */
    public static BusSchedule polished(BusSchedule start, Solver solver, SolveOptions limits) {
        SearchState scratch = new SearchState(start.region(), solver, limits);
        scratch.offer(start);
        improve(scratch, start, shortRun(start.region()), new Random(0));
        return scratch.plan().orElse(start);
    }

    /** A move takes time in proportion to a route's length, so very long routes get fewer. */
    static long shortRun(Region region) {
        long route = 1L + region.loads() / Math.max(1, region.buses());
        return Math.min(Math.min(1_000_000, 200_000_000 / route), 500L * region.loads() * region.loads());
    }

    static void improve(SearchState state, BusSchedule start, long moves, Random random) {
        Annealing annealing = new Annealing(state, start, random);
        double leg = (double) LongStream.of(annealing.ends).sum()
                / (2 * state.region().loads());
        for (long move = 0; move < moves && (move % 256 != 0 || !state.isOver()); move++) {
            annealing.temperature = leg * (HOT + (COLD - HOT) * (double) move / (double) moves);
            annealing.tryMove();
        }
    }

    private void tryMove() {
        int one = random.nextInt(routes.size());
        int other = random.nextInt(routes.size());
        if (routes.get(one).isEmpty()) {
            return;
        }
        List<Tour> first = new ArrayList<>(routes.get(one));
        List<Tour> second = one == other ? first : new ArrayList<>(routes.get(other));
        change(first, second);
        long firstEnd = end(one, first);
        long secondEnd = end(other, second);
        double worse = cost(firstEnd) - cost(ends[one]) + (one == other ? 0 : cost(secondEnd) - cost(ends[other]));
        if (worse > 0 && worse > -temperature * Math.log(random.nextDouble())) {
            return;
        }
        List<Tour> firstBefore = routes.get(one);
        List<Tour> secondBefore = routes.get(other);
        replace(one, first);
        replace(other, second);
        if (IntStream.of(free).anyMatch(room -> room < 0)) {
            replace(one, firstBefore);
            replace(other, secondBefore);
        } else if (LongStream.of(ends).allMatch(end -> end < state.best())) {
            state.offer(BusSchedule.of(region, routes));
        }
    }

    /** The two routes may be one. The first has a tour. */
    private void change(List<Tour> first, List<Tour> second) {
        int at = random.nextInt(first.size());
        int otherAt = random.nextInt(Math.max(1, second.size()));
        Tour tour = first.get(at);
        switch (random.nextInt(second.isEmpty() ? 3 : 6)) {
            case 0 -> {
                first.remove(at);
                second.add(random.nextInt(second.size() + 1), random.nextBoolean() ? tour : toAnySink(tour));
            }
            case 1 -> first.set(at, toAnySink(tour));
            case 2 -> swapTails(first, at, second, random.nextInt(second.size() + 1));
            case 3 -> first.set(at, second.set(otherAt, tour));
            case 4 -> {
                Tour partner = second.get(otherAt);
                first.set(at, new Tour(partner.lot(), tour.sink()));
                second.set(otherAt, new Tour(tour.lot(), partner.sink()));
            }
            default -> {
                Tour partner = second.get(otherAt);
                first.set(at, new Tour(tour.lot(), partner.sink()));
                second.set(otherAt, new Tour(partner.lot(), tour.sink()));
            }
        }
    }

    private Tour toAnySink(Tour tour) {
        return new Tour(tour.lot(), random.nextInt(region.sinks()));
    }

    private static void swapTails(List<Tour> first, int from, List<Tour> second, int otherFrom) {
        List<Tour> tail = new ArrayList<>(first.subList(from, first.size()));
        first.subList(from, first.size()).clear();
        List<Tour> otherTail = second.subList(Math.min(otherFrom, second.size()), second.size());
        List<Tour> moved = new ArrayList<>(otherTail);
        otherTail.clear();
        second.addAll(tail);
        first.addAll(moved);
    }

    private void replace(int bus, List<Tour> route) {
        routes.set(bus, route).forEach(tour -> free[tour.sink()] += region.size(tour.lot()));
        route.forEach(tour -> free[tour.sink()] -= region.size(tour.lot()));
        ends[bus] = end(bus, route);
    }

    private long end(int bus, List<Tour> route) {
        long ticks = 0;
        int stand = region.standOfDepot(region.depotOf(bus));
        for (Tour tour : route) {
            ticks += region.ticks(tour.lot(), stand) + region.ticks(tour.lot(), tour.sink());
            stand = tour.sink();
        }
        return ticks;
    }

    private double cost(long end) {
        return DRIVING * (double) end + (double) Math.max(0, end - (state.best() - 1));
    }
}
