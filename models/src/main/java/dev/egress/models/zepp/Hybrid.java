package dev.egress.models.zepp;

import dev.egress.modeling.Capability;
import java.util.List;
import java.util.function.LongConsumer;

/** The default method, which is ours: simulated annealing finds plans, and takes turns with an exact search for bounds. */
final class Hybrid {
    /** The first runs are short, for an early plan, and double in length up to this many moves for each zone. */
    private static final int FIRST_MOVES = 100;

    private static final int USUAL_MOVES = 3200;
    private static final double HOT = 0.1;
    private static final double WARM = 0.003;

    /** Up to this many flow variables, the compact model is the quickest proof for routes that converge. */
    private static final int SMALL_MODEL = 3000;

    /** The annealing's time at first, as a share of the relaxation's. */
    private static final double FULL_SHARE = 1;

    private final Ledger ledger;
    private final long zones;
    private double movesPerSecond;

    private Hybrid(Ledger ledger) {
        this.ledger = ledger;
        this.zones = ledger.roads().zoneCount();
    }

    static void search(Ledger ledger) {
        Hybrid hybrid = new Hybrid(ledger);
        if (ledger.roads().scenario().nonPreemptive()) {
            hybrid.searchNonPreemptive();
        } else {
            hybrid.searchPreemptive();
        }
    }

    /** Sends each zone on its quickest route. */
    static void offerFirstPlan(Ledger ledger) {
        if (ledger.roads().scenario().nonPreemptive()) {
            Packing.offerFirstPlan(ledger);
        } else {
            new Annealing(ledger).offerBest();
        }
    }

    private void searchPreemptive() {
        // The quickest routes are a first plan, which on a large network comes long before the first bound.
        Annealing annealing = new Annealing(ledger);
        ledger.boundByFreeFlow();
        warmUp(moves -> annealing.run(annealing.best(), moves, HOT), USUAL_MOVES);
        polish(annealing.best());
        if (ledger.roads().scenario().convergent() && CompactModel.size(ledger.roads()) <= SMALL_MODEL) {
            CompactModel.improve(ledger);
        } else if (!ledger.isOver()) {
            alternate(annealing, new EndingRefinement(ledger));
        }
    }

    private void alternate(Annealing annealing, EndingRefinement refinement) {
        double share = FULL_SHARE;
        while (!ledger.isOver() && !refinement.isExhausted()) {
            long startedAt = System.nanoTime();
            long bound = ledger.bound();
            List<Route> suggested = refinement.round();
            long moves = FIRST_MOVES * zones + (long) (share * secondsSince(startedAt) * movesPerSecond);
            long best = ledger.best();
            anneal(moves / 2, count -> polish(annealing.run(suggested, count, WARM)));
            anneal(moves, count -> polish(annealing.run(annealing.best(), count, HOT)));
            // Time goes to whichever side is closing the gap.
            boolean annealingPays = ledger.best() - best > share * (double) (bound - ledger.bound());
            share = annealingPays ? Math.min(4 * FULL_SHARE, 2 * share) : Math.max(FULL_SHARE / 16, share / 2);
        }
    }

    /** A linear program shares forks better than the annealing's fixed parts. */
    private void polish(List<Route> routes) {
        if (!ledger.roads().scenario().convergent() && !ledger.isOver()) {
            PathModel.offerBest(ledger, routes, 1 + 0.05 * (double) zones);
        }
    }

    private void searchNonPreemptive() {
        Packing.offerFirstPlan(ledger);
        ledger.boundByFreeFlow();
        // The best routes for schedules that may pause are a good start, and their bound holds here too.
        Ledger relaxed = new Ledger(
                new Roads(ledger.roads().scenario().withNonPreemptive(false)),
                ledger.solver(),
                ledger.limits().timeLimit(ledger.secondsLeft() / 10).build(),
                false);
        Annealing annealing = new Annealing(relaxed);
        relaxed.lowerBoundTo((double) ledger.bound());
        anneal(4 * FIRST_MOVES * zones, moves -> annealing.run(annealing.best(), moves, HOT));
        Packing packing = new Packing(ledger, annealing.best());
        warmUp(packing::run, USUAL_MOVES);
        if (!ledger.isOver() && !ledger.solver().capabilities().contains(Capability.DUALS)) {
            ledger.note("A proof needs duals, which " + ledger.solver().name() + " does not give.");
            return;
        }
        for (double seconds = 2; !ledger.isOver(); seconds *= 2) {
            if (!new DispatchMaster(ledger, new DispatchOptions(false, true)).solve(packing.best(), seconds)) {
                return;
            }
            anneal((long) (Math.min(seconds, 0.9 * ledger.secondsLeft()) * movesPerSecond), packing::run);
        }
    }

    private void warmUp(LongConsumer run, int lastMoves) {
        for (long moves = FIRST_MOVES; moves <= lastMoves && !ledger.isOver(); moves *= 2) {
            anneal(moves * zones, run);
        }
    }

    /** A run is shortened so that it has cooled when the time is up. */
    private void anneal(long wanted, LongConsumer run) {
        long moves = movesPerSecond == 0
                ? wanted
                : Math.min(wanted, 1 + (long) (0.9 * ledger.secondsLeft() * movesPerSecond));
        long startedAt = System.nanoTime();
        ledger.timed("annealing", () -> {
            run.accept(moves);
            return moves;
        });
        movesPerSecond = (double) moves / Math.max(1e-3, secondsSince(startedAt));
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }
}
