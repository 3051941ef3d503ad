package dev.egress.models.zepp;

import java.util.List;
import java.util.SplittableRandom;

/** Simulated annealing over the zones' routes, with {@link Detours} as moves and a {@link ForestScheduler} as judge. */
final class Annealing {
    /** What a step of driving weighs, so that routes stay short where that costs nothing. */
    private static final double DRIVING = 0.02;

    private static final long NANOS_BETWEEN_OFFERS = 500_000_000;

    private final Ledger ledger;
    private final SplittableRandom random;
    private final ForestScheduler scheduler;
    private final Detours detours;
    private Route[] best;
    private long bestSaved;
    private long offeredAt;

    /** Starts from the quickest routes. */
    Annealing(Ledger ledger) {
        this.ledger = ledger;
        this.random = new SplittableRandom(ledger.seed());
        this.scheduler = new ForestScheduler(ledger.roads());
        this.detours = new Detours(ledger.roads(), random);
        this.best = Route.quickest(ledger.roads()).toArray(Route[]::new);
        this.bestSaved = scheduler.estimate(best);
        offerBest();
    }

    List<Route> best() {
        return List.of(best);
    }

    /** Returns the best routes of this run. Zones that have no route in the start begin with their best so far. */
    List<Route> run(List<Route> start, long moves, double heat) {
        Route[] current = Route.completed(ledger.roads(), start, best()).toArray(Route[]::new);
        long currentSaved = scheduler.estimate(current);
        Route[] found = current;
        long foundSaved = currentSaved;
        keepIfBest(current, currentSaved);
        for (Cooling cooling = new Cooling(ledger, random, moves, heat);
                bestSaved < ledger.bound() && cooling.goesOn(); ) {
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
        if (bestSaved > ledger.best()) {
            ledger.offer(scheduler.schedule(best));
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
