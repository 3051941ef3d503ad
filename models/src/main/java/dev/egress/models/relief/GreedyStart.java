package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Indices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The start of section 4.3: in each period, facilities open one by one, cheapest first, until the people and their needs are met. */
final class GreedyStart {
    private final ReliefNetwork network;
    private final Coefficients data;
    private final List<ReliefPlan.Opening> centres = new ArrayList<>();
    private final List<ReliefPlan.Opening> shelters = new ArrayList<>();
    private final double[] beds;

    GreedyStart(ReliefNetwork network, Map<Batch, Double> perPerson) {
        this.network = network;
        this.data = new Coefficients(network);
        this.beds = network.shelters().stream()
                .mapToDouble(ReliefNetwork.Shelter::peopleCapacity)
                .toArray();
        IntStream.range(0, beds.length)
                .filter(shelter -> network.shelters().get(shelter).existing())
                .forEach(shelter -> shelters.add(new ReliefPlan.Opening(shelter, 0)));
        for (int period : Indices.upTo(network.periods())) {
            double people = IntStream.range(0, network.areas().size())
                    .mapToDouble(area -> data.mostAsked(area, period))
                    .sum();
            List<Batch> batches = Batch.all(network).stream()
                    .filter(batch -> batch.period() == period)
                    .toList();
            ToDoubleFunction<Batch> need = batch -> people * perPerson.getOrDefault(batch, 0.0);
            openUntil(
                    centres,
                    network.centres().size(),
                    centre -> costPerUnit(centre, batches),
                    period,
                    () -> batches.stream().allMatch(batch -> sendable(batch) >= need.applyAsDouble(batch)));
            openUntil(
                    shelters,
                    beds.length,
                    shelter -> network.shelters().get(shelter).openCost().get(period) / Math.max(1, beds[shelter]),
                    period,
                    () -> house(period, beds.clone())
                            && batches.stream().allMatch(batch -> intake() >= sendable(batch)));
            house(period, beds);
        }
    }

    List<ReliefPlan.Opening> centres() {
        return centres;
    }

    List<ReliefPlan.Opening> shelters() {
        return shelters;
    }

    private static void openUntil(
            List<ReliefPlan.Opening> open,
            int count,
            ToDoubleFunction<Integer> price,
            int period,
            BooleanSupplier enough) {
        List<Integer> closed = Indices.upTo(count).stream()
                .filter(facility -> open.stream().noneMatch(opening -> opening.facility() == facility))
                .sorted(Comparator.comparingDouble(price))
                .toList();
        for (int at = 0; at < closed.size() && !enough.getAsBoolean(); at++) {
            open.add(new ReliefPlan.Opening(closed.get(at), period));
        }
    }

    private double costPerUnit(int number, List<Batch> batches) {
        ReliefNetwork.Centre centre = network.centres().get(number);
        double cost = 0;
        double units = 0;
        for (Batch batch : batches) {
            double atHand = centre.initialStock().get(batch.supply()) + batch.in(centre.inflow());
            double sent = Math.min(atHand, centre.capacity().get(batch.supply()));
            cost += centre.openCost().get(batch.period()) / batches.size()
                    + (atHand - sent) * batch.in(centre.storageCost());
            units += sent;
        }
        return cost / Math.max(1, units);
    }

    /** If each open centre sends all that it can in every period. */
    private double sendable(Batch batch) {
        double total = 0;
        for (ReliefPlan.Opening opening : centres) {
            ReliefNetwork.Centre centre = network.centres().get(opening.facility());
            double stock = centre.initialStock().get(batch.supply());
            double sent = 0;
            for (int period = opening.period(); period <= batch.period(); period++) {
                stock += centre.inflow().get(batch.supply()).get(period) - sent;
                sent = Math.min(stock, centre.capacity().get(batch.supply()));
            }
            total += sent;
        }
        return total;
    }

    private double intake() {
        return shelters.stream()
                .mapToDouble(
                        opening -> network.shelters().get(opening.facility()).supplyCapacity())
                .sum();
    }

    /** Takes the beds that the period's people need, at the emptiest shelters first. Returns whether all found one. */
    private boolean house(int period, double[] free) {
        boolean all = true;
        for (int area = 0; area < network.areas().size(); area++) {
            Checkpoint.count(10L * shelters.size());
            double waiting = data.mostAsked(area, period);
            for (int shelter : shelters.stream()
                    .map(ReliefPlan.Opening::facility)
                    .sorted(Comparator.comparingDouble(open -> -free[open]))
                    .toList()) {
                if (network.distance().get(shelter).get(area) <= network.maxDistance()) {
                    double moved = Math.min(
                            waiting,
                            Math.min(
                                    free[shelter],
                                    network.arcCapacity().get(shelter).get(area)));
                    free[shelter] -= moved;
                    waiting -= moved;
                }
            }
            all &= waiting <= 0;
        }
        return all;
    }
}
