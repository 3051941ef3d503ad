package dev.egress.models.continuous;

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
import dev.egress.plugin.Heap;
import dev.egress.plugin.Scoreboard;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The best flow and bound of a run, in exact numbers, and its rounds. Every flow is scored by the checker. */
final class Books {
    private final ContinuousNetwork network;
    private final Scoreboard<FlowOverTime> board;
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
    record Round(BigFraction upper, BigFraction lower, int intervals, int pieces) {
        BigFraction gap() {
            return upper.subtract(lower);
        }
    }

    Books(ContinuousNetwork network, Solver solver, SolveOptions limits) {
        this.network = network;
        this.board = Scoreboard.of(Sense.MINIMIZE, solver, limits);
    }

    ContinuousNetwork network() {
        return network;
    }

    /** Solves DP, and keeps its flow. It is empty if there is none, or if a limit came first. */
    Optional<Expansion.Optimum> solveUpper(Partition partition) {
        Optional<Expansion.Optimum> optimum = solve(() -> Expansion.upper(partition));
        optimum.ifPresent(found -> {
            if (!offer(found.flow()).equals(found.value())) {
                throw new IllegalStateException("the time expansion and the checker disagree on a flow's cost");
            }
        });
        return optimum;
    }

    /** Solves AP, and keeps its bound. */
    Optional<Expansion.Optimum> solveLower(Partition partition) {
        Optional<Expansion.Optimum> optimum = solve(() -> Expansion.lower(partition));
        optimum.ifPresent(found -> prove(found.value()));
        return optimum;
    }

    private Optional<Expansion.Optimum> solve(Supplier<Expansion> builder) {
        if (isStopped()) {
            return Optional.empty();
        }
        Expansion expansion = builder.get();
        Result result = board.solver().solve(expansion.model(), board.limits().build());
        board.tracker().absorb(result.summary());
        if (result.stopReason() == StopReason.TIME_LIMIT) {
            board.stoppedFor(StopReason.TIME_LIMIT);
            return Optional.empty();
        }
        ExactFlow exact = expansion.exactFrom(result);
        ExactFlow.Ending ending = exact.solve(this::isStopped);
        refuted = ending == ExactFlow.Ending.INFEASIBLE;
        if (refuted && bestFlow != null) {
            throw new IllegalStateException("a time expansion is infeasible although a flow is known");
        }
        return ending == ExactFlow.Ending.OPTIMAL ? Optional.of(expansion.optimumOf(exact)) : Optional.empty();
    }

    /** Returns its cost. Among equally cheap flows, the latest is kept. */
    BigFraction offer(FlowOverTime flow) {
        ContinuousChecker.Verdict verdict = replay(flow);
        if (!verdict.violations().isEmpty()) {
            throw new IllegalStateException(
                    "a flow failed the checker: " + verdict.violations().get(0));
        }
        if (bestCost == null || verdict.cost().compareTo(bestCost) <= 0) {
            bestCost = verdict.cost();
            bestFlow = flow;
            board.offer(flow, verdict.cost().doubleValue());
        }
        return verdict.cost();
    }

    ContinuousChecker.Verdict replay(FlowOverTime flow) {
        return ContinuousChecker.check(network, ContinuousPlan.of(network.time(), flow));
    }

    void prove(BigFraction proven) {
        if (bestCost != null && proven.compareTo(bestCost) > 0) {
            throw new IllegalStateException("a lower bound is above the cost of a checked flow");
        }
        bound = bound == null ? proven : Fractions.max(bound, proven);
        board.prove(proven.doubleValue());
    }

    void add(Round round) {
        rounds.add(round);
    }

    List<Round> rounds() {
        return List.copyOf(rounds);
    }

    Optional<FlowOverTime> bestFlow() {
        return Optional.ofNullable(bestFlow);
    }

    Optional<BigFraction> bestCost() {
        return Optional.ofNullable(bestCost);
    }

    Optional<BigFraction> bound() {
        return Optional.ofNullable(bound);
    }

    boolean isStopped() {
        return board.tracker().stop().isPresent();
    }

    boolean isOver() {
        return board.isOver();
    }

    void note(String line) {
        board.note(line);
    }

    /** Runs a search, and keeps what it has found if memory runs short. */
    void run(Runnable search) {
        try {
            board.search(search);
        } catch (Heap.Exceeded refusal) {
            board.endEarly(refusal);
        }
    }

    Answer<ContinuousPlan> answer() {
        if (refuted) {
            return board.infeasible(
                    "No flow meets the demands and the required storage within the capacities and the horizon, which is "
                            + network.span() + ".");
        }
        if (bound != null) {
            note(
                    bound.equals(bestCost)
                            ? "The bounds meet exactly."
                            : "No flow costs less than " + ContinuousPicture.text(bound) + ".");
        }
        List<Statistic> statistics = new ArrayList<>();
        for (int at = 0; at < rounds.size(); at++) {
            for (Column column : Column.values()) {
                statistics.add(new Statistic(column.statistic(at + 1), column.of(rounds.get(at))));
            }
        }
        // The board compares doubles, which may not tell the best flow from an earlier one.
        return board.answer(
                        rounded -> ContinuousPlan.of(network.time(), bestFlow().orElseThrow()))
                .withStatistics(statistics);
    }
}
