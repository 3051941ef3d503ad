package dev.egress.models.zepp.internal.hybrid;

import dev.egress.modeling.Capability;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.models.zepp.internal.paper.ColumnGenerationOptions;
import dev.egress.models.zepp.internal.paper.CompactModel;
import dev.egress.models.zepp.internal.paper.PathModel;
import dev.egress.models.zepp.internal.paper.ResponsePlanMaster;
import java.util.List;
import java.util.function.LongConsumer;

/** The default method, which is ours: simulated annealing finds plans, and takes turns with an exact search for bounds. */
public final class Hybrid {
    /** The first runs are short, for an early plan, and double in length up to this many moves for each zone. */
    private static final int FIRST_MOVES = 100;

    private static final int USUAL_MOVES = 3200;
    private static final double HOT = 0.1;
    private static final double WARM = 0.003;

    /** Up to this many flow variables, the compact model is the quickest proof for routes that converge. */
    private static final int SMALL_MODEL = 3000;

    /** The annealing's time at first, as a share of the relaxation's. */
    private static final double FULL_SHARE = 1;

    private final SearchState state;
    private final long zones;
    private double movesPerSecond;

    private Hybrid(SearchState state) {
        this.state = state;
        this.zones = state.roads().zoneCount();
    }

    public static void search(SearchState state) {
        Hybrid hybrid = new Hybrid(state);
        if (state.roads().scenario().nonPreemptive()) {
            hybrid.searchNonPreemptive();
        } else {
            hybrid.searchPreemptive();
        }
    }

    /** Sends each zone on its quickest route. */
    public static void offerFirstPlan(SearchState state) {
        if (state.roads().scenario().nonPreemptive()) {
            Packing.offerFirstPlan(state);
        } else {
            new Annealing(state).offerBest();
        }
    }

    private void searchPreemptive() {
        // The quickest routes are a first plan, which on a large network comes long before the first bound.
        Annealing annealing = new Annealing(state);
        state.boundByFreeFlow();
        warmUp(moves -> annealing.run(annealing.best(), moves, HOT), USUAL_MOVES);
        polish(annealing.best());
        if (state.roads().scenario().convergent()
                && TimeWindows.of(state.roads()).size() <= SMALL_MODEL) {
            CompactModel.improve(state);
        } else if (!state.isOver()) {
            alternate(annealing, new SuffixRefinement(state));
        }
    }

    private void alternate(Annealing annealing, SuffixRefinement refinement) {
        double share = FULL_SHARE;
        while (!state.isOver() && !refinement.isExhausted()) {
            long startedAt = System.nanoTime();
            long bound = state.bound();
            List<Route> suggested = refinement.round();
            long moves = FIRST_MOVES * zones + (long) (share * secondsSince(startedAt) * movesPerSecond);
            long best = state.best();
            anneal(moves / 2, count -> polish(annealing.run(suggested, count, WARM)));
            anneal(moves, count -> polish(annealing.run(annealing.best(), count, HOT)));
            // Time goes to whichever side is closing the gap.
            boolean annealingPays = state.best() - best > share * (double) (bound - state.bound());
            share = annealingPays ? Math.min(4 * FULL_SHARE, 2 * share) : Math.max(FULL_SHARE / 16, share / 2);
        }
    }

    /** A linear program shares forks better than the annealing's fixed parts. */
    private void polish(List<Route> routes) {
        if (!state.roads().scenario().convergent() && !state.isOver()) {
            PathModel.offerBest(state, routes, 1 + 0.05 * (double) zones);
        }
    }

    private void searchNonPreemptive() {
        Packing.offerFirstPlan(state);
        state.boundByFreeFlow();
        // The best routes for schedules that may pause are a good start, and their bound holds here too.
        SearchState relaxed = new SearchState(
                new Roads(state.roads().scenario().withNonPreemptive(false)),
                state.solver(),
                state.limits().timeLimit(state.secondsLeft() / 10).build(),
                false);
        Annealing annealing = new Annealing(relaxed);
        relaxed.prove(state.bound());
        anneal(4 * FIRST_MOVES * zones, moves -> annealing.run(annealing.best(), moves, HOT));
        Packing packing = new Packing(state, annealing.best());
        warmUp(packing::run, USUAL_MOVES);
        if (!state.isOver() && !state.solver().capabilities().contains(Capability.DUALS)) {
            state.note("A proof needs duals, which " + state.solver().name() + " does not give.");
            return;
        }
        for (double seconds = 2; !state.isOver(); seconds *= 2) {
            if (!new ResponsePlanMaster(state, new ColumnGenerationOptions(false, true, false))
                    .solve(packing.best(), seconds)) {
                return;
            }
            anneal((long) (Math.min(seconds, 0.9 * state.secondsLeft()) * movesPerSecond), packing::run);
        }
    }

    private void warmUp(LongConsumer run, int lastMoves) {
        for (long moves = FIRST_MOVES; moves <= lastMoves && !state.isOver(); moves *= 2) {
            anneal(moves * zones, run);
        }
    }

    /** A run is shortened so that it has cooled when the time is up. */
    private void anneal(long wanted, LongConsumer run) {
        long moves = movesPerSecond == 0
                ? wanted
                : Math.min(wanted, 1 + (long) (0.9 * state.secondsLeft() * movesPerSecond));
        long startedAt = System.nanoTime();
        state.timed("annealing", () -> {
            run.accept(moves);
            return moves;
        });
        movesPerSecond = (double) moves / Math.max(1e-3, secondsSince(startedAt));
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }
}
