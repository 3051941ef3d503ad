package dev.egress.models.hurricane;

import dev.egress.decomposition.sddp.Iteration;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.decomposition.sddp.Training;
import dev.egress.decomposition.sddp.Trajectory;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.SolveOptions;
import dev.egress.plugin.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Trains a policy by SDDP, values it on the chain, and compares it with the two-stage ones. All of it shares the time limit. */
final class AdaptiveSolve {
    private static final int BATCH = 50;

    private final Bench bench;
    private final TrainingOptions options;
    private final Comparison comparison;
    private final AdaptiveModel model;

    AdaptiveSolve(Bench bench, TrainingOptions options) {
        this.bench = bench;
        this.options = options;
        this.comparison = options.comparison();
        this.model = new AdaptiveModel(bench.formulation(), bench.weather().chain());
    }

    Answer<HurricanePlan> answer() {
        Policy<Sighting, AdaptiveModel.Decision> policy = options.startOf(model.program());
        var training = options.on(bench.solver())
                .train(
                        policy,
                        bench.provingLimits(comparison.storms() > 0 ? 0.5 : 0.9).build());
        bench.absorb(training.summary());
        // A policy with cuts is owed a plan even after a limit. One without may still need every stage's first solve.
        return policy.cutCount() > 0
                ? simulate(policy, training)
                : bench.board()
                        .tracker()
                        .searchInTime(() -> simulate(policy, training))
                        .orElseGet(() -> {
                            bench.board().note("The run was stopped before the policy had any cuts.");
                            return bench.board().answer(none -> none);
                        });
    }

    private Answer<HurricanePlan> simulate(
            Policy<Sighting, AdaptiveModel.Decision> policy, Training<Sighting, AdaptiveModel.Decision> training) {
        boolean comparing = comparison.storms() > 0;
        try (var simulator = Simulator.of(
                policy,
                bench.solver(),
                SolveOptions.builder()
                        .threads(bench.board().options().threads())
                        .build())) {
            AdaptivePolicies policies = new AdaptivePolicies(model, simulator);
            double reserve = comparing && Double.isFinite(bench.secondsLeft()) ? 0.75 * bench.secondsLeft() : 0;
            Optional<List<Trajectory<Sighting, AdaptiveModel.Decision>>> everyPath =
                    model.program().chain().treeSize() > TrainingOptions.MOST_LISTED
                            ? Optional.empty()
                            : training.solution().isEmpty()
                                    ? bench.board().tracker().searchInTime(simulator::everyPath)
                                    : Optional.of(training.solution());
            HurricanePlan plan = everyPath
                    .map(paths -> Played.everyPath(
                            paths.stream().map(AdaptiveModel::playedOn).toList()))
                    .orElseGet(() -> Sample.of(
                            bench,
                            policies.nearestTransient(),
                            options.paths(),
                            BATCH,
                            () -> !bench.isStopped() && bench.secondsLeft() > reserve));
            List<HurricanePlan.Trial> trials = comparing ? comparison.run(bench, players(policies)) : List.of();
            return Answers.of(
                    bench,
                    plan.withEvidence(
                            training.history().stream().map(this::moment).toList(), trials));
        }
    }

    private List<Player> players(AdaptivePolicies policies) {
        List<Player> players = new ArrayList<>(List.of(policies.nearestTransient()));
        Forecast forecast = bench.hurricane().forecast();
        if (forecast != null
                && forecast.landfall() == Forecast.Landfall.RANDOM
                && !(comparison.source(bench) instanceof ChainStorms)) {
            players.add(policies.nearest());
        }
        bench.staticDecision(0.6)
                .ifPresentOrElse(
                        decision -> players.addAll(comparison.staticPlayers(bench, decision)),
                        () -> bench.board().note("There was no time to find a two-stage plan."));
        return players;
    }

    private HurricanePlan.Moment moment(Iteration iteration) {
        double money = bench.formulation().units().money();
        return new HurricanePlan.Moment(
                iteration.number(),
                money * iteration.bound(),
                iteration.estimate().map(seen -> money * seen.mean()).orElse(null),
                iteration.estimate().map(seen -> money * seen.halfWidth()).orElse(null));
    }
}
