package dev.egress.instances.internal;

import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import dev.egress.networks.StepProfile;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * Replays a flow over time in exact fractions. It shares no code with any algorithm. In each part the arcs keep to their capacities,
 * nothing leaves a node before it is there, and only sources and sinks gain or lose anything. So the same holds for their weighted sum.
 */
public final class FlowReplay {
    private final NamedNetwork named;
    private final DynamicNetwork network;
    private final TimeModel time;
    private final Set<Integer> sources;
    private final Set<Integer> sinks;
    private final Set<String> violations = new LinkedHashSet<>();
    private final Map<Integer, BigFraction> sent = new HashMap<>();
    private final NavigableMap<BigFraction, BigFraction> arrivalRate = new TreeMap<>();
    private BigFraction end = BigFraction.ZERO;

    private FlowReplay(NamedNetwork named, TimeModel time, Set<Integer> sources, Set<Integer> sinks) {
        this.named = named;
        this.network = named.network();
        this.time = time;
        this.sources = sources;
        this.sinks = sinks;
    }

    public static FlowReplay of(
            NamedNetwork network,
            TimeModel time,
            Set<Integer> sources,
            Set<Integer> sinks,
            List<FlowOverTime.Part> parts) {
        FlowReplay replay = new FlowReplay(network, time, sources, sinks);
        BigFraction weight = parts.stream().map(FlowOverTime.Part::weight).reduce(BigFraction.ZERO, BigFraction::add);
        if (weight.compareTo(BigFraction.ONE) > 0) {
            replay.violations.add("the parts' weights add up to " + Fractions.text(weight) + ", which is more than 1");
        }
        if (parts.stream().anyMatch(part -> part.weight().signum() <= 0)) {
            replay.violations.add("each part needs a weight above zero");
        }
        parts.forEach(replay::add);
        return replay;
    }

    public List<String> violations() {
        return List.copyOf(violations);
    }

    /** What leaves the node less what reaches it. */
    public BigFraction sentFrom(int node) {
        return sent.getOrDefault(node, BigFraction.ZERO);
    }

    /** Until the last flow has left its arc. */
    public Horizon horizon() {
        return Horizon.lasting(end);
    }

    /** What the sinks hold together. */
    public ArrivalCurve arrivals() {
        return ArrivalCurve.ofRateChanges(arrivalRate);
    }

    private void add(FlowOverTime.Part part) {
        Map<Integer, NavigableMap<BigFraction, BigFraction>> gains = new TreeMap<>();
        for (int arc : part.flow().arcs()) {
            if (arc < 0 || arc >= network.arcCount()) {
                violations.add("there is no arc " + arc);
            } else {
                part.flow().pieces(arc).forEach(piece -> drive(arc, piece, gains));
            }
        }
        gains.forEach((node, changes) -> {
            ArrivalCurve gained = ArrivalCurve.ofRateChanges(changes);
            checkStock(node, gained);
            sent.merge(node, gained.total().negate().multiply(part.weight()), BigFraction::add);
            if (sinks.contains(node)) {
                changes.forEach(
                        (moment, by) -> arrivalRate.merge(moment, by.multiply(part.weight()), BigFraction::add));
            }
        });
    }

    /** While the arc changes, each step of the piece has its own capacity and transit time. */
    private void drive(int arc, FlowOverTime.Piece piece, Map<Integer, NavigableMap<BigFraction, BigFraction>> gains) {
        if (piece.from().signum() < 0 || piece.rate().signum() < 0) {
            violations.add(named.arcName(arc) + " has a negative time or rate");
            return;
        } else if (time == TimeModel.DISCRETE && !(Fractions.isWhole(piece.from()) && Fractions.isWhole(piece.to()))) {
            violations.add(named.arcName(arc) + " changes its rate within a step, but time is discrete");
        }
        for (BigFraction from = piece.from(); from.compareTo(piece.to()) < 0; ) {
            long step = Fractions.floor(from);
            BigFraction to =
                    step < network.settlesAt(arc) ? Fractions.min(piece.to(), new BigFraction(step + 1)) : piece.to();
            if (piece.rate().compareTo(new BigFraction(network.capacity(arc, step))) > 0) {
                violations.add(named.arcName(arc) + " is entered at a rate of " + Fractions.text(piece.rate())
                        + " at time " + Fractions.text(from) + ", but its capacity is " + network.capacity(arc, step));
            }
            long transit = network.transit(arc, step);
            gain(gains, network.graph().tail(arc), from, to, piece.rate().negate());
            gain(gains, network.graph().head(arc), from.add(transit), to.add(transit), piece.rate());
            end = Fractions.max(end, to.add(transit));
            from = to;
        }
    }

    private static void gain(
            Map<Integer, NavigableMap<BigFraction, BigFraction>> gains,
            int node,
            BigFraction from,
            BigFraction to,
            BigFraction rate) {
        NavigableMap<BigFraction, BigFraction> changes = gains.computeIfAbsent(node, key -> new TreeMap<>());
        changes.merge(from, rate, BigFraction::add);
        changes.merge(to, rate.negate(), BigFraction::add);
    }

    private void checkStock(int node, ArrivalCurve gained) {
        String name = "node '" + named.names().get(node) + "'";
        int sign = gained.total().signum();
        if ((sign < 0 && !sources.contains(node)) || (sign > 0 && !sinks.contains(node))) {
            violations.add(name
                    + (sign < 0 ? " is no source, but sends " : " is no sink, but keeps ")
                    + Fractions.text(gained.total().abs()));
            return;
        }
        BigFraction initial = Fractions.max(BigFraction.ZERO, gained.total().negate());
        gained.points().stream()
                .filter(point -> point.amount().add(initial).signum() < 0)
                .findFirst()
                .ifPresent(point -> violations.add(
                        "by time " + Fractions.text(point.time()) + ", more has left " + name + " than was there"));
        if (!sources.contains(node) && !sinks.contains(node)) {
            checkStorage(name, network.storage(node), gained);
        }
    }

    /** What waits from one step to the next is there at the moment between them. */
    private void checkStorage(String name, StepProfile storage, ArrivalCurve stock) {
        Stream.concat(
                        IntStream.rangeClosed(1, storage.settlesAt() + 1).mapToObj(BigFraction::new),
                        stock.points().stream().map(ArrivalCurve.Point::time))
                .filter(moment -> stock.at(moment)
                                .compareTo(new BigFraction(storage.at(Math.max(0, Fractions.ceiling(moment) - 1))))
                        > 0)
                .findFirst()
                .ifPresent(moment -> violations.add(Fractions.text(stock.at(moment)) + " waits at " + name + " at time "
                        + Fractions.text(moment) + ", which is more than it stores"));
    }
}
