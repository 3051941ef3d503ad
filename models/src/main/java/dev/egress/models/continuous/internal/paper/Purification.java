package dev.egress.models.continuous.internal.paper;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Line;
import dev.egress.instances.continuous.Profile;
import dev.egress.models.continuous.internal.core.FlowProfiles;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.Partition.Leg;
import dev.egress.models.continuous.internal.core.Partition.Stay;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * Moves a feasible flow to an extreme point at no higher cost (section 4.2, for the piecewise linear data of Theorem 4.8).
 * It sweeps each cluster of the coarsest partition, where an offset stands for that moment in each of the cluster's
 * intervals. A step changes nothing before its offset, so the sweep never turns back.
 */
public final class Purification {
    /** Steps may crowd towards a moment for ever, in ever longer numbers. */
    private static final int MOST_BITS = 512;

    private final ContinuousNetwork network;
    private final Partition partition;
    private final FlowProfiles profiles;
    private final List<BigFraction> changes = new ArrayList<>();

    /**
     * Where the purification ended.
     *
     * @param changes of the cost, one for each step
     */
    public record Outcome(FlowOverTime flow, List<BigFraction> changes, boolean isExtreme) {}

    private Purification(Partition partition, FlowOverTime flow) {
        this.network = partition.network();
        this.partition = partition;
        this.profiles = new FlowProfiles(network, flow);
    }

    public static Outcome of(Partition coarsest, FlowOverTime flow, int mostSteps, BooleanSupplier stop) {
        Purification purification = new Purification(coarsest, flow);
        boolean extreme = true;
        for (Cluster cluster : Cluster.allOf(coarsest)) {
            extreme &= purification.sweep(cluster, mostSteps, stop);
        }
        return new Outcome(purification.profiles.flow(), List.copyOf(purification.changes), extreme);
    }

    /** Returns whether it reached the end. */
    private boolean sweep(Cluster cluster, int mostSteps, BooleanSupplier stop) {
        BigFraction length = partition.length(cluster.stays().get(0).interval());
        BigFraction offset = BigFraction.ZERO;
        while (offset.compareTo(length) < 0) {
            if (stop.getAsBoolean()) {
                return false;
            }
            BigFraction now = offset;
            Optional<Walk> walk = Walk.find(cluster, leg -> isFree(leg, now), stay -> isFree(stay, now));
            if (walk.isEmpty()) {
                offset = nextChange(
                        cluster.crossings().stream().map(Cluster.Crossing::leg), cluster.stays(), now, length);
            } else if (changes.size() >= mostSteps || now.getDenominator().bitLength() > MOST_BITS) {
                return false;
            } else {
                Walk found = walk.get();
                BigFraction until = nextChange(found.steps().stream().map(Walk.Step::leg), found.ends(), now, length);
                changes.add(found.ends().isEmpty() ? augmentCycle(found, now, until) : augmentPath(found, now, until));
            }
        }
        return true;
    }

    private boolean isFree(Leg leg, BigFraction offset) {
        return room(new Walk.Step(leg, true), offset).signum() > 0
                && room(new Walk.Step(leg, false), offset).signum() > 0;
    }

    private boolean isFree(Stay stay, BigFraction offset) {
        return stored(stay, offset).signAfter(offset) > 0
                && spare(stay, offset).map(line -> line.signAfter(offset) > 0).orElse(true);
    }

    /** The first later offset at which one of these rates or storages has a breakpoint. */
    private BigFraction nextChange(Stream<Leg> legs, List<Stay> stays, BigFraction offset, BigFraction length) {
        return Stream.concat(
                        legs.map(leg -> endOfPiece(profiles.rate(leg.arc()), leg.entry(), offset)),
                        stays.stream().map(stay -> endOfPiece(profiles.storage(stay.node()), stay.interval(), offset)))
                .reduce(length, Fractions::min);
    }

    private BigFraction endOfPiece(Profile profile, int interval, BigFraction offset) {
        BigFraction start = partition.start(interval);
        return profile.endOfPiece(start.add(offset), partition.end(interval)).subtract(start);
    }

    /** Sends all that fits: forwards while the cycle costs nothing or less, and backwards while it costs more. */
    private BigFraction augmentCycle(Walk cycle, BigFraction from, BigFraction until) {
        Line cost = cost(cycle);
        BigFraction to = cost.rootBetween(from, until).orElse(until);
        BigFraction rate = cost.signAfter(from) <= 0
                ? room(cycle, from)
                : room(cycle.reversed(), from).negate();
        send(cycle, from, to, rate);
        return rate.multiply(to.subtract(from)).multiply(cost.at(from.add(to).divide(2)));
    }

    /** Sends flow earlier, in the direction in which that pays. What is ahead at any offset is the paper's h. */
    private BigFraction augmentPath(Walk found, BigFraction from, BigFraction until) {
        Walk path = chi(found).signum() >= 0 ? found : found.reversed();
        Stay first = path.ends().get(0);
        Stay last = path.ends().get(1);
        List<Line> limits = new ArrayList<>(List.of(
                Line.through(from, BigFraction.ZERO, room(path, from)),
                Line.through(
                        until, BigFraction.ZERO, room(path.reversed(), from).negate()),
                stored(first, from)));
        spare(last, from).ifPresent(limits::add);

        BigFraction area = BigFraction.ZERO;
        BigFraction offset = from;
        while (offset.compareTo(until) < 0) {
            BigFraction start = offset;
            Line ahead =
                    Collections.min(limits, (one, other) -> one.minus(other).signAfter(start));
            BigFraction end = limits.stream()
                    .flatMap(limit -> limit.minus(ahead).rootBetween(start, until).stream())
                    .reduce(until, Fractions::min);
            send(path, start, end, ahead.slope());
            store(first, start, end, ahead.negated());
            store(last, start, end, ahead);
            area = area.add(ahead.at(start.add(end).divide(2)).multiply(end.subtract(start)));
            offset = end;
        }
        return chi(path).multiply(area).negate();
    }

    /** How fast the path's cost rises with the offset, storage included. */
    private BigFraction chi(Walk path) {
        return cost(path)
                .slope()
                .add(storageCost(path.ends().get(0)))
                .subtract(storageCost(path.ends().get(1)));
    }

    private BigFraction storageCost(Stay stay) {
        return network.nodes().get(stay.node()).storageCostOrZero().at(partition.start(stay.interval()));
    }

    private Line cost(Walk walk) {
        Line total = Line.ZERO;
        for (Walk.Step step : walk.steps()) {
            Line own = byOffset(
                    network.arcs().get(step.leg().arc()).cost(), step.leg().entry(), BigFraction.ZERO);
            total = step.forwards() ? total.plus(own) : total.minus(own);
        }
        return total;
    }

    private BigFraction room(Walk walk, BigFraction offset) {
        return walk.steps().stream()
                .map(step -> room(step, offset))
                .reduce(Fractions::min)
                .orElseThrow();
    }

    private BigFraction room(Walk.Step step, BigFraction offset) {
        BigFraction moment = partition.start(step.leg().entry()).add(offset);
        BigFraction rate = profiles.rate(step.leg().arc()).at(moment);
        return step.forwards()
                ? network.arcs().get(step.leg().arc()).capacity().at(moment).subtract(rate)
                : rate;
    }

    private Line stored(Stay stay, BigFraction offset) {
        return byOffset(profiles.storage(stay.node()), stay.interval(), offset);
    }

    /** Empty if the storage has no limit. */
    private Optional<Line> spare(Stay stay, BigFraction offset) {
        return Optional.ofNullable(network.nodes().get(stay.node()).storageCapacity())
                .map(limit -> byOffset(limit, stay.interval(), offset).minus(stored(stay, offset)));
    }

    /** The piece that holds at this offset into the interval, as a function of the offset. */
    private Line byOffset(Profile profile, int interval, BigFraction offset) {
        BigFraction start = partition.start(interval);
        return profile.after(start.add(offset)).seenFrom(start);
    }

    private void send(Walk walk, BigFraction from, BigFraction to, BigFraction rate) {
        for (Walk.Step step : walk.steps()) {
            BigFraction start = partition.start(step.leg().entry());
            profiles.addRate(step.leg().arc(), start.add(from), start.add(to), step.forwards() ? rate : rate.negate());
        }
    }

    private void store(Stay stay, BigFraction from, BigFraction to, Line more) {
        BigFraction start = partition.start(stay.interval());
        profiles.addStorage(stay.node(), start.add(from), start.add(to), more.seenFrom(start.negate()));
    }
}
