package dev.egress.models.continuous.internal.paper;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Profile;
import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.FlowProfiles;
import dev.egress.models.continuous.internal.core.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** The adaptive discretisation of section 3.2: AD if θ is zero, and otherwise ADR. */
public final class Adaptive implements Refinement {
    private final double theta;
    private final boolean everyClass;
    private final int most;
    private double lastGap = Double.POSITIVE_INFINITY;
    /** The paper's γ. It starts as the first gap, so that nothing is removed before the gap has shrunk. */
    private double gapAtRemoval = Double.POSITIVE_INFINITY;

    /** Unless {@code everyClass} holds, a round refines only the class with the largest α. */
    public Adaptive(double theta, boolean everyClass, int most) {
        this.theta = theta;
        this.everyClass = everyClass;
        this.most = most;
    }

    @Override
    public Partition thinned(Partition partition, Expansion.Optimum upper) {
        if (theta == 0 || lastGap >= theta * gapAtRemoval) {
            return partition;
        }
        gapAtRemoval = lastGap;
        ContinuousNetwork network = partition.network();
        return Partition.containing(network, Partition.breakpoints(network, upper.flow()), partition.size())
                .orElseThrow();
    }

    @Override
    public Optional<Partition> next(Partition partition, Expansion.Optimum upper, Expansion.Optimum lower) {
        lastGap = upper.value().subtract(lower.value()).doubleValue();
        if (Double.isInfinite(gapAtRemoval)) {
            gapAtRemoval = lastGap;
        }
        FlowProfiles profiles = new FlowProfiles(partition.network(), lower.flow());
        record Scored(Cluster cluster, BigFraction alpha) {}
        List<BigFraction> points = new ArrayList<>(partition.points());
        Cluster.allOf(partition).stream()
                .map(cluster -> new Scored(cluster, alpha(partition, cluster, profiles)))
                .filter(scored -> scored.alpha().signum() > 0)
                .sorted(Comparator.comparing(Scored::alpha).reversed())
                .limit(everyClass ? Long.MAX_VALUE : 1)
                .flatMap(scored -> scored.cluster().stays().stream())
                .forEachOrdered(stay -> points.add(partition.middle(stay.interval())));
        return Partition.containing(partition.network(), points, most);
    }

    /** Equation (23): by how much AP underprices its own flow in this class. */
    public static BigFraction alpha(Partition partition, Cluster cluster, FlowProfiles profiles) {
        ContinuousNetwork network = partition.network();
        BigFraction length = partition.length(cluster.stays().get(0).interval());
        BigFraction sum = BigFraction.ZERO;
        for (Cluster.Crossing crossing : cluster.crossings()) {
            Partition.Leg leg = crossing.leg();
            BigFraction start = partition.start(leg.entry());
            Profile rate = profiles.rate(leg.arc());
            BigFraction moreInFirstHalf = rate.at(start)
                    .subtract(rate.at(partition.middle(leg.entry())))
                    .multiply(length)
                    .divide(2);
            sum = sum.add(
                    network.arcs().get(leg.arc()).cost().after(start).slope().multiply(moreInFirstHalf));
        }
        for (Partition.Stay stay : cluster.stays()) {
            BigFraction start = partition.start(stay.interval());
            Profile stored = profiles.storage(stay.node());
            BigFraction sag = stored.at(start)
                    .add(stored.at(partition.end(stay.interval())))
                    .subtract(stored.at(partition.middle(stay.interval())).multiply(2));
            sum = sum.add(network.nodes()
                    .get(stay.node())
                    .storageCostOrZero()
                    .at(start)
                    .multiply(sag));
        }
        return sum.multiply(length).divide(4);
    }
}
