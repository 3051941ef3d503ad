package dev.egress.decomposition.paths;

import java.util.BitSet;
import java.util.List;
/**
 * What one search for paths is asked.
 *
 * @param costs by arc
 * @param open the arcs that may be used
 * @param windows how many the graph has
 */
record Query(
        double[] costs,
        BitSet open,
        int windows,
        List<Network.Rule> rules,
        Neighbourhoods neighbourhoods,
        CutPenalties cuts,
        Dominance dominance) {
    Query with(Dominance other) {
        return new Query(costs, open, windows, rules, neighbourhoods, cuts, other);
    }

    Query withoutRules() {
        return new Query(costs, open, windows, List.of(), neighbourhoods, cuts, dominance);
    }
}
