package dev.egress.models.zepp;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.Scoreboard;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** The least horizon at which a method saves everyone, (98). Each horizon tried is a search of its own. */
final class Clearance {
    private static final double FIRST_TRY_SECONDS = 1;
    private static final int FIRST_HORIZON = 63;
    private static final long CHEAP_ARC_STEPS = 5_000_000;

    private final Scenario scenario;
    private final Scoreboard<Schedule> board;
    private final Consumer<Ledger> method;
    private int least;

    /** A solve has claimed a bound that a plan beats, so nothing that it says can rule a horizon out. */
    private boolean contradicted;

    /** In which order horizons are tried. */
    enum Order {
        /** Algorithm 3: a bound from the aggregate master, and from there one horizon after another. */
        ASCENDING,
        BISECTION,
        /** Bisection with a short time for each horizon, again and again with more. */
        REPEATED_BISECTION
    }

    private Clearance(Scenario scenario, Solver solver, SolveOptions options, Consumer<Ledger> method) {
        this.scenario = scenario;
        this.board = Scoreboard.whole(Sense.MINIMIZE, solver, options);
        this.method = method;
    }

    static Answer<Plan> solve(
            Scenario scenario, Solver solver, SolveOptions options, Consumer<Ledger> method, Order order) {
        return new Clearance(scenario, solver, options, method).solve(order);
    }

    private void search(Order order) {
        if (order == Order.REPEATED_BISECTION) {
            tryQuickestRoutes();
        }
        board.tracker().timed("maximum flow", this::boundByFreeFlow);
        if (order == Order.REPEATED_BISECTION) {
            for (double seconds = FIRST_TRY_SECONDS; !isOver(); seconds *= 3) {
                bisect(seconds);
            }
        } else if (order == Order.BISECTION) {
            bisect(Double.POSITIVE_INFINITY);
        } else {
            ascend();
        }
    }

    private Answer<Plan> solve(Order order) {
        board.search(() -> search(order));
        return least <= scenario.horizon()
                ? board.answer(Schedule::toPlan)
                : board.infeasible(String.format(
                        Locale.ROOT,
                        "No plan gets all %,d vehicles to safety by step %d. Raise the horizon, or look at the closures and deadlines.",
                        scenario.vehicles(),
                        scenario.horizon()));
    }

    /** A first plan before the first bound. Closures may defeat these routes at any horizon, so only cheap ones are tried. */
    private void tryQuickestRoutes() {
        long longest = Math.min(
                scenario.horizon(),
                CHEAP_ARC_STEPS / Math.max(1, scenario.arcs().size()));
        int horizon = Math.min(scenario.horizon(), FIRST_HORIZON);
        while (!clears(horizon, Double.POSITIVE_INFINITY, Hybrid::offerFirstPlan) && horizon < longest) {
            horizon = longer(horizon);
        }
    }

    /** Doubles the horizon first, so that a generous one costs nothing. */
    private int boundByFreeFlow() {
        IntPredicate suffices = horizon -> {
            if (!board.isOver() && new FreeFlow(roads(horizon)).bound() < scenario.vehicles()) {
                ruleOut(horizon);
            }
            return least <= horizon;
        };
        board.prove(0);
        int enough = 0;
        while (!suffices.test(enough) && enough < scenario.horizon()) {
            enough = longer(enough);
        }
        return Bisection.least(least, enough, suffices);
    }

    private int longer(int horizon) {
        return Math.min(scenario.horizon(), 2 * horizon + 1);
    }

    private void bisect(double seconds) {
        int from = findAnyPlan(seconds);
        while (!isOver() && board.plan().isPresent() && from < best()) {
            int middle = (from + best()) / 2;
            from = Math.max(clears(middle, seconds, method) ? from : middle + 1, least);
        }
    }

    private void ascend() {
        int from = findAnyPlan(Double.POSITIVE_INFINITY);
        if (board.plan().isPresent()) {
            Bisection.least(from, best(), horizon -> {
                clears(
                        horizon,
                        Double.POSITIVE_INFINITY,
                        ledger -> ledger.lowerBoundTo(
                                AggregateMaster.solve(ledger, horizon).bound()));
                return least <= horizon;
            });
            for (int horizon = Math.max(from, least); horizon < best() && !isOver(); horizon++) {
                clears(horizon, Double.POSITIVE_INFINITY, method);
            }
        }
    }

    /** Tries ever longer horizons, unless there is a plan. Returns the first that is neither ruled out nor tried in vain. */
    private int findAnyPlan(double seconds) {
        int from = least;
        while (board.plan().isEmpty() && from <= scenario.horizon() && !isOver()) {
            int horizon = longer(from);
            from = clears(horizon, seconds, method) ? from : horizon + 1;
        }
        return from;
    }

    private boolean clears(int horizon, double seconds, Consumer<Ledger> search) {
        if (isOver()) {
            return false;
        }
        SolveOptions left = board.limits().gap(0).build();
        Ledger ledger = new Ledger(
                roads(horizon),
                board.solver(),
                left.toBuilder().timeLimit(Math.min(seconds, left.timeLimit())).build(),
                true);
        search.accept(ledger);
        board.absorb(ledger.answer().summary());
        ledger.restriction().ifPresent(board::note);
        if (ledger.best() == scenario.vehicles()) {
            board.offer(ledger.schedule(), ledger.schedule().lastArrival());
            return true;
        } else if (ledger.bound() < ledger.best()) {
            contradicted = true;
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
        } else if (ledger.bound() < scenario.vehicles()) {
            ruleOut(horizon);
        }
        return false;
    }

    private void ruleOut(int horizon) {
        least = Math.max(least, horizon + 1);
        board.prove(least);
    }

    private int best() {
        return board.plan().orElseThrow().lastArrival();
    }

    private boolean isOver() {
        return contradicted || least > scenario.horizon() || board.isOver();
    }

    private Roads roads(int horizon) {
        return new Roads(scenario.withHorizon(horizon));
    }
}
