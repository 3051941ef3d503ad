package dev.egress.models.continuous.internal.core;

import dev.egress.instances.continuous.ContinuousChecker;
import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Scoreboard;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The best flow and bound of a run, in exact numbers, and its rounds. Every flow is scored by the checker. */
public final class SearchState extends Scoreboard<FlowOverTime> {
    private static final int LONGEST_FRACTION = 40;

    private final ContinuousNetwork network;
    private final List<Round> rounds = new ArrayList<>();
    private @Nullable FlowOverTime bestFlow;
    private @Nullable BigFraction bestCost;
    private @Nullable BigFraction bound;
    private boolean refuted;

    /**
     * A row of the paper's tables.
     *
     * @param pieces the intervals on which the flow of DP is constant
     */
    public record Round(BigFraction upper, BigFraction lower, int intervals, int pieces) {}

    public SearchState(ContinuousNetwork network, Solver solver, SolveOptions limits) {
        super(Sense.MINIMIZE, solver, limits, false);
        this.network = network;
    }

    public ContinuousNetwork network() {
        return network;
    }

    /** Solves DP, and keeps its flow. It is empty if there is none that passes its check, or if a limit came first. */
    public Optional<Expansion.Optimum> solveUpper(Partition partition) {
        return exactOptimum(() -> Expansion.upper(partition)).filter(found -> {
            Optional<BigFraction> cost = offer(found.flow());
            if (cost.isPresent() && !cost.get().equals(found.value())) {
                throw new IllegalStateException("the time expansion and the checker disagree on a flow's cost");
            }
            return cost.isPresent();
        });
    }

    /** Solves AP, and keeps its bound. */
    public Optional<Expansion.Optimum> solveLower(Partition partition) {
        Optional<Expansion.Optimum> optimum = exactOptimum(() -> Expansion.lower(partition));
        optimum.ifPresent(found -> prove(found.value()));
        return optimum;
    }

    private Optional<Expansion.Optimum> exactOptimum(Supplier<Expansion> builder) {
        if (isStopped()) {
            return Optional.empty();
        }
        Expansion expansion = builder.get();
        Result result = solver().solve(expansion.model(), limits().build());
        tracker().absorb(result.summary());
        if (result.stopReason() == StopReason.TIME_LIMIT) {
            stoppedFor(StopReason.TIME_LIMIT);
            return Optional.empty();
        }
        ExactFlow exact = expansion.exactFrom(result);
        ExactFlow.Outcome outcome = exact.solve(this::isStopped);
        refuted = outcome == ExactFlow.Outcome.INFEASIBLE;
        if (refuted && bestFlow != null) {
            throw new IllegalStateException("a time expansion is infeasible although a flow is known");
        }
        return outcome == ExactFlow.Outcome.OPTIMAL ? Optional.of(expansion.optimumOf(exact)) : Optional.empty();
    }

    /** Returns its cost, if it passes its check. Among equally cheap flows, the latest is kept. */
    public Optional<BigFraction> offer(FlowOverTime flow) {
        ContinuousChecker.Verdict verdict = replay(flow);
        if (!offer(flow, verdict.cost().doubleValue(), verdict.violations())) {
            return Optional.empty();
        }
        if (bestCost == null || verdict.cost().compareTo(bestCost) <= 0) {
            bestCost = verdict.cost();
            bestFlow = flow;
        }
        return Optional.of(verdict.cost());
    }

    public ContinuousChecker.Verdict replay(FlowOverTime flow) {
        return ContinuousChecker.check(network, ContinuousPlan.of(network.time(), flow));
    }

    public void prove(BigFraction proven) {
        if (bestCost != null && proven.compareTo(bestCost) > 0) {
            throw new IllegalStateException("a lower bound is above the cost of a checked flow");
        }
        bound = bound == null ? proven : Fractions.max(bound, proven);
        prove(proven.doubleValue());
    }

    public void add(Round round) {
        rounds.add(round);
        for (Column column : Column.values()) {
            count(column.statistic(rounds.size()), column.of(round));
        }
    }

    public List<Round> rounds() {
        return List.copyOf(rounds);
    }

    public Optional<FlowOverTime> bestFlow() {
        return Optional.ofNullable(bestFlow);
    }

    public Optional<BigFraction> bestCost() {
        return Optional.ofNullable(bestCost);
    }

    public Optional<BigFraction> bound() {
        return Optional.ofNullable(bound);
    }

    public Answer<ContinuousPlan> answer() {
        if (refuted) {
            return infeasible(
                    "No flow meets the demands and the required storage within the capacities and the horizon, which is "
                            + network.span() + ".");
        }
        if (bound != null) {
            note(bound.equals(bestCost) ? "The bounds meet exactly." : "No flow costs less than " + text(bound) + ".");
        }
        // The board compares doubles, which may not tell the best flow from an earlier one.
        return answer(rounded -> ContinuousPlan.of(network.time(), bestFlow().orElseThrow()));
    }

    /** The fraction, unless it is too long to read. */
    public static String text(BigFraction value) {
        String exact = Fractions.text(value);
        return exact.length() <= LONGEST_FRACTION ? exact : "about " + Figures.of(value.doubleValue());
    }
}
