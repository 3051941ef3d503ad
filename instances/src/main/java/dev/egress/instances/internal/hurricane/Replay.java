package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows the people and the items through one storm, period by period. */
public final class Replay {
    /** An amount may be off by this share of the whole population, or of its need for a period. */
    private static final double SLACK = 1e-7;

    private final Hurricane hurricane;
    private final double[] room;
    private final double[] remaining;
    private final double[] hosted;
    private final List<double[]> stocks = new ArrayList<>();
    private final List<String> violations = new ArrayList<>();
    private Costs costs = Costs.NONE;

    /** The shelters must be numbers of the instance's, each once. */
    public Replay(
            Hurricane hurricane, List<Integer> open, List<List<Double>> demands, List<HurricanePlan.Period> periods) {
        this.hurricane = hurricane;
        this.room = new double[hurricane.shelters().size()];
        this.remaining = hurricane.demandPoints().stream()
                .mapToDouble(Hurricane.DemandPoint::population)
                .toArray();
        this.hosted = new double[room.length];
        for (int shelter : open) {
            room[shelter] = hurricane.shelters().get(shelter).capacity();
            costs = costs.plus(new Costs(hurricane.openingCost(shelter), 0, 0, 0, 0, 0), 1);
        }
        if (periods.size() != demands.size()) {
            violations.add("the storm lasts " + demands.size() + " periods, but the plan has " + periods.size());
        }
        for (int period = 0; period < periods.size() && violations.isEmpty(); period++) {
            if (isWellFormed(periods.get(period))) {
                movePeople(demands.get(period), periods.get(period).evacuated());
                moveItems(periods.get(period));
            } else {
                fault("an amount is negative, or is for a place that does not exist, or goes from a shelter to itself");
            }
        }
    }

    public Costs costs() {
        return costs;
    }

    public List<String> violations() {
        return List.copyOf(violations);
    }

    /** At the end of each period, by shelter. */
    public List<double[]> stocks() {
        return stocks;
    }

    public double itemSlack() {
        return SLACK * hurricane.population() * hurricane.need();
    }

    private boolean isWellFormed(HurricanePlan.Period period) {
        return period.evacuated().stream()
                        .allMatch(move ->
                                fits(move.from(), remaining.length, move.amount()) && fits(move.to(), room.length, 0))
                && period.transferred().stream()
                        .allMatch(move -> fits(move.from(), room.length, move.amount())
                                && fits(move.to(), room.length, 0)
                                && move.from() != move.to())
                && Stream.of(period.bought(), period.emergency(), period.salvaged())
                        .flatMap(List::stream)
                        .allMatch(supply -> fits(supply.shelter(), room.length, supply.amount()));
    }

    private static boolean fits(int place, int places, double amount) {
        return place >= 0 && place < places && amount >= 0 && amount <= Double.MAX_VALUE;
    }

    private void movePeople(List<Double> demand, List<HurricanePlan.Move> moves) {
        double slack = SLACK * hurricane.population();
        double[] waiting = IntStream.range(0, remaining.length)
                .mapToDouble(point -> demand.get(point) * remaining[point])
                .toArray();
        double transport = 0;
        for (HurricanePlan.Move move : moves) {
            waiting[move.from()] -= move.amount();
            remaining[move.from()] -= move.amount();
            hosted[move.to()] += move.amount();
            transport +=
                    move.amount() * hurricane.evacuationCost().get(move.from()).get(move.to());
        }
        for (int point = 0; point < waiting.length; point++) {
            if (!(waiting[point] >= -slack)) {
                fault(-waiting[point] + " more people leave demand point " + point + " than want to");
            }
        }
        for (int shelter = 0; shelter < room.length; shelter++) {
            if (!(hosted[shelter] <= room[shelter] + slack)) {
                fault("shelter " + shelter + " holds " + hosted[shelter] + " people, but has room for "
                        + room[shelter]);
            }
        }
        double hosting = DoubleStream.of(hosted).sum() * hurricane.purchase() * hurricane.hostingFactor();
        costs = costs.plus(
                new Costs(
                        0,
                        hosting,
                        DoubleStream.of(waiting).map(left -> Math.max(0, left)).sum() * hurricane.penalty(),
                        0,
                        0,
                        transport),
                1);
    }

    private void moveItems(HurricanePlan.Period period) {
        double[] stock = stocks.isEmpty()
                ? new double[room.length]
                : stocks.get(stocks.size() - 1).clone();
        Arrays.setAll(stock, shelter -> stock[shelter] - hurricane.need() * hosted[shelter]);
        period.emergency().forEach(supply -> stock[supply.shelter()] += supply.amount());
        requireStorable(stock, "once its people are served");
        period.transferred().forEach(move -> stock[move.from()] -= move.amount());
        requireStorable(stock, "once its transfers have left");
        period.transferred().forEach(move -> stock[move.to()] += move.amount());
        period.bought().forEach(supply -> stock[supply.shelter()] += supply.amount());
        period.salvaged().forEach(supply -> stock[supply.shelter()] -= supply.amount());
        requireStorable(stock, "at the end");
        stocks.add(stock);
        double price = hurricane.purchase();
        costs = costs.plus(
                new Costs(
                        0,
                        DoubleStream.of(stock).sum() * price * hurricane.holdingFactor(),
                        0,
                        priced(period.emergency(), hurricane::emergencyCost),
                        priced(period.bought(), shelter -> price)
                                - priced(period.salvaged(), shelter -> price * hurricane.salvageFactor()),
                        priced(
                                        period.bought(),
                                        shelter -> hurricane
                                                .shelters()
                                                .get(shelter)
                                                .shipping())
                                + period.transferred().stream()
                                        .mapToDouble(move -> move.amount()
                                                * hurricane
                                                        .transferCost()
                                                        .get(move.from())
                                                        .get(move.to()))
                                        .sum()),
                1);
    }

    private static double priced(List<HurricanePlan.Supply> supplies, IntToDoubleFunction price) {
        return supplies.stream()
                .mapToDouble(supply -> supply.amount() * price.applyAsDouble(supply.shelter()))
                .sum();
    }

    private void requireStorable(double[] stock, String when) {
        for (int shelter = 0; shelter < room.length; shelter++) {
            double most = hurricane.need() * room[shelter];
            if (!(stock[shelter] >= -itemSlack() && stock[shelter] <= most + itemSlack())) {
                fault("shelter " + shelter + " has " + stock[shelter] + " items " + when + ", which is not from 0 to "
                        + most);
            }
        }
    }

    private void fault(String cause) {
        violations.add("period " + stocks.size() + ": " + cause);
    }
}
