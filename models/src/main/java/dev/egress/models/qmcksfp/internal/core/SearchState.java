package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingChecker;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The search for the least makespan. A plan beyond the instance's horizon guides it, but is no answer. */
public final class SearchState extends Scoreboard<ShippingPlan> {
    /** The share by which a plan may miss, and a proof must hold. The checker's is wider, and would let a plan end a step early. */
    public static final double MARGIN = 1e-9;

    private final Network network;
    private final int horizon;
    private final long startedAt = System.nanoTime();
    private volatile @Nullable Flows best;

    public SearchState(Network network, Solver solver, SolveOptions options) {
        super(Sense.MINIMIZE, solver, options, true);
        this.network = network;
        this.horizon = Objects.requireNonNullElse(network.shipping().horizon(), Shipping.LONGEST_HORIZON);
        prove(0);
    }

    public Network network() {
        return network;
    }

    public Optional<Flows> best() {
        return Optional.ofNullable(best);
    }

    /** No plan ends earlier. */
    public int bound() {
        return (int) provenBound();
    }

    /** The last step at which a plan would be better than the best, which a heuristic needs on its way to the horizon. */
    public int nextStep() {
        return best().map(flows -> flows.makespan() - 1).orElse(horizon);
    }

    /** The last step at which a plan would be an answer, and better than the best. */
    public int target() {
        return Math.min(horizon, nextStep());
    }

    List<String> violationsOf(Flows flows) {
        return ShippingChecker.check(
                        network.shipping().withHorizon(Shipping.LONGEST_HORIZON), flows.toPlan(), 2 * MARGIN)
                .violations();
    }

    /** Returns whether the flows are a plan, and the best so far. */
    public synchronized boolean offer(Flows flows) {
        if (best().filter(known -> known.makespan() <= flows.makespan()).isPresent()) {
            return false;
        }
        List<String> violations = violationsOf(flows);
        if (flows.makespan() <= horizon || !violations.isEmpty()) {
            offer(flows.toPlan(), flows.makespan(), violations);
        }
        best = violations.isEmpty() ? flows : best;
        return violations.isEmpty();
    }

    /** Takes flows from a search, whose tolerances are wider than those of the linear program on their paths. */
    public void offerPolished(Flows flows) {
        if (flows.makespan() <= nextStep() || best == null) {
            Optional.of(flows)
                    .filter(given -> !violationsOf(given).isEmpty())
                    .flatMap(rough -> Timetable.of(this, rough.makespan(), rough.paths()))
                    .ifPresentOrElse(this::offer, () -> offer(flows));
        }
    }

    /** Records that no plan ends by this step. */
    public void ruleOut(int step) {
        prove(step + 1);
    }

    /** Takes over the bound of a solve that looked for plans up to the step {@code last}. */
    public void raiseBound(double proven, int last) {
        prove(Math.min(proven, last + 1.0));
    }

    /** Some path carries a k-th of each commodity, and not even the quickest does so earlier. */
    public void boundByEachCommodity() {
        for (int commodity : network.commodities()) {
            double share = network.demand(commodity) / network.k();
            FlowPath quickest =
                    network.quickest(commodity, share, 1, () -> true).get(0);
            raiseBound(
                    quickest.length() + Math.max(1, Math.ceil(share / quickest.bottleneck() * (1 - 4 * MARGIN))) - 1,
                    Shipping.LONGEST_HORIZON);
        }
    }

    public void requireDuals() {
        if (!solver().capabilities().contains(Capability.DUALS)) {
            throw new UnsupportedFeatureException("this method needs duals, which " + solver().name()
                    + " does not give; use method mip, or another solver");
        }
    }

    @Override
    public boolean isOver() {
        return bound() > horizon || super.isOver();
    }

    public double seconds() {
        return (double) (System.nanoTime() - startedAt) / 1e9;
    }

    /** For a linear program on the side. */
    public SolveOptions sideLimits() {
        return tracker().remaining().build();
    }

    public Answer<ShippingPlan> answer() {
        if (bound() <= horizon || plan().isPresent()) {
            return answer(plan -> plan);
        } else if (network.shipping().horizon() == null) {
            throw new InputException("no plan ends within " + horizon + " steps; use longer steps");
        }
        return infeasible("No plan ends by step " + horizon + ". Raise the horizon, or leave it out.");
    }
}
