package dev.egress.models.lossy;

import dev.egress.instances.Audit;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Scoreboard;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * The plans of one solve. Only an exact worst case counts as a plan's value. A part of the time is kept back to work that out for the
 * candidate that looks best, and for the latest one.
 */
final class Books {
    /** Solvers were seen to give wrong bounds once a capacity was a thousand times further above the flow that arrives than this. */
    private static final double WIDEST_RANGE = 1e5;

    private final Network network;
    private final Scoreboard<Valuation> board;
    private final Countdown searching;
    private final Random random;
    private final Adversary adversary;
    private final Map<Set<Integer>, Valuation> valued = new HashMap<>();
    private final List<Statistic> statistics = new ArrayList<>();
    private Optional<Valuation> favourite = Optional.empty();
    private Set<Integer> latest = Set.of();

    Books(LossyNetwork instance, Solver solver, SolveOptions options, double keptBack) {
        if (!(keptBack >= 0 && keptBack < 1)) {
            throw new InputException("evaluationShare must be at least 0 and below 1, not " + keptBack);
        }
        this.board = Scoreboard.of(Sense.MAXIMIZE, solver, options);
        this.searching = new Countdown(
                board.limits().timeLimit(options.timeLimit() * (1 - keptBack)).build());
        this.random = Parameters.random(options.seed());
        this.network = new Network(instance, unitFor(new Network(instance, 1), solver));
        this.adversary = new Adversary(network, solver, random);
    }

    /** A power of two, which changes no digit, that brings the flow in a bad scenario to a size that suits the solvers' tolerances. */
    private double unitFor(Network plain, Solver solver) {
        double typical = Math.max(
                new Adversary(plain, solver, random)
                        .greedily(Set.copyOf(plain.nodes()))
                        .value(),
                Math.min(1, plain.largestUsefulCapacity() / 1e4));
        return typical > 0 ? Math.scalb(1.0, Math.getExponent(typical) - 5) : 1;
    }

    static boolean exceeds(double value, double other) {
        return value - other > 1e-9 * Math.max(1, value);
    }

    Network network() {
        return network;
    }

    Solver solver() {
        return board.solver();
    }

    Random random() {
        return random;
    }

    /** A model that is still being built when the search's share of the time is over could not be solved any more. */
    void search(Runnable method) {
        Checkpoint.stoppable(searching::isUsedUp, () -> {
            method.run();
            return method;
        });
    }

    boolean isOver() {
        return searching.isUsedUp() || board.isOver();
    }

    void count(String name, double value) {
        statistics.add(new Statistic(name, value));
    }

    /** For a model whose bounds say nothing of the instance. */
    Result solve(Model model) {
        return absorbed(solver().solve(model, searching.remaining().build()));
    }

    /** For a solve whose bounds hold for the instance. */
    Result prove(Function<SolveOptions, Result> solve) {
        SolveOptions.Builder limits = searching
                .remaining()
                .onProgress(event -> event.bound().ifPresent(bound -> board.prove(network.unit() * bound)));
        // The rest of the gap is for the worst case.
        Result result =
                absorbed(solve.apply(limits.gap(board.options().gap() / 2).build()));
        result.summary().bound().ifPresent(bound -> board.prove(network.unit() * bound));
        return result;
    }

    private Result absorbed(Result result) {
        board.absorb(result.summary());
        board.stoppedFor(result.stopReason());
        return result;
    }

    /** A candidate is valued once, so that a search sees one value for it. */
    Valuation value(Set<Integer> upgraded, Adversary.Evaluator evaluator, double seconds) {
        propose(upgraded);
        return valued.computeIfAbsent(upgraded, key -> {
            Valuation found = booked(adversary.by(
                    evaluator, seconds, key, plain(searching.remaining().build().timeLimit())));
            // A valuation that was cut short overrates its candidate.
            boolean complete = found.exact() || !searching.isUsedUp();
            if (complete
                    && network.affords(key)
                    && favourite
                            .filter(best -> !exceeds(found.value(), best.value()))
                            .isEmpty()) {
                favourite = Optional.of(found);
            }
            return found;
        });
    }

    private SolveOptions plain(double seconds) {
        return board.tracker()
                .remaining()
                .timeLimit(seconds)
                .threads(board.options().threads())
                .build();
    }

    private Valuation booked(Valuation valuation) {
        if (valuation.exact()) {
            Audit audit = UpgradeChecker.check(network.instance(), valuation.plan(network, false));
            if (audit.violations().isEmpty()) {
                board.offer(valuation, audit.objective());
            }
        }
        return valuation;
    }

    /** Names a candidate without valuing it yet. */
    void propose(Set<Integer> upgraded) {
        latest = network.affords(upgraded) ? upgraded : latest;
    }

    /** Exactly, if there is time and it may beat the best. */
    private Valuation settled(Set<Integer> upgraded) {
        Optional<Valuation> known = Optional.ofNullable(valued.get(upgraded));
        if (known.isPresent()
                && (known.get().exact()
                        || board.plan()
                                .filter(best -> best.value() >= known.get().value())
                                .isPresent())) {
            return known.get();
        }
        Valuation found = booked(adversary.exactly(
                upgraded, plain(board.tracker().remaining().build().timeLimit())));
        return known.map(found::orWorse).orElse(found);
    }

    Answer<UpgradePlan> answer() {
        if (searching.isUsedUp()) {
            board.stoppedFor(StopReason.TIME_LIMIT);
        }
        Valuation first = settled(favourite.map(Valuation::upgraded).orElse(latest));
        if (!latest.equals(first.upgraded()) && (searching.isUsedUp() || !valued.containsKey(latest))) {
            settled(latest);
        }
        Answer<UpgradePlan> answer =
                board.answer(valuation -> valuation.plan(network, false)).withStatistics(statistics);
        UpgradePlan unproved = board.plan().orElse(first).plan(network, true);
        double value = UpgradeChecker.check(network.instance(), unproved).objective();
        if (network.largestUsefulCapacity() > WIDEST_RANGE * Math.max(1, value)) {
            return new Answer<>(
                    answer.summary().withoutBound().withEstimate(value),
                    Optional.of(unproved),
                    List.of("An arc may have to carry " + Figures.of(network.largestUsefulCapacity())
                            + ", so far above what arrives that a solver's bounds cannot be"
                            + " trusted. Lower the capacities or the supply that stand for no" + " limit."),
                    statistics);
        }
        return answer.plan().isPresent()
                ? answer
                : new Answer<>(
                        answer.summary().withEstimate(value),
                        Optional.of(unproved),
                        List.of("The worst case could not be proved, so the plan may be worth less."),
                        statistics);
    }
}
