package dev.egress.models.multicommodity.internal.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** A simple path of one commodity. */
public record Route(int commodity, List<Integer> arcs) {
    /** Section 3.2: every route is fed from time zero, for as long as the fullest arc needs. */
    public static Flows fedTogether(Network network, Map<Route, BigFraction> amounts) {
        Map<Integer, BigFraction> busy = new HashMap<>();
        amounts.forEach((route, amount) ->
                route.arcs().forEach(arc -> busy.merge(arc, amount.divide(network.capacity(arc)), BigFraction::add)));
        BigFraction feeding = Collections.max(busy.values());
        Flows flows = new Flows(network);
        amounts.forEach((route, amount) ->
                flows.send(route.commodity(), route.arcs(), BigFraction.ZERO, feeding, amount.divide(feeding)));
        return flows;
    }
}
