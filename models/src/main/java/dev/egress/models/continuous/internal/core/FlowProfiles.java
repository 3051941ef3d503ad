package dev.egress.models.continuous.internal.core;

import dev.egress.instances.continuous.ContinuousChecker;
import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.Line;
import dev.egress.instances.continuous.Profile;
import dev.egress.networks.FlowOverTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** A feasible flow as functions of time: the rate of each arc and the storage of each node. */
public final class FlowProfiles {
    private final ContinuousNetwork network;
    private final List<Profile> rates = new ArrayList<>();
    private final List<Profile> storage;

    public FlowProfiles(ContinuousNetwork network, FlowOverTime flow) {
        this.network = network;
        this.storage = new ArrayList<>(ContinuousChecker.check(network, ContinuousPlan.of(network.time(), flow))
                .storage());
        for (int arc = 0; arc < network.arcs().size(); arc++) {
            SortedMap<BigFraction, Line> steps = new TreeMap<>(Map.of(BigFraction.ZERO, Line.ZERO));
            for (FlowOverTime.Piece piece : flow.pieces(arc)) {
                steps.put(piece.from(), Line.constant(piece.rate()));
                steps.put(piece.to(), Line.ZERO);
            }
            rates.add(Profile.of(steps));
        }
    }

    public Profile rate(int arc) {
        return rates.get(arc);
    }

    public Profile storage(int node) {
        return storage.get(node);
    }

    public void addRate(int arc, BigFraction from, BigFraction to, BigFraction more) {
        rates.set(arc, rate(arc).plus(from, to, Line.constant(more)));
    }

    public void addStorage(int node, BigFraction from, BigFraction to, Line more) {
        storage.set(node, storage(node).plus(from, to, more));
    }

    public FlowOverTime flow() {
        BigFraction end = network.span().duration();
        FlowOverTime.Builder flow = FlowOverTime.builder();
        for (int arc = 0; arc < rates.size(); arc++) {
            for (BigFraction from : rate(arc).starts().headSet(end)) {
                flow.add(arc, from, rate(arc).endOfPiece(from, end), rate(arc).at(from));
            }
        }
        return flow.build();
    }
}
