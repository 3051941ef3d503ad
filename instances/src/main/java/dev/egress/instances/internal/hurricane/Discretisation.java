package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Eye;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.Spot;
import dev.egress.instances.hurricane.StormState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a forecast into a Markov chain, whose states combine a category with an error in each direction (section 5.4). */
final class Discretisation {
    private static final int SAMPLES = 10_000;

    /** A state this near to the land counts as a landfall. */
    private static final double SHORE_MILES = 5;

    private final Forecast forecast;
    private final DemandRule rule;
    private final Land land;
    private final int periods;
    private final Lattice along;
    private final Lattice cross;
    private final List<List<Drift>> paths;

    private record Cell(int along, int cross, int category) {}

    private record Settled(StormState state, double expectedLandfall) {}

    Discretisation(Forecast forecast, List<Hurricane.DemandPoint> points, Random random) {
        this.forecast = forecast;
        this.rule = new DemandRule(forecast, points);
        this.land = new Land(forecast.coast());
        this.periods = forecast.track().size();
        this.paths = Stream.generate(() -> Stream.iterate(Drift.NONE, drift -> drift.next(forecast, random))
                        .limit(periods)
                        .toList())
                .limit(SAMPLES)
                .toList();
        this.along = new Lattice(byPeriod(Drift::along), forecast.states());
        this.cross = new Lattice(byPeriod(Drift::cross), forecast.states());
    }

    private List<double[]> byPeriod(ToDoubleFunction<Drift> error) {
        return IntStream.range(0, periods)
                .mapToObj(period -> paths.stream()
                        .map(path -> path.get(period))
                        .mapToDouble(error)
                        .toArray())
                .toList();
    }

    private double[][] categoryMoves(int from) {
        double[][] counts = new double[Eye.STRONGEST + 1][Eye.STRONGEST + 1];
        IntStream counted = forecast.pooledCategories() ? IntStream.range(0, periods - 1) : IntStream.of(from);
        counted.forEach(period -> paths.forEach(
                path -> counts[path.get(period).eye(forecast, period).category()][
                        path.get(period + 1).eye(forecast, period + 1).category()]++));
        return Lattice.shares(counts);
    }

    private List<Cell> cells(int period) {
        if (period == 0) {
            return List.of(new Cell(0, 0, Drift.NONE.eye(forecast, 0).category()));
        }
        List<Cell> cells = new ArrayList<>();
        for (int ahead = 0; ahead < along.values(period).length; ahead++) {
            for (int aside = 0; aside < cross.values(period).length; aside++) {
                for (int category = 0; category <= Eye.STRONGEST; category++) {
                    cells.add(new Cell(ahead, aside, category));
                }
            }
        }
        return cells;
    }

    /** Works backwards, since a state's demand depends on when the storm is then expected to land. */
    List<List<StormState>> chain() {
        Deque<List<StormState>> chain = new ArrayDeque<>();
        List<Settled> later = List.of();
        for (int period = periods - 1; period >= 0; period--) {
            later = settle(period, later);
            chain.push(later.stream().map(Settled::state).toList());
        }
        return List.copyOf(chain);
    }

    private List<Settled> settle(int period, List<Settled> later) {
        boolean fixed = forecast.landfall() == Forecast.Landfall.FIXED;
        Function<Cell, List<Double>> moves = later.isEmpty() ? cell -> List.of() : moves(period);
        return cells(period).stream()
                .map(cell -> {
                    Eye eye = new Eye(
                            cell.category(), along.values(period)[cell.along()], cross.values(period)[cell.cross()]);
                    Spot place = forecast.placeOf(period, eye.along(), eye.cross());
                    List<Double> next =
                            !fixed && period > 0 && land.isWithin(SHORE_MILES, place) ? List.of() : moves.apply(cell);
                    double landfall = next.isEmpty()
                            ? period
                            : IntStream.range(0, next.size())
                                    .mapToDouble(
                                            at -> next.get(at) * later.get(at).expectedLandfall())
                                    .sum();
                    List<Double> demand = fixed
                            ? rule.beforeFixedLandfall(period, place, eye.category())
                            : rule.beforeRandomLandfall(period, place, eye.category(), landfall);
                    return new Settled(new StormState(demand, next, eye), landfall);
                })
                .toList();
    }

    private Function<Cell, List<Double>> moves(int period) {
        double[][] alongMoves = along.moves(period);
        double[][] crossMoves = cross.moves(period);
        double[][] categoryMoves = categoryMoves(period);
        List<Cell> targets = cells(period + 1);
        return from -> targets.stream()
                .map(to -> alongMoves[from.along()][to.along()]
                        * crossMoves[from.cross()][to.cross()]
                        * categoryMoves[from.category()][to.category()])
                .toList();
    }
}
