package dev.egress.models.multicommodity.internal.paper;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import dev.egress.models.multicommodity.internal.core.Flows;
import dev.egress.models.multicommodity.internal.core.Network;
import dev.egress.models.multicommodity.internal.core.Route;
import dev.egress.models.multicommodity.internal.core.SearchState;
import dev.egress.plugin.Figures;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** The approximation schemes of section 4, which round transit times up to a coarse step. */
public enum CondensedScheme {
    /** Theorem 4.4. */
    ACYCLIC,
    /** Theorem 4.11, in the simpler form that storage allows: demands are not raised, and flow waits at the arcs' heads. */
    WITH_STORAGE,
    /** Algorithm FPTAS-Core, for one commodity (Theorem 4.10). */
    WITHOUT_STORAGE;

    public static CondensedScheme general(Network network) {
        if (!network.instance().storage() && network.commodities().size() > 1) {
            throw new InputException("no approximation scheme is known for several commodities without storage;"
                    + " use the method expansion or length-bounded");
        }
        return network.instance().storage() ? WITH_STORAGE : WITHOUT_STORAGE;
    }

    public static CondensedScheme acyclic(Network network) {
        if (!network.instance().storage() || !network.isAcyclic()) {
            throw new InputException(
                    "the acyclic scheme needs storage and a network without cycles; use the method condensed");
        }
        return ACYCLIC;
    }

    /** Geometric bisection, from the bounds of the 2-approximation, until flow and bound are within 1 + epsilon. */
    public void solve(SearchState search, double epsilon) {
        LengthBounded.solve(search);
        int nodes = search.network().graph().nodeCount();
        // The last factor is left for the bisection's own error.
        double inner = Dyadic.innerPrecision(epsilon, value -> stretch(value, nodes) * (1 + value / 2));
        double high = search.upper();
        while (search.upper() > (1 + epsilon) * search.lower()) {
            if (step(search.lower(), inner, nodes) < 1) {
                search.note("The step would be below 1, so the plain expansion was solved instead.");
                PlainExpansion.solve(search);
                return;
            }
            double guess = Dyadic.between(search.lower(), high);
            Optional<Flows> flows = attempt(search, guess, inner);
            if (flows.isPresent()) {
                search.offer(flows.get());
                high = Math.min(guess, search.upper());
            } else {
                search.proveDuration(guess);
            }
        }
    }

    /** How much longer than the guess a flow of {@link #attempt} may last. */
    public double stretch(double inner, int nodes) {
        double expanded = Math.pow(1 + inner, 3) + inner * inner / nodes;
        return switch (this) {
            case ACYCLIC -> 1 + inner;
            case WITH_STORAGE -> expanded;
            case WITHOUT_STORAGE -> expanded * (1 + inner);
        };
    }

    /** Rounding it down to a whole number only makes the expansion finer. */
    public long step(double guess, double inner, int nodes) {
        return (long) Math.floor((this == ACYCLIC ? inner : inner * inner) * guess / nodes);
    }

    /** A flow, or empty if every flow lasts longer than the guess. The step must be at least 1. */
    public Optional<Flows> attempt(SearchState search, double guess, double inner) {
        Network network = search.network();
        int nodes = network.graph().nodeCount();
        long step = step(guess, inner, nodes);
        long count = this == ACYCLIC
                ? (long) Math.ceil(guess / (double) step) + nodes - 1
                : (long) Math.ceil(Math.pow(1 + inner, 3) * guess / (double) step);
        boolean smooths = this == WITHOUT_STORAGE;
        Model model = new Model("condensed");
        ExpandedProgram program = new ExpandedProgram(
                model,
                network,
                ExpandedProgram.Layers.uniform(network, count, step),
                smooths ? ExpandedProgram.Waiting.NOWHERE : ExpandedProgram.Waiting.ANYWHERE,
                smooths ? 1 + inner : 1);
        // With the least traffic, one commodity keeps to simple paths (Corollary 4.6), as smoothing needs.
        model.minimize(program.traffic());
        Optional<ExactVertex> solved = search.exactOptimum(model);
        search.note("Tried a duration of " + Figures.exact(guess) + " on " + count + " layers of " + step + ": "
                + (solved.isPresent() ? "a flow." : "too short."));
        return solved.map(vertex -> smooths
                ? smoothed(search, program.departures(vertex), step, (long) Math.ceil(inner * (double) count), inner)
                : program.flows(vertex, layer -> new BigFraction(step * layer)));
    }

    /**
     * Spreads each departure evenly over a window of layers. True transit times shift a path by fewer than n layers, and the window has
     * at least n / inner, so an arc's load rises by at most the factor 1 + inner by which the demands were raised.
     */
    private static Flows smoothed(
            SearchState search, List<ExpandedProgram.Departure> departures, long step, long window, double inner) {
        Network network = search.network();
        BigFraction spread = new BigFraction(1 + inner).multiply(window * step);
        Flows flows = new Flows(network);
        for (ExpandedProgram.Departure departure : departures) {
            Route route = departure.route();
            if (route.arcs().size() >= network.graph().nodeCount()) {
                throw search.numericalTrouble();
            }
            BigFraction from = new BigFraction(step * departure.layer());
            flows.send(
                    route.commodity(),
                    route.arcs(),
                    from,
                    from.add(window * step),
                    departure.amount().divide(spread));
        }
        return flows;
    }
}
