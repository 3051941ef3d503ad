package dev.egress.models.zepp.internal.paper;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.models.zepp.internal.core.FreeFlow;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Schedule;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.HorizonSearch;
import dev.egress.plugin.Scoreboard;
import java.util.Locale;
import java.util.function.Consumer;

/** The least horizon at which a method saves everyone, (98). Each horizon tried is a search of its own. */
public final class Clearance implements HorizonSearch {
    private static final double FIRST_TRY_SECONDS = 1;
    private static final int FIRST_HORIZON = 63;
    private static final long CHEAP_ARC_STEPS = 5_000_000;

    private final Scenario scenario;
    private final Scoreboard<Schedule> board;
    private final Consumer<SearchState> method;
    private final Consumer<SearchState> firstPlan;
    private int least;

    /** A solve has claimed a bound that a plan beats, so nothing that it says can rule a horizon out. */
    private boolean contradicted;

    /** In which order horizons are tried. */
    public enum Order {
        /** Algorithm 3: a bound from the aggregate master, and from there one horizon after another. */
        ASCENDING,
        BISECTION,
        /** Bisection with a short time for each horizon, again and again with more. */
        REPEATED_BISECTION
    }

    private Clearance(
            Scenario scenario,
            Solver solver,
            SolveOptions options,
            Consumer<SearchState> method,
            Consumer<SearchState> firstPlan) {
        this.firstPlan = firstPlan;
        this.scenario = scenario;
        this.board = Scoreboard.whole(Sense.MINIMIZE, solver, options);
        this.method = method;
    }

    /** Only {@link Order#REPEATED_BISECTION}, which is not the paper's, asks for a {@code firstPlan}. */
    public static Answer<Plan> solve(
            Scenario scenario,
            Solver solver,
            SolveOptions options,
            Consumer<SearchState> method,
            Order order,
            Consumer<SearchState> firstPlan) {
        return new Clearance(scenario, solver, options, method, firstPlan).solve(order);
    }

    private void search(Order order) {
        if (order == Order.REPEATED_BISECTION) {
            tryQuickestRoutes();
        }
        board.tracker().timed("maximum flow", this::boundByFreeFlow);
        if (order == Order.REPEATED_BISECTION) {
            repeat(FIRST_TRY_SECONDS, seconds -> {
                findAndBisect(seconds);
                return true;
            });
        } else if (order == Order.BISECTION) {
            findAndBisect(Double.POSITIVE_INFINITY);
        } else {
            ascendAsInThePaper();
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
        while (!clears(horizon, Double.POSITIVE_INFINITY, firstPlan) && horizon < longest) {
            horizon = longer(horizon);
        }
    }

    private long boundByFreeFlow() {
        board.prove(0);
        return Bisection.leastByDoubling(0, scenario.horizon(), horizon -> {
            if (!board.isOver() && new FreeFlow(roads((int) horizon)).bound() < scenario.vehicles()) {
                ruleOut((int) horizon);
            }
            return least <= horizon;
        });
    }

    private int longer(int horizon) {
        return Math.min(scenario.horizon(), 2 * horizon + 1);
    }

    private void findAndBisect(double seconds) {
        int from = findAnyPlan(seconds);
        if (board.plan().isPresent()) {
            bisectFrom(from, seconds);
        }
    }

    @Override
    public long firstOpen() {
        return least;
    }

    @Override
    public long lastOpen() {
        return best() - 1L;
    }

    @Override
    public boolean decide(long horizon, double seconds) {
        return !clears((int) horizon, seconds, method);
    }

    private void ascendAsInThePaper() {
        int from = findAnyPlan(Double.POSITIVE_INFINITY);
        if (board.plan().isPresent()) {
            Bisection.least(from, best(), horizon -> {
                clears(
                        horizon,
                        Double.POSITIVE_INFINITY,
                        state -> state.prove(
                                AggregateMaster.solve(state, horizon).bound()));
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

    private boolean clears(int horizon, double seconds, Consumer<SearchState> search) {
        if (isOver()) {
            return false;
        }
        SolveOptions left = board.limits().gap(0).build();
        SearchState state = new SearchState(
                roads(horizon),
                board.solver(),
                left.toBuilder().timeLimit(Math.min(seconds, left.timeLimit())).build(),
                true);
        search.accept(state);
        board.absorb(state.answer(Schedule::toPlan).summary());
        state.restriction().ifPresent(board::note);
        if (state.best() == scenario.vehicles()) {
            board.offer(state.schedule(), state.schedule().lastArrival());
            return true;
        } else if (state.bound() < state.best()) {
            contradicted = true;
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
        } else if (state.bound() < scenario.vehicles()) {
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

    @Override
    public boolean isOver() {
        return contradicted || least > scenario.horizon() || board.isOver();
    }

    private Roads roads(int horizon) {
        return new Roads(scenario.withHorizon(horizon));
    }
}
