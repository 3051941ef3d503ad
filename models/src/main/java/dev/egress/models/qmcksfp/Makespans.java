package dev.egress.models.qmcksfp;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Scoreboard;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The books of a search for the least makespan. A plan beyond the instance's horizon guides it, but is no answer. */
final class Makespans {
    /** The share by which a plan may miss, and a proof must hold. The checker's is wider, and would let a plan end a step early. */
    static final double MARGIN = 1e-9;

    private final Network network;
    private final Scoreboard<ShippingPlan> board;
    private final int horizon;
    private final List<Statistic> statistics = new ArrayList<>();
    private final long startedAt = System.nanoTime();
    private volatile @Nullable Flows best;
    private volatile int bound;

    Makespans(Network network, Solver solver, SolveOptions options) {
        this.network = network;
        this.board = Scoreboard.whole(Sense.MINIMIZE, solver, options);
        this.horizon = Objects.requireNonNullElse(network.shipping().horizon(), Shipping.LONGEST_HORIZON);
        board.prove(0);
    }

    Network network() {
        return network;
    }

    Solver solver() {
        return board.solver();
    }

    Scoreboard<ShippingPlan> board() {
        return board;
    }

    Optional<Flows> best() {
        return Optional.ofNullable(best);
    }

    /** No plan ends earlier. */
    int bound() {
        return bound;
    }

    /** The last step at which a plan would be better than the best, which a heuristic needs on its way to the horizon. */
    int nextStep() {
        return best().map(flows -> flows.makespan() - 1).orElse(horizon);
    }

    /** The last step at which a plan would be an answer, and better than the best. */
    int target() {
        return Math.min(horizon, best().map(Flows::makespan).orElse(Integer.MAX_VALUE) - 1);
    }

    /** Returns whether the flows are a plan, and the best so far. */
    synchronized boolean offer(Flows flows) {
        if (best().filter(known -> known.makespan() <= flows.makespan()).isPresent()) {
            return false;
        }
        ShippingPlan plan = flows.toPlan();
        if (!ShippingChecker.check(network.shipping().withHorizon(Shipping.LONGEST_HORIZON), plan, 2 * MARGIN)
                .violations()
                .isEmpty()) {
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
            return false;
        }
        best = flows;
        if (flows.makespan() <= horizon) {
            board.offer(plan, flows.makespan());
        }
        return true;
    }

    /** Records that no plan ends by this step. */
    synchronized void ruleOut(int step) {
        bound = Math.max(bound, step + 1);
        board.prove(bound);
    }

    /** Takes over the bound of a solve that looked for plans up to the step {@code last}. */
    void raiseBound(double proven, int last) {
        ruleOut((int) Math.max(-1, Math.min(last, Math.ceil(proven - 1e-4) - 1)));
    }

    /** Some path carries a k-th of each commodity, and not even the quickest does so earlier. */
    void boundByEachCommodity() {
        for (int commodity : network.commodities()) {
            double share = network.demand(commodity) / network.k();
            FlowPath quickest =
                    network.quickest(commodity, share, 1, () -> true).get(0);
            raiseBound(
                    quickest.length() + Math.max(1, Math.ceil(share / quickest.bottleneck() * (1 - 4 * MARGIN))) - 1,
                    Shipping.LONGEST_HORIZON);
        }
    }

    void requireDuals() {
        if (!solver().capabilities().contains(Capability.DUALS)) {
            throw new UnsupportedFeatureException("this method needs duals, which " + solver().name()
                    + " does not give; use method mip, or another solver");
        }
    }

    boolean isOver() {
        return bound > horizon || board.isOver();
    }

    double seconds() {
        return (double) (System.nanoTime() - startedAt) / 1e9;
    }

    double secondsLeft() {
        return board.limits().build().timeLimit();
    }

    /** For a part of the method that is to take at most this long. Such a part decides a question, so it has no gap. */
    SolveOptions.Builder limits(double seconds) {
        return board.limits().gap(0).timeLimit(Math.min(seconds, secondsLeft()));
    }

    /** For a linear program on the side. */
    SolveOptions sideLimits() {
        return board.tracker().remaining().build();
    }

    /** Runs a solve, and books its time, its effort and its warnings. */
    Result solve(String part, Supplier<Result> solve) {
        return timed(part, () -> {
            Result result = solve.get();
            board.absorb(result.summary());
            return result;
        });
    }

    <T> T timed(String part, Supplier<T> work) {
        return board.tracker().timed(part, work);
    }

    void keep(String statistic, double value) {
        statistics.removeIf(old -> old.name().equals(statistic));
        statistics.add(new Statistic(statistic, value));
    }

    Answer<ShippingPlan> answer() {
        if (bound <= horizon || board.plan().isPresent()) {
            return board.answer(plan -> plan).withStatistics(statistics);
        } else if (network.shipping().horizon() == null) {
            throw new InputException("no plan ends within " + horizon + " steps; use longer steps");
        }
        return board.<ShippingPlan>infeasible(
                        "No plan ends by step " + horizon + ". Raise the horizon, or leave it out.")
                .withStatistics(statistics);
    }
}
