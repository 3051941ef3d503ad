package dev.egress.models.hurricane;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.sddp.ExtensiveForm;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Weather;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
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

    /** The paper's Benders has a cut for each scenario and no stabilisation. The other options are those of a {@link Comparison}. */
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
                        (bench, options) ->
                                new AdaptiveSolve(require(Hurricane.Planning.MULTI_STAGE, bench), options).answer()),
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
                                (bench, options) -> extensive(bench))
                        .exporting(HurricaneMethods::extensiveForm));
    }

    private static <O extends Record> Method<Hurricane, HurricanePlan> method(
            String name, String description, O defaults, BiFunction<Bench, O, Answer<HurricanePlan>> solve) {
        return Method.of(
                name,
                description,
                defaults,
                (hurricane, options, solver, limits) -> solve.apply(new Bench(hurricane, solver, limits), options));
    }

    private static Bench require(Hurricane.Planning planning, Bench bench) {
        if (bench.hurricane().planning() != planning) {
            throw new InputException("this method is for the " + planning + " model, and the instance poses the "
                    + bench.hurricane().planning() + " one; add --set model=" + planning);
        }
        return bench;
    }

    private static Answer<HurricanePlan> decompose(Bench bench, TrainingOptions options) {
        if (bench.hurricane().planning() == Hurricane.Planning.MULTI_STAGE) {
            return new AdaptiveSolve(bench, options).answer();
        }
        if (options.policy() != null || options.iterations() != null) {
            throw new InputException(
                    "policy and iterations are options of SDDP, and the two-stage model is solved by Benders; leave them out");
        }
        boolean hasUnseenStorms =
                bench.hurricane().forecast() != null || bench.hurricane().chain() != null;
        return twoStage(
                bench,
                bench.multiCut(bench.weather().scenarios().size()).build(),
                hasUnseenStorms ? options.comparison() : new Comparison(0, false, 0));
    }

    private static Answer<HurricanePlan> benders(Bench bench, TwoStageOptions options) {
        Solver benders = require(Hurricane.Planning.TWO_STAGE, bench)
                .multiCut(bench.weather().scenarios().size())
                .search(options.search())
                .stabilisation(Benders.Stabilisation.NONE)
                .relaxedRounds(0)
                .build();
        return twoStage(bench, benders, new Comparison(options.storms(), options.onChain(), options.lookahead()));
    }

    private static Answer<HurricanePlan> twoStage(Bench bench, Solver solver, Comparison comparison) {
        if (comparison.storms() > 0) {
            Objects.requireNonNull(comparison.source(bench), "refuses now what would fail after the search");
        }
        return bench.twoStageModel()
                .map(model -> twoStage(bench, model, solver, comparison))
                .orElseGet(() -> bench.board().answer(none -> none));
    }

    private static Answer<HurricanePlan> twoStage(
            Bench bench, StaticModel model, Solver solver, Comparison comparison) {
        Result result = solver.solve(
                model.model(),
                bench.provingLimits(comparison.storms() > 0 ? 0.8 : 1).build());
        bench.absorb(result.summary());
        if (!result.hasSolution()) {
            return bench.board().answer(none -> none);
        }
        List<HurricanePlan.Trial> trials = comparison.storms() > 0
                ? comparison.run(bench, comparison.staticPlayers(bench, model.decisionIn(result)))
                : List.of();
        return Answers.of(bench, model.planIn(result).withEvidence(List.of(), trials));
    }

    private static Answer<HurricanePlan> rolling(Bench bench, RollingOptions options) {
        ChainStorms chain =
                require(Hurricane.Planning.MULTI_STAGE, bench).weather().chain();
        Optional<HurricanePlan> plan = bench.unlessStopped(() -> {
            StaticModel first = StaticModel.fromStart(
                    bench.formulation(),
                    chain.scenarios(List.of(), options.lookahead(), bench.random(Bench.Purpose.COMPARING)));
            StaticModel.Decision start = first.decisionIn(bench.optimum(
                    first.model(), bench.multiCut(options.lookahead()).build()));
            Player player = new RollingHorizon(bench, chain, options.lookahead(), start).player();
            return chain.ways(List.of(), MOST_ROLLED)
                    .map(ways -> Played.everyPath(player.play()
                            .apply(ways.stream().map(ChainStorms.Way::storm).toList())))
                    .orElseGet(() -> Sample.of(bench, player, options.paths(), 1, () -> !bench.isStopped()));
        });
        return plan.map(found -> Answers.of(bench, found))
                .orElseGet(() -> bench.board().answer(none -> none));
    }

    private static Answer<HurricanePlan> extensive(Bench bench) {
        return bench.board()
                .tracker()
                .searchInTime(() -> solveWhole(bench))
                .orElseGet(() -> bench.board().answer(none -> none));
    }

    private static Answer<HurricanePlan> solveWhole(Bench bench) {
        if (bench.hurricane().planning() == Hurricane.Planning.TWO_STAGE) {
            return twoStage(bench, bench.solver(), new Comparison(0, false, 0));
        }
        return bench.board()
                .unlessStopped(() -> unrolled(bench.formulation(), bench.weather()))
                .map(form -> solveUnrolled(bench, form))
                .orElseGet(() -> bench.board().answer(none -> none));
    }

    private static Answer<HurricanePlan> solveUnrolled(
            Bench bench, ExtensiveForm<Sighting, AdaptiveModel.Decision> form) {
        Result result =
                bench.solver().solve(form.model(), bench.provingLimits(1).build());
        bench.absorb(result.summary());
        return result.hasSolution()
                ? Answers.of(
                        bench,
                        Played.everyPath(form.trajectories(result).stream()
                                .map(AdaptiveModel::playedOn)
                                .toList()))
                : bench.board().answer(none -> none);
    }

    private static ExtensiveForm<Sighting, AdaptiveModel.Decision> unrolled(Formulation formulation, Weather weather) {
        var program = new AdaptiveModel(formulation, weather.chain()).program();
        formulation.requireRoomFor(program.chain().treeSize(), "the extensive form", "use the default method");
        return program.extensiveForm();
    }

    private static Model extensiveForm(Hurricane hurricane) {
        Formulation formulation = new Formulation(hurricane, Units.PLAIN);
        Weather weather = new Weather(hurricane);
        return hurricane.planning() == Hurricane.Planning.TWO_STAGE
                ? StaticModel.fromStart(formulation, weather.scenarios()).model()
                : unrolled(formulation, weather).model();
    }
}
