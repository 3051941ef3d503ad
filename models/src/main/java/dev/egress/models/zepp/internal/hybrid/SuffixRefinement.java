package dev.egress.models.zepp.internal.hybrid;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.StopReason;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.paper.PathModel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bounds all plans by a relaxation that knows only the suffixes of routes, and then makes known whatever its solution got
 * away with. In the end the relaxation is exact.
 */
public final class SuffixRefinement {
    private static final double FIRST_SECONDS = 10;
    private static final int FEW_SUFFIXES = 1000;

    /** A round is solved to this share of the gap that is open. */
    private static final double SHARE_OF_GAP = 0.1;

    private final SearchState state;
    private final KnownSuffixes known;

    /** Null while the relaxation is decomposed. */
    private SuffixModel.@Nullable Detail detail;

    private double seconds = FIRST_SECONDS;
    private boolean exhausted;

    public SuffixRefinement(SearchState state) {
        this.state = state;
        this.known = new KnownSuffixes(state.roads());
        if (known.classes().stream().anyMatch(RouteClass::outlastsLeader)) {
            known.addAllIfAtMost(FEW_SUFFIXES);
        }
        Set<Capability> abilities = state.solver().capabilities();
        if (!abilities.contains(Capability.CONTINUOUS_VARIABLES)) {
            detail = SuffixModel.Detail.WHOLE_VEHICLES;
        } else if (!abilities.contains(Capability.DUALS)) {
            detail = SuffixModel.Detail.SPANS;
        }
    }

    /** Whether the exact model has been solved, so that another round would find nothing new. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Returns the solution's routes, the most important first. They may overload arcs that the relaxation did not know. */
    public List<Route> round() {
        Roads roads = state.roads();
        List<RouteClass> classes = state.timed("relaxation", known::classes);
        Relaxation relaxation = detail == null
                ? new SuffixBenders(state, classes, known.ties())
                : new SuffixModel(roads, classes, detail, state.solver());
        double room = SHARE_OF_GAP * (double) (state.bound() - state.target() + 1);
        SolveOptions.Builder limits = state.limits()
                .timeLimit(Math.min(seconds, state.secondsLeft()))
                .gap(room < 1 ? 0 : room / (double) state.bound())
                .start(relaxation
                        .choice()
                        .startFrom(state.schedule().routes().stream()
                                .map(known::classOf)
                                .toList()));
        Result result = state.timed("relaxation", () -> state.relay(limits, state::prove, relaxation::solve));
        boolean late = result.stopReason() == StopReason.TIME_LIMIT;
        seconds *= late ? 1.5 : 1;
        Map<RouteClass, double[]> arrivals =
                result.hasSolution() && !state.isOver() ? relaxation.arrivals(result) : Map.of();
        List<Route> routes = arrivals.keySet().stream()
                .sorted(Comparator.comparingLong(c -> -c.most()))
                .map(RouteClass::leader)
                .toList();
        long before = state.best();
        PathModel.offerBest(state, routes, seconds);
        if (!new Overloads(roads, arrivals).reveal(known) && !late && state.best() == before) {
            exhausted = detail == SuffixModel.Detail.WHOLE_VEHICLES && result.stopReason() != StopReason.GAP_LIMIT;
            detail = detail == null || detail == SuffixModel.Detail.SPANS
                    ? SuffixModel.Detail.STEPS
                    : SuffixModel.Detail.WHOLE_VEHICLES;
        }
        return routes;
    }
}
