package dev.egress.instances.relief;

import dev.egress.instances.Audit;
import dev.egress.instances.internal.SupplyNeeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replays a plan period by period. It shares no code with any formulation. */
public final class ReliefChecker {
    /** Relative to the larger of one and the amounts compared. */
    private static final double TOLERANCE = 1e-6;

    private final ReliefNetwork network;
    private final List<String> violations = new ArrayList<>();
    private final int[] centreOpens;
    private final int[] shelterOpens;
    private final double[][] stock;
    private final double[] housed;

    /** What one period costs, and its amounts. The stock is that at its end, over all supplies. */
    public record Period(
            double centreCost,
            double shelterCost,
            double transportCost,
            double storageCost,
            double evacuationCost,
            double penalty,
            double moved,
            double left,
            double shipped,
            double stock) {
        public double cost() {
            return centreCost + shelterCost + transportCost + storageCost + evacuationCost + penalty;
        }
    }

    /** There are no periods if the plan names something that does not exist. */
    public record Verdict(Audit audit, List<Period> periods) {}

    private ReliefChecker(ReliefNetwork network, ReliefPlan plan) {
        this.network = network;
        this.centreOpens = openings("centres", plan.centres(), network.centres().size());
        this.shelterOpens =
                openings("shelters", plan.shelters(), network.shelters().size());
        this.stock = new double[centreOpens.length][network.demand().supplies()];
        this.housed = new double[shelterOpens.length];
        IntStream.range(0, housed.length)
                .filter(shelter -> network.shelters().get(shelter).existing())
                .forEach(shelter -> shelterOpens[shelter] = 0);
    }

    public static Verdict check(ReliefNetwork network, ReliefPlan plan) {
        ReliefChecker checker = new ReliefChecker(network, plan);
        plan.shipments().stream()
                .filter(shipment -> !checker.exists(shipment))
                .forEach(shipment -> checker.violations.add(shipment + " is negative or out of range"));
        plan.transfers().stream()
                .filter(transfer -> !checker.exists(transfer))
                .forEach(transfer -> checker.violations.add(transfer + " is negative or out of range"));
        List<Period> periods = checker.violations.isEmpty()
                ? IntStream.range(0, network.periods())
                        .mapToObj(period -> checker.replay(plan, period))
                        .toList()
                : List.of();
        return new Verdict(new Audit(periods.stream().mapToDouble(Period::cost).sum(), checker.violations), periods);
    }

    private Period replay(ReliefPlan plan, int period) {
        List<ReliefPlan.Shipment> shipments = plan.shipments().stream()
                .filter(shipment -> shipment.period() == period)
                .toList();
        List<ReliefPlan.Transfer> transfers = plan.transfers().stream()
                .filter(transfer -> transfer.period() == period)
                .toList();
        double[] left = checkTransfers(transfers, period);
        double moved =
                transfers.stream().mapToDouble(ReliefPlan.Transfer::people).sum();
        double storageCost = 0;
        for (int supply = 0; supply < network.demand().supplies(); supply++) {
            storageCost += checkSupply(shipments, supply, period, moved);
        }
        return new Period(
                IntStream.range(0, centreOpens.length)
                        .filter(centre -> centreOpens[centre] <= period)
                        .mapToDouble(centre ->
                                network.centres().get(centre).openCost().get(period))
                        .sum(),
                IntStream.range(0, shelterOpens.length)
                        .filter(shelter -> shelterOpens[shelter] <= period)
                        .mapToObj(network.shelters()::get)
                        .filter(shelter -> !shelter.existing())
                        .mapToDouble(shelter -> shelter.openCost().get(period))
                        .sum(),
                shipments.stream()
                        .mapToDouble(sent -> sent.amount()
                                * network.transportCost()
                                        .get(sent.centre())
                                        .get(sent.shelter())
                                        .get(period))
                        .sum(),
                storageCost,
                transfers.stream()
                        .mapToDouble(way -> way.people()
                                * network.distance().get(way.shelter()).get(way.area())
                                * network.evacuationCost()
                                        .get(way.shelter())
                                        .get(way.area())
                                        .get(period))
                        .sum(),
                IntStream.range(0, left.length)
                        .mapToDouble(area ->
                                left[area] * network.areas().get(area).penalty().get(period))
                        .sum(),
                moved,
                DoubleStream.of(left).sum(),
                shipments.stream().mapToDouble(ReliefPlan.Shipment::amount).sum(),
                Stream.of(stock).flatMapToDouble(DoubleStream::of).sum());
    }

    /** Returns the people who are left in each area. */
    private double[] checkTransfers(List<ReliefPlan.Transfer> transfers, int period) {
        double[] moved = new double[network.areas().size()];
        Map<List<Integer>, Double> byArc = new HashMap<>();
        for (ReliefPlan.Transfer transfer : transfers) {
            int shelter = transfer.shelter();
            String arc = "the way from area " + transfer.area() + " to shelter " + shelter;
            boolean usable = shelterOpens[shelter] <= period
                    && network.distance().get(shelter).get(transfer.area()) <= network.maxDistance();
            atMost(
                    byArc.merge(List.of(shelter, transfer.area()), transfer.people(), Double::sum),
                    usable ? network.arcCapacity().get(shelter).get(transfer.area()) : 0,
                    period,
                    "people on " + arc + (usable ? "" : ", which is closed or too far"));
            moved[transfer.area()] += transfer.people();
            housed[shelter] += transfer.people();
        }
        for (int shelter = 0; shelter < housed.length; shelter++) {
            atMost(
                    housed[shelter],
                    network.shelters().get(shelter).peopleCapacity(),
                    period,
                    "people in shelter " + shelter);
        }
        double[] left = new double[moved.length];
        for (int area = 0; area < moved.length; area++) {
            double injured = network.areas().get(area).injured().get(period);
            double rate = Math.min(1, network.areas().get(area).rate().get(period) * (1 + network.rateUncertainty()));
            atMost(moved[area], injured, period, "people moved from area " + area);
            atLeast(moved[area], rate * injured, period, "people moved from area " + area);
            left[area] = injured - moved[area];
        }
        return left;
    }

    /** Returns the cost of storing it. */
    private double checkSupply(List<ReliefPlan.Shipment> shipments, int supply, int period, double people) {
        double[] sent = new double[centreOpens.length];
        double[] received = new double[shelterOpens.length];
        shipments.stream().filter(shipment -> shipment.supply() == supply).forEach(shipment -> {
            sent[shipment.centre()] += shipment.amount();
            received[shipment.shelter()] += shipment.amount();
        });
        String what = "supply " + supply;
        atLeast(
                DoubleStream.of(sent).sum(),
                SupplyNeeds.perPerson(network, supply, period) * people,
                period,
                what + " for all who are moved");
        for (int shelter = 0; shelter < received.length; shelter++) {
            atMost(
                    received[shelter],
                    shelterOpens[shelter] <= period
                            ? network.shelters().get(shelter).supplyCapacity()
                            : 0,
                    period,
                    what + " to shelter " + shelter);
        }
        double cost = 0;
        for (int number = 0; number < sent.length; number++) {
            ReliefNetwork.Centre centre = network.centres().get(number);
            double atHand = stock[number][supply]
                    + (centreOpens[number] == period ? centre.initialStock().get(supply) : 0)
                    + (centreOpens[number] <= period
                            ? centre.inflow().get(supply).get(period)
                            : 0);
            atMost(
                    sent[number],
                    Math.min(atHand, centre.capacity().get(supply)),
                    period,
                    what + " from centre " + number);
            atLeast(
                    sent[number] + centre.capacity().get(supply),
                    atHand,
                    period,
                    what + " that centre " + number + " sends or can store");
            stock[number][supply] = atHand - sent[number];
            cost += stock[number][supply] * centre.storageCost().get(supply).get(period);
        }
        return cost;
    }

    private void atMost(double amount, double limit, int period, String what) {
        if (amount - limit > TOLERANCE * Math.max(1, limit)) {
            violations.add("period " + period + ", " + what + ": " + amount + ", but the most is " + limit);
        }
    }

    private void atLeast(double amount, double limit, int period, String what) {
        if (limit - amount > TOLERANCE * Math.max(1, limit)) {
            violations.add("period " + period + ", " + what + ": " + amount + ", but the least is " + limit);
        }
    }

    private int[] openings(String field, List<ReliefPlan.Opening> openings, int count) {
        int[] opens = new int[count];
        Arrays.fill(opens, Integer.MAX_VALUE);
        for (ReliefPlan.Opening opening : openings) {
            if (isBelow(opening.facility(), count)
                    && isBelow(opening.period(), network.periods())
                    && opens[opening.facility()] == Integer.MAX_VALUE) {
                opens[opening.facility()] = opening.period();
            } else {
                violations.add(field + ": " + opening + " is out of range, or opens a facility twice");
            }
        }
        return opens;
    }

    private boolean exists(ReliefPlan.Shipment shipment) {
        return isBelow(shipment.centre(), centreOpens.length)
                && isBelow(shipment.shelter(), shelterOpens.length)
                && isBelow(shipment.supply(), network.demand().supplies())
                && isBelow(shipment.period(), network.periods())
                && shipment.amount() >= 0;
    }

    private boolean exists(ReliefPlan.Transfer transfer) {
        return isBelow(transfer.area(), network.areas().size())
                && isBelow(transfer.shelter(), shelterOpens.length)
                && isBelow(transfer.period(), network.periods())
                && transfer.people() >= 0;
    }

    private static boolean isBelow(int number, int count) {
        return number >= 0 && number < count;
    }
}
