package dev.egress.instances.internal;

import dev.egress.instances.relief.Demand;
import dev.egress.instances.relief.ReliefNetwork;
import java.util.Objects;
import java.util.stream.IntStream;

/** The supply that one person needs, in closed form, for the checker. No formulation uses it. */
public final class SupplyNeeds {
    private SupplyNeeds() {}

    public static double perPerson(ReliefNetwork network, int supply, int period) {
        Demand demand = network.demand();
        double risk = demand.risk().get(supply).get(period);
        return switch (network.cover()) {
            case DETERMINISTIC -> demand.mean().get(supply).get(period);
            case SAMPLE_AVERAGE -> {
                double[] sorted = Objects.requireNonNull(demand.samples()).stream()
                        .mapToDouble(table -> table.get(supply).get(period))
                        .sorted()
                        .toArray();
                yield sorted[Math.max(0, sorted.length - 1 - (int) (risk * sorted.length + 1e-9))];
            }
            case ROBUST -> demand.mean().get(supply).get(period) + largestRise(demand, supply, period, risk);
        };
    }

    /**
     * A worst distribution has two points: the tail, with probability {@code risk}, and the rest, which balances it. So the tail is a
     * vector of rises with a range for each, and a range for each running total. The one rise is largest when the total before its
     * period is as low as it can be, the total after as high, and the period's other supplies fall as far as they can.
     */
    private static double largestRise(Demand demand, int supply, int period, double risk) {
        double lowestBefore = 0;
        for (int earlier = 0; earlier < period; earlier++) {
            lowestBefore = Math.max(lowestBefore - allFalls(demand, earlier, risk), -totalLimit(demand, earlier, risk));
        }
        int last = demand.cumulativeDeviation().size() - 1;
        double highestAfter = totalLimit(demand, last, risk);
        for (int later = last; later > period; later--) {
            highestAfter = Math.min(highestAfter + allFalls(demand, later, risk), totalLimit(demand, later - 1, risk));
        }
        double othersFall = allFalls(demand, period, risk) - stray(demand, supply, period, risk, false);
        return Math.min(stray(demand, supply, period, risk, true), highestAfter - lowestBefore + othersFall);
    }

    private static double totalLimit(Demand demand, int period, double risk) {
        return demand.cumulativeDeviation().get(period) / (2 * risk);
    }

    private static double allFalls(Demand demand, int period, double risk) {
        return IntStream.range(0, demand.supplies())
                .mapToDouble(supply -> stray(demand, supply, period, risk, false))
                .sum();
    }

    /** How far the tail can lie above or below the mean, for one demand alone. */
    private static double stray(Demand demand, int supply, int period, double risk, boolean upwards) {
        double mean = demand.mean().get(supply).get(period);
        double above = demand.upper().get(supply).get(period) - mean;
        double below = mean - demand.lower().get(supply).get(period);
        double bySupport = Math.min(upwards ? above : below, (upwards ? below : above) * (1 - risk) / risk);
        return Math.min(bySupport, demand.deviation().get(supply).get(period) / (2 * risk));
    }
}
