package dev.egress.models.robustbep;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.Optional;

/** The methods of {@link RobustBepProblem}. */
final class RobustBepMethods {
    static final RobustSearch.Variant BEST = new RobustSearch.Variant(RobustSearch.Master.IP, true, false, true);

    private RobustBepMethods() {}

    record MasterOptions(RobustSearch.Master master) {}

    /** With {@code keepAll}, the master gets every scenario, as Algorithm 2 is printed. */
    record IterativeOptions(RobustSearch.Master master, boolean keepAll) {}

    static List<Method<RobustEvacuation, RobustPlan>> all() {
        return List.of(
                method(
                        "widening",
                        "Algorithm 1 with the harshest scenarios and the most general repairs",
                        new MasterOptions(BEST.master()),
                        (town, options, solver, limits) -> RobustSearch.solve(
                                town, new RobustSearch.Variant(options.master(), true, false, true), solver, limits)),
                method(
                        "oracle",
                        "Algorithm 1 of Goerigk, Deghdak and T'Kindt, which finds each schedule's worst scenario",
                        new MasterOptions(RobustSearch.Master.IP),
                        (town, options, solver, limits) -> RobustSearch.solve(
                                town, new RobustSearch.Variant(options.master(), true, false, false), solver, limits)),
                method(
                        "iterative",
                        "their Algorithm 2, which returns to the master at the first scenario that needs more changes",
                        new IterativeOptions(RobustSearch.Master.IP, false),
                        (town, options, solver, limits) -> RobustSearch.solve(
                                town,
                                new RobustSearch.Variant(options.master(), false, options.keepAll(), false),
                                solver,
                                limits)),
                method(
                                "extensive",
                                "their model RP over all scenarios, for small sets",
                                NoOptions.NONE,
                                (town, options, solver, limits) -> extensive(town, solver, limits))
                        .exporting(evacuation -> evacuation.hasUncertainty()
                                ? wholeModel(new Town(evacuation)).model()
                                : new NominalModel(new Town(evacuation)).model()),
                method(
                                "nominal",
                                "the quickest nominal schedule, and the changes that it needs",
                                NoOptions.NONE,
                                (town, options, solver, limits) -> Evaluation.ofNominalOptimum(town, solver, limits))
                        .exporting(evacuation -> new NominalModel(new Town(evacuation)).model()),
                Method.of(
                        "evaluate",
                        "the changes that a given schedule needs",
                        new Evaluation.Options(null),
                        (evacuation, options, solver, limits) ->
                                Evaluation.ofGiven(new Town(evacuation), options, solver, limits)),
                method(
                        "front",
                        "the default, and the Pareto front of time against changes",
                        new ParetoFront.Options(1.5),
                        ParetoFront::solve));
    }

    /** Whatever the method, an instance without uncertainty is the nominal model. */
    private static <O extends Record> Method<RobustEvacuation, RobustPlan> method(
            String name, String description, O defaults, Method.Algorithm<Town, RobustPlan, O> algorithm) {
        return Method.of(name, description, defaults, (evacuation, options, solver, limits) -> {
            Town town = new Town(evacuation);
            Optional<String> obstacle = town.shortfall(evacuation.nominal())
                    .or(() -> Optional.of("There is no bus.")
                            .filter(why -> evacuation.buses() == 0 && Shapes.total(evacuation.loads()) > 0));
            if (obstacle.isPresent()) {
                return Scoreboard.<RobustPlan>whole(Sense.MINIMIZE, solver, limits)
                        .infeasible(obstacle.get());
            }
            return evacuation.hasUncertainty()
                    ? algorithm.solve(town, options, solver, limits)
                    : nominal(town, solver, limits);
        });
    }

    private static Answer<RobustPlan> nominal(Town town, Solver solver, SolveOptions limits) {
        Scoreboard<Rota> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        board.unlessStopped(() -> new NominalModel(town))
                .flatMap(nominal -> board.solve(nominal.model()).map(nominal::rota))
                .ifPresent(rota ->
                        board.offer(rota, rota.makespan(town.evacuation().nominal())));
        return board.answer(rota -> new RobustPlan(rota.toSchedule(), List.of(), null));
    }

    private static RecoveryModel wholeModel(Town town) {
        RecoveryModel model = new RecoveryModel(town);
        WholeSet.harshest(town).forEach(model::add);
        return model;
    }

    private static Answer<RobustPlan> extensive(Town town, Solver solver, SolveOptions limits) {
        Scoreboard<RobustPlan> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        board.unlessStopped(() -> wholeModel(town))
                .flatMap(model -> board.solve(model.model())
                        .map(result -> new WorstCases.Covered(
                                model.rota(result),
                                model.repairs(result).stream().distinct().toList(),
                                town.evacuation().nominal())))
                .ifPresent(covered -> board.offer(covered.plan(), covered.changes()));
        return board.hasNoPlan()
                ? board.infeasible(
                        "No schedule meets the nominal limit, or some scenario has none within the worst-case limit.")
                : board.answer(plan -> plan);
    }
}
