package dev.egress.models.multicommodity.internal.core;

import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.networks.Horizon;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Scoreboard;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;

/**
 * The best flow and bound of a search for the horizon. Methods reason in continuous time, and only this class turns their durations
 * into the instance's own way of counting.
 */
public final class SearchState extends Scoreboard<Flows> {
    /** Keeps round-off in a bound from being rounded up to a further step. */
    private static final double ROUND_OFF = 1e-7;

    private static final double RELATIVE_ROUND_OFF = 1e-9;

    private final Network network;
    private final Goal goal;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;

    public enum Goal {
        /** The quickest flow that turns up is the answer. */
        QUICKEST,
        /** Only a flow given to {@link #deliver} is, since a quicker one may have a worse arrival curve. */
        EARLIEST
    }

    /** Ends a method at a limit or at numerical trouble. What it has found so far stands. */
    public static final class Stopped extends RuntimeException {
        private Stopped() {
            super(null, null, false, false);
        }
    }

    public SearchState(Network network, Goal goal, Solver solver, SolveOptions limits) {
        super(Sense.MINIMIZE, solver, limits, false);
        if (!solver.capabilities().contains(Capability.BASIS)) {
            throw new UnsupportedFeatureException(
                    "exact flows are worked out from a simplex basis, which " + solver.name() + " does not give");
        }
        this.network = network;
        this.goal = goal;
    }

    /** Runs a method, which starts with a flow and a positive bound, unless there is no flow at all. */
    public Answer<SharedFlow> run(Consumer<SearchState> method) {
        try {
            Optional<String> obstacle = tracker()
                    .searchInTime(() -> new FeasibilityCheck(this).start())
                    .orElseThrow(Stopped::new);
            if (obstacle.isPresent()) {
                return infeasible(obstacle.get());
            }
            if (tracker()
                    .searchInTime(() -> {
                        method.accept(this);
                        return this;
                    })
                    .isEmpty()) {
                throw new Stopped();
            }
        } catch (Stopped stopped) {
            note("The method did not finish, so its guarantee may not hold.");
        } catch (Heap.Exceeded refusal) {
            endEarly(refusal);
        }
        return answer(Flows::toPlan);
    }

    public Network network() {
        return network;
    }

    /** No flow lasts less than this. */
    public double lower() {
        return lower;
    }

    /** The best flow lasts this long. */
    public double upper() {
        return upper;
    }

    public void offer(Flows flows) {
        upper = Math.min(upper, flows.horizon().duration().doubleValue());
        if (goal == Goal.QUICKEST) {
            deliver(flows);
        }
    }

    public void deliver(Flows flows) {
        offer(flows, stated(flows.horizon()));
    }

    /** For a bound that is exact. */
    public void prove(Horizon least) {
        lower = Math.max(lower, least.duration().doubleValue());
        prove(stated(least));
    }

    /** For a bound in continuous time that may hold round-off. */
    public void proveDuration(double duration) {
        lower = Math.max(lower, duration);
        boolean discrete = network.instance().time() == TimeModel.DISCRETE;
        double safe = discrete ? Math.max(ROUND_OFF, lower * (1 - RELATIVE_ROUND_OFF) - ROUND_OFF) : lower;
        prove(stated(Horizon.lasting(new BigFraction(safe))));
    }

    private double stated(Horizon horizon) {
        return network.instance().time().stated(horizon).doubleValue();
    }

    /** An optimum of a linear program, or empty if it is proved to have no solution. */
    public Optional<ExactVertex> exactOptimum(Model program) {
        Result result = solver().solve(program, limits().build());
        if (!isSolvable(result)) {
            return Optional.empty();
        }
        if (!result.hasBasis()) {
            throw numericalTrouble();
        }
        return Optional.of(ExactVertex.of(program, result.basis()).orElseThrow(this::numericalTrouble));
    }

    /** Stops the method unless the solve has settled the question. */
    public boolean isSolvable(Result result) {
        absorb(result.summary());
        if (result.status() != Status.OPTIMAL && result.status() != Status.INFEASIBLE) {
            stoppedFor(result.stopReason());
            throw new Stopped();
        }
        return result.status() == Status.OPTIMAL;
    }

    public Stopped numericalTrouble() {
        stoppedFor(StopReason.NUMERICAL_TROUBLE);
        note("A linear program's answer did not hold in exact arithmetic.");
        return new Stopped();
    }
}
