package dev.egress.models.hurricane.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.sddp.Iteration;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.decomposition.sddp.Training;
import dev.egress.decomposition.sddp.Trajectory;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.SolveOptions;
import dev.egress.models.hurricane.internal.core.AdaptiveModel;
import dev.egress.models.hurricane.internal.core.AdaptiveModel.Decision;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.Sample;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;

/** Trains a policy by SDDP, values it on the chain, and compares it with the two-stage ones. All of it shares the time limit. */
public final class AdaptiveSolve {
    private static final int BATCH = 50;
    private static final int CONTROL_BATCH = 10;

    /** The values are skewed, so that an interval from fewer would cover the mean too seldom. */
    private static final int FEWEST_CONTROLLED = 100;

    private final SearchState search;
    private final TrainingOptions options;
    private final Comparison comparison;
    private final AdaptiveModel model;
    private final IntFunction<Benders.Builder> benders;

    /** {@code benders} gives the method for the two-stage plan with so many scenarios. */
    public AdaptiveSolve(SearchState search, TrainingOptions options, IntFunction<Benders.Builder> benders) {
        this.benders = benders;
        this.search = search;
        this.options = options;
        this.comparison = options.comparison();
        this.model = new AdaptiveModel(search.periods(), search.weather().chain());
    }

    /** With the paper's Benders for the two-stage plan, and a note if the training has our help. */
    public static Answer<HurricanePlan> asInThePaper(SearchState search, TrainingOptions options) {
        AdaptiveSolve solve = new AdaptiveSolve(search, options, search::plainMultiCut);
        if (solve.isListed()) {
            search.note("The chain is small, so training also values the policy on every path and cuts there."
                    + " The paper's method does not.");
        }
        return solve.answer();
    }

    private boolean isListed() {
        return model.program().chain().treeSize() <= TrainingOptions.MOST_LISTED;
    }

    public Answer<HurricanePlan> answer() {
        Policy<Sighting, Decision> policy = options.startOf(model.program());
        Training<Sighting, Decision> training = search.relay(
                comparison.storms() > 0 ? 0.5 : 0.9,
                limits -> options.on(search.solver()).train(policy, limits),
                Training::summary);
        search.count(Answers.TRAINING_SECONDS, training.summary().seconds());
        // A policy with cuts is owed a plan even after a limit. One without may still need every stage's first solve.
        return policy.cutCount() > 0
                ? simulate(policy, training)
                : search.tracker()
                        .searchInTime(() -> simulate(policy, training))
                        .orElseGet(() -> {
                            search.note("The run was stopped before the policy had any cuts.");
                            return search.answer(none -> none);
                        });
    }

    private Answer<HurricanePlan> simulate(Policy<Sighting, Decision> policy, Training<Sighting, Decision> training) {
        boolean comparing = comparison.storms() > 0;
        SolveOptions unlimited =
                SolveOptions.builder().threads(search.options().threads()).build();
        try (var simulator = Simulator.of(policy, search.solver(), unlimited)) {
            AdaptivePolicies policies = new AdaptivePolicies(model, simulator);
            double reserve = comparing && Double.isFinite(search.secondsLeft()) ? 0.75 * search.secondsLeft() : 0;
            Optional<List<Trajectory<Sighting, Decision>>> everyPath = !isListed()
                    ? Optional.empty()
                    : training.solution().isEmpty()
                            ? search.tracker().searchInTime(simulator::everyPath)
                            : Optional.of(training.solution());
            Optional<Estimate> controlled =
                    everyPath.isPresent() ? Optional.empty() : controlledEstimate(simulator, reserve);
            Optional<HurricanePlan> plan = everyPath
                    .map(AdaptiveModel::planOn)
                    .or(() -> Sample.of(
                            search,
                            policies.nearestTransient(),
                            options.paths(),
                            BATCH,
                            () -> !search.isStopped() && search.secondsLeft() > reserve));
            List<HurricanePlan.Trial> trials = comparing ? comparison.run(search, players(policies)) : List.of();
            var moments = training.history().stream().map(this::moment).toList();
            return Answers.of(search, plan.map(found -> found.withEvidence(moments, trials)), controlled);
        }
    }

    /** It may take two thirds of the time that is not reserved, and leaves the rest to the plan's own sample. */
    private Optional<Estimate> controlledEstimate(Simulator<Sighting, Decision> simulator, double reserve) {
        double until = Double.isFinite(search.secondsLeft()) ? reserve + (search.secondsLeft() - reserve) / 3 : 0;
        Random random = search.random(SearchState.Purpose.CONTROLLING);
        List<Double> costs = new ArrayList<>();
        while (costs.size() < options.controlPaths() && !search.isStopped() && search.secondsLeft() > until) {
            int batch = Math.min(CONTROL_BATCH, options.controlPaths() - costs.size());
            search.unlessStopped(() -> simulator.sampleWithControlVariate(batch, random))
                    .orElse(List.of())
                    .forEach(cost -> costs.add(search.periods().units().money() * cost));
        }
        if (costs.size() < FEWEST_CONTROLLED) {
            if (options.controlPaths() > 0) {
                search.note("The control variate needs " + FEWEST_CONTROLLED + " paths and got " + costs.size()
                        + ", so it was not used.");
            }
            return Optional.empty();
        }
        Estimate estimate = Answers.estimate(costs);
        search.note("With a control variate, " + costs.size() + " other paths put the policy's cost at "
                + Figures.of(estimate.mean()) + ", give or take " + Figures.of(estimate.halfWidth())
                + " with 95% confidence. The statistical gap rests on these.");
        return Optional.of(estimate);
    }

    private List<Player> players(AdaptivePolicies policies) {
        List<Player> players = new ArrayList<>(List.of(policies.nearestTransient()));
        Forecast forecast = search.hurricane().forecast();
        if (forecast != null
                && forecast.landfall() == Forecast.Landfall.RANDOM
                && !(comparison.source(search) instanceof ChainStorms)) {
            players.add(policies.nearest());
        }
        search.staticDecision(benders.apply(search.weather().scenarios().size()), 0.6)
                .ifPresentOrElse(
                        decision -> players.addAll(comparison.staticPlayers(search, decision)),
                        () -> search.note("There was no time to find a two-stage plan."));
        return players;
    }

    private HurricanePlan.Moment moment(Iteration iteration) {
        double money = search.periods().units().money();
        return new HurricanePlan.Moment(
                iteration.number(),
                money * iteration.bound(),
                iteration.estimate().map(seen -> money * seen.mean()).orElse(null),
                iteration.estimate().map(seen -> money * seen.halfWidth()).orElse(null));
    }
}
