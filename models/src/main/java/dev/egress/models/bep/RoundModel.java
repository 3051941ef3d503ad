package dev.egress.models.bep;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables3;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Model (1)-(11) of the paper, in which each bus makes at most one tour in each round. */
final class RoundModel {
    private final Region region;
    private final Model model = new Model("bus evacuation by rounds");
    private final List<Integer> buses;
    private final List<Integer> rounds;
    private final List<Integer> lots;
    private final List<Integer> sinks;
    private final List<Tour> tours;
    private final Variables3<Integer, Integer, Tour> drives;
    private final long ceiling;

    /** The ticks in the model's unit of time. */
    private final double unit;

    /** It has every plan that takes at most {@code ceiling} ticks. */
    private RoundModel(Region region, long ceiling, double unit) {
        this.region = region;
        this.ceiling = ceiling;
        this.unit = unit;
        this.buses = Indices.upTo(region.buses());
        this.rounds = Indices.upTo(mostRounds(region, ceiling));
        this.lots = Indices.upTo(region.lots());
        this.sinks = Indices.upTo(region.sinks());
        this.tours = lots.stream()
                .flatMap(lot -> sinks.stream().map(sink -> new Tour(lot, sink)))
                .toList();
        long entries = (long) buses.size() * rounds.size() * tours.size() * (lots.size() + sinks.size() + 6);
        Heap.require(entries, 100, "the round model would have " + entries + " coefficients", "use the method 'flow'");
        this.drives = model.binaries("x", Triples.product(buses, rounds, tours));
        addTimes();
        addRules();
    }

    static void search(Books books, Roster first) {
        Scoreboard<Roster> board = books.board();
        Roster known = Annealing.polished(
                first, board.solver(), board.limitsOfOwnSearch().build());
        // This unit keeps the numbers where the solvers' tolerances are meant for, and the margin is in it too.
        double unit = Math.max(1, (double) known.makespan() / 10_000);
        RoundModel rounds = new RoundModel(books.region(), known.makespan(), unit);
        DoubleConsumer prove = bound -> books.prove((long) Math.ceil((bound - 1e-4) * unit));
        Result result = board.solver()
                .solve(
                        rounds.model,
                        board.limits()
                                .onProgress(event -> event.bound().ifPresent(prove))
                                .build());
        board.absorb(result.summary());
        books.offer(result.hasSolution() ? rounds.roster(result) : known);
        result.summary().bound().ifPresent(prove);
    }

    static Model inOwnTimes(Region region, long ceiling) {
        return new RoundModel(region, ceiling, 1 / region.time(1L)).model;
    }

    /** No bus makes more tours than the shortest ones that fit under the ceiling. */
    private static int mostRounds(Region region, long ceiling) {
        long[] shortest = IntStream.range(0, region.lots())
                .boxed()
                .flatMapToLong(lot -> {
                    long nearest = IntStream.range(0, region.sinks())
                            .mapToLong(sink -> region.ticks(lot, sink))
                            .min()
                            .orElse(0);
                    return LongStream.generate(() -> nearest).limit(region.count(lot));
                })
                .sorted()
                .toArray();
        int count = 0;
        // Each tour but the first also has a way in from a sink.
        for (long outward = 0; count < shortest.length && 2 * outward + shortest[count] <= ceiling; count++) {
            outward += shortest[count];
        }
        return count;
    }

    /** A way that is longer than the ceiling needs only to stay so. */
    private double time(int lot, int stand) {
        return (double) Math.min(region.ticks(lot, stand), 2 * ceiling + 1) / unit;
    }

    private void addTimes() {
        Variable end = model.variable("t_max", new Domain(0, (double) ceiling / unit, unit == 1, false));
        var out = model.nonNegatives("t_to", buses, rounds);
        var back = model.nonNegatives("t_back", buses, rounds);
        model.minimize(end);
        model.forAll("longest", buses, bus -> {
            int depot = region.standOfDepot(region.depotOf(bus));
            Expression start = sum(tours, tour -> drives.get(bus, 0, tour).times(time(tour.lot(), depot)));
            return end.ge(start.plus(out.sumOverSecond(bus)).plus(back.sumOverSecond(bus)));
        });
        model.forAll(
                "to",
                buses,
                rounds,
                (bus, round) -> out.get(bus, round)
                        .eq(sum(tours, tour -> drives.get(bus, round, tour).times(time(tour.lot(), tour.sink())))));
        model.forAll("back", Triples.product(buses, allButLast(), tours), (bus, round, way) -> {
            Expression arrives = sum(lots, lot -> drives.get(bus, round, new Tour(lot, way.sink())));
            Expression goesOn = sum(sinks, sink -> drives.get(bus, round + 1, new Tour(way.lot(), sink)));
            return back.get(bus, round).ge(arrives.plus(goesOn).minus(1).times(time(way.lot(), way.sink())));
        });
    }

    private void addRules() {
        model.forAll(
                "one_tour",
                buses,
                rounds,
                (bus, round) -> drives.sumOverThird(bus, round).le(1));
        model.forAll(
                "no_gap",
                buses,
                allButLast(),
                (bus, round) -> drives.sumOverThird(bus, round).ge(drives.sumOverThird(bus, round + 1)));
        model.forAll(
                "fetch",
                lots,
                lot -> sum(sinks, sink -> made(new Tour(lot, sink))).eq(region.count(lot)));
        model.forAll(
                "room",
                sinks,
                sink -> sum(lots, lot -> made(new Tour(lot, sink)).times(region.size(lot)))
                        .le(region.room(sink)));
    }

    private List<Integer> allButLast() {
        return Indices.upTo(rounds.size() - 1);
    }

    private Expression made(Tour tour) {
        return sum(buses, rounds, (bus, round) -> drives.get(bus, round, tour));
    }

    private Roster roster(Result result) {
        return Roster.of(
                region,
                buses.stream()
                        .map(bus -> rounds.stream()
                                .flatMap(round ->
                                        tours.stream().filter(tour -> result.isOne(drives.get(bus, round, tour))))
                                .toList())
                        .toList());
    }
}
