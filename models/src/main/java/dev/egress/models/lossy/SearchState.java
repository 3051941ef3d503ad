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
import dev.egress.modeling.Summary;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Scoreboard;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * The incumbent and the bound. Only an exact worst case counts as a plan's value. A part of the time is kept back to work that out for the
 * candidate that looks best, and for the latest one.
 */
final class SearchState extends Scoreboard<Valuation> {
    private final Network network;
    private final Countdown searching;
    private final Random random;
    private final Adversary adversary;
    private final Map<Set<Integer>, Valuation> valued = new HashMap<>();
    private Optional<Valuation> favourite = Optional.empty();
    private Set<Integer> latest = Set.of();

    SearchState(LossyNetwork instance, Solver solver, SolveOptions options, double keptBack) {
        super(Sense.MAXIMIZE, solver, options, false);
        if (!(keptBack >= 0 && keptBack < 1)) {
            throw new InputException("evaluationShare must be at least 0 and below 1, not " + keptBack);
        }
        this.searching = new Countdown(
                limits().timeLimit(options.timeLimit() * (1 - keptBack)).build());
        this.random = Parameters.random(options.seed());
        this.network = Adversary.scaled(instance, solver, random);
        this.adversary = new Adversary(network, solver, random);
    }

    static boolean exceeds(double value, double other) {
        return value - other > 1e-9 * Math.max(1, value);
    }

    Network network() {
        return network;
    }

    Random random() {
        return random;
    }

    /** A model that is still being built when the search's share of the time is over could not be solved any more. */
    @Override
    public void search(Runnable method) {
        Checkpoint.stoppable(searching::isUsedUp, () -> {
            method.run();
            return method;
        });
    }

    @Override
    public boolean isOver() {
        return searching.isUsedUp() || super.isOver();
    }

    /** For a model whose bounds say nothing of the instance. */
    Result solveHeuristic(Model model) {
        Result result = solver().solve(model, searching.remaining().build());
        absorb(result.summary());
        stoppedFor(result.stopReason());
        return result;
    }

    /** For a solve whose bounds hold for the instance. It has half of the gap, and the worst case has the rest. */
    Result solveMaster(Function<SolveOptions, Result> solve) {
        Result result =
                relay(searching.remaining().gap(options().gap() / 2), bound -> prove(network.unit() * bound), solve);
        stoppedFor(result.stopReason());
        return result;
    }

    /** A candidate is valued once, so that a search sees one value for it. */
    Valuation value(Set<Integer> upgraded, Adversary.Evaluator evaluator, double seconds) {
        propose(upgraded);
        return valued.computeIfAbsent(upgraded, key -> {
            Valuation found = offered(adversary.by(
                    evaluator, seconds, key, plain(searching.remaining().build().timeLimit())));
            // A valuation that was cut short overrates its candidate.
            boolean complete = found.exact() || !searching.isUsedUp();
            boolean isBest = favourite.isEmpty()
                    || exceeds(found.value(), favourite.get().value());
            if (complete && network.affords(key) && isBest) {
                favourite = Optional.of(found);
            }
            return found;
        });
    }

    private SolveOptions plain(double seconds) {
        SolveOptions.Builder limits = tracker().remaining().timeLimit(seconds);
        return limits.threads(options().threads()).build();
    }

    /** A candidate beyond the budget is no plan: the master meets it only to cut it off. */
    private Valuation offered(Valuation valuation) {
        if (valuation.exact() && network.affords(valuation.upgraded())) {
            Audit audit = UpgradeChecker.check(network.instance(), valuation.plan(network, false));
            offer(valuation, audit.objective(), audit.violations());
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
        double incumbent = plan().map(Valuation::value).orElse(Double.NEGATIVE_INFINITY);
        if (known.isPresent()
                && (known.get().exact() || incumbent >= known.get().value())) {
            return known.get();
        }
        Valuation found = offered(adversary.exactly(upgraded, plain(secondsLeft())));
        return known.map(found::orWorse).orElse(found);
    }

    Answer<UpgradePlan> answer() {
        if (searching.isUsedUp()) {
            stoppedFor(StopReason.TIME_LIMIT);
        }
        Valuation first = settled(favourite.map(Valuation::upgraded).orElse(latest));
        if (!latest.equals(first.upgraded()) && (searching.isUsedUp() || !valued.containsKey(latest))) {
            settled(latest);
        }
        Answer<UpgradePlan> answer = answer(valuation -> valuation.plan(network, false));
        UpgradePlan unproved = plan().orElse(first).plan(network, true);
        double value = UpgradeChecker.check(network.instance(), unproved).objective();
        boolean tooWide = network.isTooWideFor(value);
        if (!tooWide && answer.plan().isPresent()) {
            return answer;
        }
        String why = tooWide ? network.tooWide() : "The worst case could not be proved, so the plan may be worth less.";
        Summary summary = tooWide ? answer.summary().withoutBound() : answer.summary();
        return new Answer<>(summary.withEstimate(value), Optional.of(unproved), List.of(why), answer.statistics());
    }
}
