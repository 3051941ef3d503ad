package dev.egress.models.bep;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.models.bep.internal.core.PlanMapping;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.plugin.Formulation;
import dev.egress.plugin.Heap;
import java.util.List;
import java.util.Map;

/**
 * Model (1)-(11) of Goerigk, Grün and Heßler, in which each bus makes at most one tour in each round. Buses and rounds are numbered
 * from zero, and the buses of a depot are neighbours. A depot has no more buses here than there are loads.
 */
public final class BepFormulation implements Formulation<BusEvacuation, BusPlan> {
    private static final long BYTES_PER_COEFFICIENT = 100;

    private final Region region;
    private final double horizon;
    private final Model model = new Model("bus evacuation by rounds");
    private final List<Integer> buses;
    private final List<Integer> rounds;
    private final List<Tour> tours;

    private final Variables3<Integer, Integer, Tour> drives;
    private final Variable evacuationTime;
    private final Variables2<Integer, Integer> timeTo;
    private final Variables2<Integer, Integer> timeBack;

    private final Constraints<Integer> longest;
    private final Constraints2<Integer, Integer> wayTo;
    private final Constraints3<Integer, Integer, Tour> wayBack;
    private final Constraints2<Integer, Integer> oneTour;
    private final Constraints2<Integer, Integer> noGap;
    private final Constraints<Integer> fetch;
    private final Constraints<Integer> room;

    /**
     * A load's trip from a source to a sink.
     *
     * @param lot numbers the loads that are alike: the full ones of a source, or its one part load
     * @param size what the load takes of the sink's capacity
     */
    public record Tour(int lot, int source, int size, int sink) {
        @Override
        public String toString() {
            return "Tour[lot=" + lot + ", sink=" + sink + "]";
        }
    }

    private BepFormulation(BusEvacuation evacuation, double horizon) {
        this.region = new Region(evacuation);
        this.horizon = horizon;
        List<Integer> lots = Indices.upTo(region.lots());
        List<Integer> sinks = Indices.upTo(region.sinks());
        buses = Indices.upTo(region.buses());
        rounds = Indices.upTo(region.mostRounds(horizon));
        tours = Pairs.product(lots, sinks).map(this::tour);
        List<Integer> allButLast = Indices.upTo(rounds.size() - 1);
        long size = (long) buses.size() * rounds.size() * tours.size() * (lots.size() + sinks.size() + 6);
        Heap.require(
                size,
                BYTES_PER_COEFFICIENT,
                "the round model would have " + size + " coefficients",
                "use the method 'flow', or state a horizon");

        drives = model.binaries("x", Triples.product(buses, rounds, tours));
        evacuationTime = model.variable(
                "t_max",
                region.hasWholeTimes() ? Domain.integer(0, Math.floor(horizon)) : Domain.continuous(0, horizon));
        timeTo = model.nonNegatives("t_to", buses, rounds);
        timeBack = model.nonNegatives("t_back", buses, rounds);

        // (1)
        model.minimize(evacuationTime);
        // (2)
        longest = model.forAll("longest", buses, b -> evacuationTime.ge(drivingTime(b)));
        // (3)
        wayTo = model.forAll(
                "to",
                buses,
                rounds,
                (b, r) -> timeTo.get(b, r)
                        .eq(sum(tours, tour -> drives.get(b, r, tour).times(time(tour.lot(), tour.sink())))));
        // (4)
        wayBack = model.forAll("back", Triples.product(buses, allButLast, tours), (b, r, way) -> {
            Expression arrives = sum(lots, lot -> drives.get(b, r, tour(lot, way.sink())));
            Expression goesOn = sum(sinks, sink -> drives.get(b, r + 1, tour(way.lot(), sink)));
            return timeBack.get(b, r).ge(arrives.plus(goesOn).minus(1).times(time(way.lot(), way.sink())));
        });
        // (5)
        oneTour = model.forAll(
                "one_tour", buses, rounds, (b, r) -> makesATour(b, r).le(1));
        // (6)
        noGap = model.forAll(
                "no_gap", buses, allButLast, (b, r) -> makesATour(b, r).ge(makesATour(b, r + 1)));
        // (7), as an equation
        fetch = model.forAll(
                "fetch", lots, lot -> sum(sinks, sink -> made(tour(lot, sink))).eq(region.count(lot)));
        // (8)
        room = model.forAll("room", sinks, sink -> sheltered(sink).le(region.room(sink)));
    }

    /** With a round for every load, so that it holds every plan. */
    public static BepFormulation of(BusEvacuation evacuation) {
        return new BepFormulation(evacuation, Double.POSITIVE_INFINITY);
    }

    /** With the plans that end by the horizon, and only as many rounds as fit in it. That makes the model much smaller. */
    public static BepFormulation of(BusEvacuation evacuation, double horizon) {
        if (!(horizon >= 0)) {
            throw new InputException("the horizon must be zero or more, not " + horizon);
        }
        return new BepFormulation(evacuation, horizon);
    }

    private Tour tour(int lot, int sink) {
        return new Tour(lot, region.source(lot), region.size(lot), sink);
    }

    /** A way that is longer than the horizon needs only to stay so, and a huge number would upset the solver. */
    private double time(int lot, int stand) {
        return Math.min(region.time(lot, stand), 2 * horizon + 1);
    }

    /** [B] */
    public List<Integer> buses() {
        return buses;
    }

    public int depotOf(int bus) {
        if (bus < 0 || bus >= buses.size()) {
            throw new InputException("there is no bus " + bus + " among " + buses.size());
        }
        return region.depotOf(bus);
    }

    /** [R] */
    public List<Integer> rounds() {
        return rounds;
    }

    /** The pairs (i, j) of a source where someone waits and a sink. A source with a part load has a second tour to each sink. */
    public List<Tour> tours() {
        return tours;
    }

    /** x(b, r, i, j): whether the bus makes the tour in the round. */
    public Variables3<Integer, Integer, Tour> drives() {
        return drives;
    }

    /** t_max: no bus ends later. */
    public Variable evacuationTime() {
        return evacuationTime;
    }

    /** t_to(b, r): the time of the bus's tour in the round. */
    public Variables2<Integer, Integer> timeTo() {
        return timeTo;
    }

    /** t_back(b, r): at least the time from the round's sink to the next round's source. */
    public Variables2<Integer, Integer> timeBack() {
        return timeBack;
    }

    /** At least the time at which the bus ends its last tour. It may be limited from above or minimised, but not the reverse. */
    public Expression drivingTime(int bus) {
        int depot = region.standOfDepot(depotOf(bus));
        return sum(
                sum(tours, tour -> drives.get(bus, 0, tour).times(time(tour.lot(), depot))),
                timeTo.sumOverSecond(bus),
                timeBack.sumOverSecond(bus));
    }

    /** One if the bus makes a tour in the round. For round 0, that is whether it drives at all. */
    public Expression makesATour(int bus, int round) {
        return drives.sumOverThird(bus, round);
    }

    /** How often the tour is made. */
    public Expression made(Tour tour) {
        return sum(buses, rounds, (b, r) -> drives.get(b, r, tour));
    }

    /** The loads or people that are taken to the sink. */
    public Expression sheltered(int sink) {
        if (sink < 0 || sink >= region.sinks()) {
            throw new InputException("there is no sink " + sink + " among " + region.sinks());
        }
        return sum(Indices.upTo(region.lots()), lot -> made(tour(lot, sink)).times(region.size(lot)));
    }

    /** (2), by bus: the evacuation lasts as long as any bus drives. */
    public Constraints<Integer> longest() {
        return longest;
    }

    /** (3), by bus and round. */
    public Constraints2<Integer, Integer> wayTo() {
        return wayTo;
    }

    /** (4), by bus and round, and by the tour whose way the bus would drive backwards. */
    public Constraints3<Integer, Integer, Tour> wayBack() {
        return wayBack;
    }

    /** (5), by bus and round: at most one tour. */
    public Constraints2<Integer, Integer> oneTour() {
        return oneTour;
    }

    /** (6), by bus and round: no tour follows a round without one. */
    public Constraints2<Integer, Integer> noGap() {
        return noGap;
    }

    /** (7), by {@link Tour#lot}: all loads are fetched. */
    public Constraints<Integer> fetch() {
        return fetch;
    }

    /** (8), by sink: its capacity. */
    public Constraints<Integer> room() {
        return room;
    }

    @Override
    public BepProblem problem() {
        return new BepProblem();
    }

    @Override
    public BusEvacuation instance() {
        return region.evacuation();
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return evacuationTime;
    }

    @Override
    public BusPlan planOf(Point solution) {
        return new PlanMapping(this, region).scheduleOf(solution).toPlan();
    }

    @Override
    public Map<Variable, Double> startOf(BusPlan plan) {
        return new PlanMapping(this, region).valuesOf(requireValid(plan), horizon);
    }
}
