package dev.egress.instances.continuous;

import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Digraph;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Replays a plan in exact arithmetic, without any tolerance. It shares no code with any formulation. */
public final class ContinuousChecker {
    private final ContinuousNetwork network;
    private final BigFraction end;
    private final boolean discrete;
    private final List<String> violations = new ArrayList<>();
    /** By node, how the rate that the arcs bring, less what they take, changes. */
    private final List<NavigableMap<BigFraction, BigFraction>> inflowChanges;

    private BigFraction transitCost = BigFraction.ZERO;
    private BigFraction storageCost = BigFraction.ZERO;

    /**
     * What a replay found. The figures mean little unless there are no violations.
     *
     * @param storage by node
     * @param arrivals by node, what the arcs have brought less what they have taken
     */
    public record Verdict(
            List<String> violations,
            BigFraction transitCost,
            BigFraction storageCost,
            List<Profile> storage,
            List<ArrivalCurve> arrivals) {
        public BigFraction cost() {
            return transitCost.add(storageCost);
        }
    }

    private ContinuousChecker(ContinuousNetwork network) {
        this.network = network;
        this.end = network.span().duration();
        this.discrete = network.time() == TimeModel.DISCRETE;
        this.inflowChanges = Stream.<NavigableMap<BigFraction, BigFraction>>generate(TreeMap::new)
                .limit(network.nodes().size())
                .toList();
    }

    public static Verdict check(ContinuousNetwork network, ContinuousPlan plan) {
        return new ContinuousChecker(network).replay(plan);
    }

    private Verdict replay(ContinuousPlan plan) {
        if (plan.time() != network.time()) {
            violations.add(
                    "the plan is in " + plan.time() + " time, but the instance is in " + network.time() + " time");
        }
        FlowOverTime flow = plan.flow();
        Digraph graph = network.graph();
        for (int arc : flow.arcs()) {
            if (arc < 0 || arc >= network.arcs().size()) {
                violations.add("there is no arc " + arc);
            } else {
                flow.pieces(arc).forEach(piece -> send(graph, arc, piece));
            }
        }
        List<Profile> storage =
                IntStream.range(0, graph.nodeCount()).mapToObj(this::store).toList();
        return new Verdict(
                List.copyOf(violations),
                transitCost,
                storageCost,
                storage,
                inflowChanges.stream().map(ArrivalCurve::ofRateChanges).toList());
    }

    private void send(Digraph graph, int number, FlowOverTime.Piece piece) {
        ContinuousNetwork.Arc arc = network.arcs().get(number);
        if (discrete && !(Fractions.isWhole(piece.from()) && Fractions.isWhole(piece.to()))) {
            complain(network.arcName(number), piece.from(), "the rate changes within a step");
        }
        BigFraction from = piece.from();
        while (from.compareTo(piece.to()) < 0) {
            BigFraction to = endOfPieces(arc.profiles(), from, piece.to());
            BigFraction transit = arc.transit().at(from);
            if (piece.rate().compareTo(arc.capacity().at(from)) > 0) {
                complain(
                        network.arcName(number),
                        from,
                        "the rate " + Fractions.text(piece.rate()) + " is above the capacity "
                                + Fractions.text(arc.capacity().at(from)));
            }
            if (to.add(transit).compareTo(end) > 0) {
                complain(
                        network.arcName(number),
                        from,
                        "flow arrives until " + Fractions.text(to.add(transit)) + ", but the horizon is "
                                + network.span());
            }
            addInflow(graph.tail(number), from, to, piece.rate().negate());
            addInflow(graph.head(number), from.add(transit), to.add(transit), piece.rate());
            transitCost =
                    transitCost.add(total(arc.cost().after(from), from, to).multiply(piece.rate()));
            from = to;
        }
    }

    private void addInflow(int node, BigFraction from, BigFraction to, BigFraction rate) {
        inflowChanges.get(node).merge(from, rate, BigFraction::add);
        inflowChanges.get(node).merge(to, rate.negate(), BigFraction::add);
    }

    private Profile store(int number) {
        ContinuousNetwork.Node node = network.nodes().get(number);
        NavigableMap<BigFraction, BigFraction> changes = inflowChanges.get(number);
        SortedMap<BigFraction, Line> levels = new TreeMap<>();
        BigFraction level = node.initialOrZero();
        BigFraction inflow = BigFraction.ZERO;
        BigFraction from = BigFraction.ZERO;
        while (from.compareTo(end) < 0) {
            BigFraction nextChange = Objects.requireNonNullElse(changes.higherKey(from), end);
            BigFraction to = endOfPieces(node.profiles(), from, Fractions.min(nextChange, end));
            inflow = inflow.add(changes.getOrDefault(from, BigFraction.ZERO));
            Line stored =
                    Line.through(from, level, inflow.add(node.supplyOrZero().at(from)));
            levels.put(from, stored);
            checkLevels(node, stored, from, to);
            storageCost = storageCost.add(
                    total(stored, from, to).multiply(node.storageCostOrZero().at(from)));
            level = stored.at(to);
            from = to;
        }
        if (node.requiredOrZero().signum() > 0 && level.compareTo(node.requiredOrZero()) < 0) {
            complain(
                    nameOf(node),
                    end,
                    "it holds " + Fractions.text(level) + ", but " + node.required() + " is required");
        }
        return Profile.of(levels);
    }

    /** Both the storage and its limit are linear here, so the ends decide. */
    private void checkLevels(ContinuousNetwork.Node node, Line stored, BigFraction from, BigFraction to) {
        if (stored.at(to).signum() < 0) {
            complain(
                    nameOf(node),
                    to,
                    "it is short of " + Fractions.text(stored.at(to).negate()));
        }
        Profile room = node.storageCapacity();
        if (room != null) {
            Line limit = room.after(from);
            if (discrete) {
                checkRoom(node, stored, limit, to.subtract(1));
                checkRoom(node, stored, room.after(to), to);
            } else {
                checkRoom(node, stored, limit, from);
                checkRoom(node, stored, limit, to);
            }
        }
    }

    private void checkRoom(ContinuousNetwork.Node node, Line stored, Line limit, BigFraction moment) {
        if (stored.at(moment).compareTo(limit.at(moment)) > 0) {
            complain(
                    nameOf(node),
                    moment,
                    "it holds " + Fractions.text(stored.at(moment)) + ", but has room for "
                            + Fractions.text(limit.at(moment)));
        }
    }

    /** The integral, or in discrete time the sum of the values at which the steps start. */
    private BigFraction total(Line line, BigFraction from, BigFraction to) {
        BigFraction last = discrete ? to.subtract(1) : to;
        return line.at(from.add(last).divide(2)).multiply(to.subtract(from));
    }

    private static BigFraction endOfPieces(Stream<Profile> profiles, BigFraction from, BigFraction limit) {
        return profiles.map(profile -> profile.endOfPiece(from, limit)).reduce(limit, Fractions::min);
    }

    private static String nameOf(ContinuousNetwork.Node node) {
        return "node '" + node.name() + "'";
    }

    private void complain(String place, BigFraction moment, String fault) {
        violations.add(place + " at time " + Fractions.text(moment) + ": " + fault);
    }
}
