package dev.egress.models.lossy;

import dev.egress.instances.Parameters;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradeChecker;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.models.Limits;
import dev.egress.models.internal.Scoreboard;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * The plans of one solve. Only an exact worst case counts as a plan's value. A part of the time is kept back to work that out for the
 * candidate that looks best.
 */
final class Books {
    private final Network network;
    private final Scoreboard<Valuation> board;
    private final Limits searching;
    private final Random random;
    private final Adversary adversary;
    private final Map<Set<Integer>, Valuation> valued = new LinkedHashMap<>();
    private final List<Statistic> statistics = new ArrayList<>();
    private Optional<Set<Integer>> chosen = Optional.empty();

    Books(LossyNetwork instance, Solver solver, SolveOptions options, double keptBack) {
        if (!(keptBack >= 0 && keptBack < 1)) {
            throw new InputException("evaluationShare must be at least 0 and below 1, not " + keptBack);
        }
        this.board = Scoreboard.fractional(Sense.MAXIMIZE, solver, options);
        this.searching = new Limits(
                board.limits().timeLimit(options.timeLimit() * (1 - keptBack)).build());
        this.network = Network.scaled(instance);
        this.random = Parameters.random(options.seed());
        this.adversary = new Adversary(network, solver, random);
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
        return valued.computeIfAbsent(
                upgraded,
                key -> booked(adversary.by(
                        evaluator,
                        seconds,
                        key,
                        plain(searching.remaining().build().timeLimit()))));
    }

    private SolveOptions plain(double seconds) {
        return board.tracker()
                .remaining()
                .timeLimit(seconds)
                .threads(board.options().threads())
                .build();
    }

    private Valuation booked(Valuation valuation) {
        if (valuation.exact() && network.affords(valuation.upgraded())) {
            board.offer(
                    valuation,
                    UpgradeChecker.check(network.instance(), valuation.plan(network))
                            .objective());
        }
        return valuation;
    }

    /** Names the method's own choice, which is valued exactly at the end. */
    void choose(Set<Integer> upgraded) {
        chosen = Optional.of(upgraded).filter(network::affords).or(() -> chosen);
    }

    Answer<UpgradePlan> answer() {
        if (searching.isUsedUp()) {
            board.stoppedFor(StopReason.TIME_LIMIT);
        }
        Set<Integer> last = chosen.or(
                        () -> valued.keySet().stream().filter(network::affords).reduce((earlier, later) -> later))
                .orElse(Set.of());
        Optional<Valuation> known = Optional.ofNullable(valued.get(last));
        Valuation found = known.filter(valuation -> valuation.exact()
                        || board.plan()
                                .filter(best -> best.value() >= valuation.value())
                                .isPresent())
                .orElseGet(() -> booked(adversary.exactly(
                        last, plain(board.tracker().remaining().build().timeLimit()))));
        Answer<UpgradePlan> answer =
                board.answer(valuation -> valuation.plan(network)).withStatistics(statistics);
        if (answer.plan().isPresent()) {
            return answer;
        }
        UpgradePlan plan = known.map(found::orWorse).orElse(found).plan(network);
        return new Answer<>(
                answer.summary()
                        .withEstimate(
                                UpgradeChecker.check(network.instance(), plan).objective()),
                Optional.of(plan),
                List.of("The worst case could not be proved, so the plan may be worth less."),
                statistics);
    }
}
