package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.ForestScheduler;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import java.util.List;
import java.util.SplittableRandom;

/** Simulated annealing over the zones' routes, with {@link Detours} as moves and a {@link ForestScheduler} as judge. */
final class Annealing {
    /** What a step of driving weighs, so that routes stay short where that costs nothing. */
    private static final double DRIVING = 0.02;

    private static final long NANOS_BETWEEN_OFFERS = 500_000_000;

    private final SearchState state;
    private final SplittableRandom random;
    private final ForestScheduler scheduler;
    private final Detours detours;
    private Route[] best;
    private long bestSaved;
    private long offeredAt;

    /** Starts from the quickest routes. */
    Annealing(SearchState state) {
        this.state = state;
        this.random = new SplittableRandom(state.options().seed());
        this.scheduler = new ForestScheduler(state.roads());
        this.detours = new Detours(state.roads(), random);
        this.best = Route.quickest(state.roads()).toArray(Route[]::new);
        this.bestSaved = scheduler.estimate(best);
        offerBest();
    }

    List<Route> best() {
        return List.of(best);
    }

    /** Returns the best routes of this run. Zones that have no route in the start begin with their best so far. */
    List<Route> run(List<Route> start, long moves, double heat) {
        Route[] current = Route.completed(state.roads(), start, best()).toArray(Route[]::new);
        long currentSaved = scheduler.estimate(current);
        Route[] found = current;
        long foundSaved = currentSaved;
        keepIfBest(current, currentSaved);
        for (Cooling cooling = new Cooling(state, random, moves, heat);
                bestSaved < state.bound() && cooling.goesOn(); ) {
            Route[] next = current.clone();
            if (!detours.apply(next)) {
                continue;
            }
            long saved = scheduler.estimate(next);
            if (cooling.accepts(saved - currentSaved, DRIVING * (double) (driving(next) - driving(current)))) {
                current = next;
                currentSaved = saved;
            }
            if (saved > foundSaved) {
                found = next;
                foundSaved = saved;
                keepIfBest(next, saved);
            }
        }
        offerBest();
        return List.of(found);
    }

    private void keepIfBest(Route[] routes, long saved) {
        if (saved > bestSaved) {
            best = routes;
            bestSaved = saved;
            if (System.nanoTime() - offeredAt > NANOS_BETWEEN_OFFERS) {
                offerBest();
            }
        }
    }

    void offerBest() {
        if (bestSaved > state.best()) {
            state.offer(scheduler.schedule(best));
        }
        offeredAt = System.nanoTime();
    }

    private static long driving(Route[] routes) {
        long steps = 0;
        for (Route route : routes) {
            steps += route.duration();
        }
        return steps;
    }
}
