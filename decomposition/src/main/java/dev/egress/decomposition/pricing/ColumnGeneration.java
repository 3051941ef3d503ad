package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves the master's relaxation at one node, by pricing columns into the restricted master. */
final class ColumnGeneration<P> {
    private static final int MOST_FROM_POOL = 50;
    /** In a dive, a row that is full gets a price of minus this many times the dearest column. */
    private static final double DETERRENT = 10;

    private final RestrictedMaster<P> master;
    private final Pricing<P> pricing;
    private final SolveTracker tracker;
    private final boolean smooths;
    private final boolean allHaveHeuristics;
    private final Smoothing smoothing;

    private DoubleConsumer bounds = bound -> {};
    private double bound;

    private Pricing.@Nullable Round<P> bestRound;

    /** How a round of pricing ends. */
    private enum Step {
        ADDED,
        CONVERGED,
        CUT_OFF
    }

    ColumnGeneration(Formulation<P> formulation, RestrictedMaster<P> master, Pricing<P> pricing, SolveTracker tracker) {
        this.master = master;
        this.pricing = pricing;
        this.tracker = tracker;
        this.smooths = formulation.settings().smoothing();
        this.allHaveHeuristics = formulation.families().stream()
                .noneMatch(family -> family.heuristics().isEmpty());
        this.smoothing = new Smoothing(smooths);
    }

    /** The round that gave the last solve's bound. */
    Optional<Pricing.Round<P>> bestRound() {
        return Optional.ofNullable(bestRound);
    }

    /**
     * Prices until the bound can rise no further.
     *
     * @param listener is told each Lagrangian bound, and infinity if there is no solution
     * @param guess duals of the master to price at first, or none
     * @return the last restricted optimum, or empty if there is none or the bound has made it pointless
     */
    Optional<Result> solve(DoubleConsumer listener, Map<Constraint, Double> guess, Patience patience) {
        begin(listener);

        if (!guess.isEmpty() && smooths) {
            Pricing.Round<P> round = pricing.exactly(master.prices(guess));
            round.columns().forEach(master::activate);
            record(round);
        }
        try {
            for (int infeasible = 0; !tracker.closes(bound); ) {
                pricing.haltIfStopped();
                Result result = master.solve();
                if (result.status() == Status.UNBOUNDED && !master.isSoft()) {
                    throw new InputException("the master's own variables make it unbounded; bound them");
                } else if (result.status() == Status.UNBOUNDED) {
                    master.harden();
                } else if (!result.hasSolution()) {
                    // The first ray may settle the matter, and otherwise brings columns whose costs set the penalty.
                    if (++infeasible == 2) {
                        master.soften();
                    } else if (!addAgainstInfeasibility(master.prices(result))) {
                        return Optional.empty();
                    }
                } else {
                    patience.observe(bound, result.objective());
                    if (step(result, master.prices(result), true) == Step.CONVERGED) {
                        if (!master.missesRows(result)) {
                            return Optional.of(result);
                        }
                        master.harden();
                    }
                }
            }
            return Optional.empty();
        } finally {
            master.harden();
        }
    }

    /**
     * Prices for a dive, which needs no proof: by heuristics alone if every family has one, as long as no row is missed. Empty if
     * the master has no optimum, or a bound shows that it has none that is good enough.
     */
    Optional<Result> solveInDive() {
        begin(unused -> {});

        double[] room = master.roomInRows();
        int[] filled =
                IntStream.range(0, room.length).filter(row -> room[row] <= 1e-9).toArray();
        master.dropColumnsIn(filled);
        while (true) {
            pricing.haltIfStopped();
            Result result = master.solve();
            if (!result.hasSolution()) {
                return Optional.empty();
            }
            double[] prices = master.prices(result);
            // These are optimal duals too, and keep pricers from columns that clash with the fixed ones.
            for (int row : filled) {
                prices[row] = Math.min(0, prices[row]) - DETERRENT * Math.max(1, master.pool.dearest());
            }
            Step step = step(result, prices, !allHaveHeuristics || master.missesRows(result));
            if (step != Step.ADDED) {
                return step == Step.CONVERGED ? Optional.of(result) : Optional.empty();
            }
        }
    }

    private void begin(DoubleConsumer listener) {
        bounds = listener;
        bound = Double.NEGATIVE_INFINITY;
        bestRound = null;
        smoothing.forgetCentre();
    }

    private Step step(Result result, double[] prices, boolean exactly) {
        if (reaches(result)) {
            return Step.CONVERGED;
        }
        master.pool.forgetOldest(master.activeColumns().size());
        List<PooledColumn<P>> found = cheaply(prices, 1);
        for (int attempt = 1; found.isEmpty(); attempt++) {
            if (!exactly) {
                return Step.CONVERGED;
            }
            boolean last = smoothing.share(attempt) == 0;
            Pricing.Round<P> round = pricing.exactly(smoothing.trial(prices, attempt));
            if (attempt == 1) {
                smoothing.adapt(round.slope(), prices);
            }
            record(round);
            found = improving(round.columns(), prices, 1);
            if (tracker.closes(bound)) {
                return Step.CUT_OFF;
            } else if (reaches(result)) {
                return Step.CONVERGED;
            } else if (last && found.isEmpty()) {
                round.open().forEach(pricing.audit::reportOpen);
                return Step.CONVERGED;
            }
        }
        master.retire(result);
        found.forEach(master::activate);
        return Step.ADDED;
    }

    /** With whole costs, a bound that rounds up to the restricted optimum is as good as the true one. */
    private boolean reaches(Result optimum) {
        return tracker.rounded(bound) >= optimum.objective() - 1e-9;
    }

    /** From the pool, or else from the first heuristics that find any. */
    private List<PooledColumn<P>> cheaply(double[] prices, double weight) {
        List<PooledColumn<P>> found = improving(master.pool.columns(), prices, weight).stream()
                .sorted(Comparator.comparingDouble(column -> column.reducedCost(prices, weight)))
                .limit(MOST_FROM_POOL)
                .toList();
        for (int level = 0; found.isEmpty() && level < pricing.heuristicLevels(); level++) {
            found = improving(pricing.heuristically(level, prices, weight), prices, weight);
        }
        return found;
    }

    private void record(Pricing.Round<P> round) {
        smoothing.offerCentre(round.prices(), round.bound());
        if (round.bound() > bound) {
            bound = round.bound();
            bestRound = round;
            bounds.accept(bound);
        }
    }

    /** Returns whether any column was found that spoils the ray's proof. */
    private boolean addAgainstInfeasibility(double[] ray) {
        List<PooledColumn<P>> found = cheaply(ray, 0);
        if (found.isEmpty()) {
            Pricing.Round<P> round = pricing.against(ray);
            found = improving(round.columns(), ray, 0);
            if (found.isEmpty() && round.open().isEmpty()) {
                bounds.accept(Double.POSITIVE_INFINITY);
            } else if (found.isEmpty()) {
                round.open().forEach(pricing.audit::reportOpen);
            }
        }
        found.forEach(master::activate);
        return !found.isEmpty();
    }

    private List<PooledColumn<P>> improving(List<PooledColumn<P>> columns, double[] prices, double weight) {
        List<PooledColumn<P>> found = new ArrayList<>();
        for (PooledColumn<P> column : columns) {
            if (!column.isActive()
                    && column.isAdmitted()
                    && column.in(master.extra).reducedCost(prices, weight) < -Pricing.NEGATIVE) {
                found.add(column);
            }
        }
        return found;
    }
}
