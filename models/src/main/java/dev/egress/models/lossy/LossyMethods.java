package dev.egress.models.lossy;

import dev.egress.instances.internal.Amounts;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Capability;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.plugin.Method;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link LossyFlowProblem}. */
final class LossyMethods {
    private static final double KEPT_BACK = 0.2;
    private static final double EVALUATION_SECONDS = 5;

    private LossyMethods() {}

    /** Every method keeps a share of the time limit for the exact worst case of its plan. */
    interface Reserving {
        double evaluationShare();
    }

    record Plain(double evaluationShare) implements Reserving {}

    record TreeOptions(Adversary.Evaluator evaluator, double evaluationSeconds, double evaluationShare)
            implements Reserving {
        TreeOptions {
            Amounts.require("evaluationSeconds", evaluationSeconds);
        }
    }

    record OneShotOptions(@Nullable Double weight, Heuristics.Spread spread, double evaluationShare)
            implements Reserving {}

    record SearchOptions(
            Adversary.Evaluator evaluator,
            double evaluationSeconds,
            @Nullable Double weight,
            Heuristics.Spread spread,
            double evaluationShare)
            implements Reserving {
        SearchOptions {
            Amounts.require("evaluationSeconds", evaluationSeconds);
        }

        void run(SearchState state, BiConsumer<Heuristics, Function<Set<Integer>, Valuation>> search) {
            search.accept(
                    new Heuristics(state, weight, spread),
                    upgraded -> state.value(upgraded, evaluator, evaluationSeconds));
        }
    }

    static List<Method<LossyNetwork, UpgradePlan>> all() {
        Plain plain = new Plain(KEPT_BACK);
        SearchOptions search = new SearchOptions(
                Adversary.Evaluator.TIMED, EVALUATION_SECONDS, null, Heuristics.Spread.ROOT, KEPT_BACK);
        return List.of(
                method(
                        "ex",
                        "Goerigk and Ndiaye's scenario generation",
                        plain,
                        (state, options) -> ExactSearches.generateScenarios(state)),
                method(
                        "ex-l",
                        "their single tree, with a lazy cut from each candidate's worst scenario",
                        new TreeOptions(Adversary.Evaluator.EXACT, EVALUATION_SECONDS, KEPT_BACK),
                        (state, options) ->
                                ExactSearches.inOneTree(state, options.evaluator(), options.evaluationSeconds())),
                method(
                                "mip",
                                "one model with all the scenarios, if they are few",
                                plain,
                                (state, options) -> ExactSearches.directly(state))
                        .exporting(instance -> LossyFlowFormulation.of(instance).model()),
                method(
                        "one-shot",
                        "the best upgrades for one blend of the low and high shares",
                        new OneShotOptions(null, Heuristics.Spread.ROOT, KEPT_BACK),
                        (state, options) -> new Heuristics(state, options.weight(), options.spread()).oneShot()),
                method(
                        "rollout",
                        "fixes node after node, looking ahead by the one-shot plan",
                        search,
                        (state, options) -> options.run(state, Heuristics::rollOut)),
                method(
                        "local-search",
                        "adds and exchanges upgrades, from the one-shot plan",
                        search,
                        (state, options) -> options.run(state, Heuristics::searchLocally)),
                method(
                        "affine",
                        "the best upgrades if flows follow the shares linearly",
                        plain,
                        (state, options) -> Heuristics.affine(state)));
    }

    private static <O extends Record & Reserving> Method<LossyNetwork, UpgradePlan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> search) {
        return Method.of(name, description, defaults, (instance, options, solver, limits) -> {
            if (!solver.capabilities().containsAll(List.of(Capability.DUALS, Capability.INTEGER_VARIABLES))) {
                throw new UnsupportedFeatureException("lossy-flow needs integer variables and duals, and "
                        + solver.name() + " lacks one of them; choose highs or scip");
            }
            SearchState state = new SearchState(instance, solver, limits, options.evaluationShare());
            state.search(() -> search.accept(state, options));
            return state.answer();
        });
    }
}
