package dev.egress.models.hurricane;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.models.hurricane.internal.core.AdaptiveModel;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.core.Periods;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.Sample;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.core.StaticModel;
import dev.egress.models.hurricane.internal.paper.AdaptiveSolve;
import dev.egress.models.hurricane.internal.paper.Comparison;
import dev.egress.models.hurricane.internal.paper.RollingHorizon;
import dev.egress.models.hurricane.internal.paper.TrainingOptions;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The methods of {@link HurricaneProblem}. */
final class HurricaneMethods {
    /** The most paths on which the rolling horizon is valued exactly. */
    private static final int MOST_ROLLED = 200;

    private HurricaneMethods() {}

    /** All options but the search are those of a {@link Comparison}. */
    record TwoStageOptions(Benders.Search search, int storms, boolean onChain, int lookahead) {
        TwoStageOptions {
            Comparison.requireValid(storms, lookahead);
        }
    }

    /** {@code paths} of the chain are simulated if it has too many to follow all. */
    record RollingOptions(int lookahead, int paths) {
        RollingOptions {
            Parameters.requireBetween("lookahead", lookahead, 1, 10_000);
            Parameters.requireBetween("paths", paths, Sample.FEWEST, 1_000_000);
        }
    }

    static List<Method<Hurricane, HurricanePlan>> all() {
        return List.of(
                method(
                        "decompose",
                        "SDDP that holds its shelters and selects its cuts, or for the two-stage model"
                                + " stabilised Benders; then all policies on unseen storms",
                        TrainingOptions.OURS,
                        HurricaneMethods::decompose),
                method(
                        "sddp",
                        "Bhattarai and Song's SDDP, for the multi-stage model",
                        TrainingOptions.PAPERS,
                        (search, options) ->
                                AdaptiveSolve.asInThePaper(require(Hurricane.Planning.MULTI_STAGE, search), options)),
                method(
                        "benders",
                        "their multi-cut Benders, for the two-stage model",
                        new TwoStageOptions(Benders.Search.AUTOMATIC, 0, false, 0),
                        HurricaneMethods::benders),
                method(
                        "rolling",
                        "their rolling horizon of two-stage models, as a policy for the multi-stage one",
                        new RollingOptions(20, 30),
                        HurricaneMethods::rolling),
                method(
                                "extensive",
                                "all scenarios, or all paths of a small chain, in one model",
                                NoOptions.NONE,
                                (search, options) -> extensive(search))
                        .exporting(
                                hurricane -> HurricaneFormulation.of(hurricane).model()));
    }

    private static <O extends Record> Method<Hurricane, HurricanePlan> method(
            String name, String description, O defaults, BiFunction<SearchState, O, Answer<HurricanePlan>> solve) {
        return Method.of(
                name,
                description,
                defaults,
                (hurricane, options, solver, limits) -> solve.apply(
                        new SearchState(Periods.scaled(hurricane, HurricanePeriod::new), solver, limits), options));
    }

    private static SearchState require(Hurricane.Planning planning, SearchState search) {
        if (search.hurricane().planning() != planning) {
            throw new InputException("this method is for the " + planning + " model, and the instance poses the "
                    + search.hurricane().planning() + " one; add --set model=" + planning);
        }
        return search;
    }

    private static Answer<HurricanePlan> decompose(SearchState search, TrainingOptions options) {
        if (search.hurricane().planning() == Hurricane.Planning.MULTI_STAGE) {
            return new AdaptiveSolve(search, options, search::multiCut).answer();
        }
        if (options.policy() != null || options.iterations() != null) {
            throw new InputException(
                    "policy and iterations are options of SDDP, and the two-stage model is solved by Benders; leave them out");
        }
        boolean hasUnseenStorms =
                search.hurricane().forecast() != null || search.hurricane().chain() != null;
        return twoStage(
                search,
                search.multiCut(search.weather().scenarios().size()).build(),
                hasUnseenStorms ? options.comparison() : new Comparison(0, false, 0));
    }

    private static Answer<HurricanePlan> benders(SearchState search, TwoStageOptions options) {
        Solver benders = require(Hurricane.Planning.TWO_STAGE, search)
                .plainMultiCut(search.weather().scenarios().size())
                .search(options.search())
                .build();
        return twoStage(search, benders, new Comparison(options.storms(), options.onChain(), options.lookahead()));
    }

    private static Answer<HurricanePlan> twoStage(SearchState search, Solver solver, Comparison comparison) {
        if (comparison.storms() > 0) {
            Objects.requireNonNull(comparison.source(search), "refuses now what would fail after the search");
        }
        return Answers.of(search, search.twoStageModel().flatMap(model -> {
            Result result = search.relay(
                    comparison.storms() > 0 ? 0.8 : 1, limits -> solver.solve(model.model(), limits), Result::summary);
            if (!result.hasSolution()) {
                return Optional.empty();
            }
            List<HurricanePlan.Trial> trials = comparison.storms() > 0
                    ? comparison.run(search, comparison.staticPlayers(search, model.decisionIn(result)))
                    : List.of();
            return Optional.of(model.planIn(result).withEvidence(List.of(), trials));
        }));
    }

    private static Answer<HurricanePlan> rolling(SearchState search, RollingOptions options) {
        ChainStorms chain =
                require(Hurricane.Planning.MULTI_STAGE, search).weather().chain();
        Optional<Optional<HurricanePlan>> plan = search.unlessStopped(() -> {
            StaticModel first = StaticModel.fromStart(
                    search.periods(),
                    chain.scenarios(List.of(), options.lookahead(), search.random(SearchState.Purpose.COMPARING)));
            StaticModel.Decision start = first.decisionIn(search.optimum(
                    first.model(), search.multiCut(options.lookahead()).build()));
            Player player = new RollingHorizon(search, chain, options.lookahead(), start).player();
            return chain.ways(List.of(), MOST_ROLLED)
                    .map(ways -> Played.everyPath(player.play()
                            .apply(ways.stream().map(ChainStorms.Way::storm).toList())))
                    .or(() -> Sample.of(search, player, options.paths(), 1, () -> !search.isStopped()));
        });
        return Answers.of(search, plan.flatMap(found -> found));
    }

    private static Answer<HurricanePlan> extensive(SearchState search) {
        return search.tracker()
                .searchInTime(() -> search.hurricane().planning() == Hurricane.Planning.TWO_STAGE
                        ? twoStage(search, search.solver(), new Comparison(0, false, 0))
                        : Answers.of(search, solveUnrolled(search)))
                .orElseGet(() -> search.answer(none -> none));
    }

    private static Optional<HurricanePlan> solveUnrolled(SearchState search) {
        return search.unlessStopped(() ->
                        new AdaptiveModel(search.periods(), search.weather().chain()).unrolled())
                .flatMap(form -> {
                    Result result =
                            search.relay(1, limits -> search.solver().solve(form.model(), limits), Result::summary);
                    return Optional.of(result)
                            .filter(Result::hasSolution)
                            .map(form::trajectories)
                            .map(AdaptiveModel::planOn);
                });
    }
}
