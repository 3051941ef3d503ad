package dev.egress.decomposition.paths;

import java.util.BitSet;
import java.util.List;

/**
 * What one search for paths is asked.
 *
 * @param costs by arc
 * @param open the arcs that may be used
 * @param windows how many the graph has
 * @param exact otherwise a label dominates by its cost and first resource alone
 */
record Query(
        double[] costs,
        BitSet open,
        int windows,
        List<Network.Rule> rules,
        Neighbourhoods neighbourhoods,
        CutPenalties cuts,
        boolean exact) {
    Query exactly() {
        return new Query(costs, open, windows, rules, neighbourhoods, cuts, true);
    }

    Query withoutRules() {
        return new Query(costs, open, windows, List.of(), neighbourhoods, cuts, exact);
    }
}
