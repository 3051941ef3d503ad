package dev.egress.instances.continuous;

import dev.egress.instances.internal.Slips;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.Fractions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;

/** What the data of a {@link ContinuousNetwork} must satisfy. */
record NetworkRules(TimeModel time, BigFraction end) {
    void enforce(List<ContinuousNetwork.Node> nodes, List<ContinuousNetwork.Arc> arcs) {
        require(!nodes.isEmpty(), "there is no node");
        Set<String> names = new HashSet<>();
        for (int at = 0; at < nodes.size(); at++) {
            String place = "nodes[" + at + "]: ";
            require(
                    names.add(nodes.get(at).name()),
                    place + "another node is named '" + nodes.get(at).name() + "'");
            enforceOnNode(place, nodes.get(at));
        }
        for (int at = 0; at < arcs.size(); at++) {
            String place = "arcs[" + at + "]: ";
            for (String name : List.of(arcs.get(at).from(), arcs.get(at).to())) {
                require(
                        names.contains(name),
                        place + "no node is named '" + name + "'"
                                + (names.contains(name) ? "" : Slips.suggestion(name, names)));
            }
            enforceOnArc(place, arcs.get(at));
        }
    }

    private void enforceOnNode(String place, ContinuousNetwork.Node node) {
        require(node.initialOrZero().signum() >= 0, place + "initial cannot be negative");
        require(node.requiredOrZero().signum() >= 0, place + "required cannot be negative");
        requireStepwise(place + "supply", node.supplyOrZero());
        requireStepwise(place + "storageCost", node.storageCostOrZero());
        node.profiles().forEach(profile -> requireChangesAtSteps(place, profile));
        Profile room = node.storageCapacity();
        if (room != null) {
            requireNonNegative(place + "storageCapacity", room);
            BigFraction lastRoom =
                    time == TimeModel.DISCRETE ? room.at(end) : room.before(end).at(end);
            require(
                    node.initialOrZero().compareTo(room.at(BigFraction.ZERO)) <= 0,
                    place + "initial is above the storageCapacity at the start");
            require(
                    node.requiredOrZero().compareTo(lastRoom) <= 0,
                    place + "required is above the storageCapacity at the end");
        }
    }

    private void enforceOnArc(String place, ContinuousNetwork.Arc arc) {
        requireStepwise(place + "transit", arc.transit());
        requireStepwise(place + "capacity", arc.capacity());
        requireNonNegative(place + "transit", arc.transit());
        requireNonNegative(place + "capacity", arc.capacity());
        arc.profiles().forEach(profile -> requireChangesAtSteps(place, profile));
        require(
                time == TimeModel.CONTINUOUS
                        || arc.transit().starts().stream()
                                .map(arc.transit()::at)
                                .allMatch(Fractions::isWhole),
                place + "in discrete time a transit must be whole");
    }

    private void requireChangesAtSteps(String place, Profile profile) {
        require(
                time == TimeModel.CONTINUOUS || profile.starts().stream().allMatch(Fractions::isWhole),
                place + "in discrete time a piece must start at a whole step");
    }

    private static void requireStepwise(String field, Profile profile) {
        require(profile.isStepwise(), field + " cannot have a slope; only cost and storageCapacity can");
    }

    private void requireNonNegative(String field, Profile profile) {
        for (BigFraction from : profile.starts().headSet(end)) {
            Line line = profile.after(from);
            require(
                    line.at(from).signum() >= 0
                            && line.at(profile.endOfPiece(from, end)).signum() >= 0,
                    field + " is negative in the piece from " + Fractions.text(from));
        }
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
