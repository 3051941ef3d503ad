package dev.egress.models.robustbep;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.robustbep.internal.core.ScenarioEnumeration;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.models.robustbep.internal.paper.NominalModel;
import dev.egress.models.robustbep.internal.paper.RecoveryModel;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.models.robustbep.internal.paper.WorstCaseOracle;
import dev.egress.models.robustbep.internal.widening.Evaluation;
import dev.egress.models.robustbep.internal.widening.TimeTradeOff;
import dev.egress.models.robustbep.internal.widening.WideningOracle;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.Optional;

/** The methods of {@link RobustBepProblem}. */
final class RobustBepMethods {
    private RobustBepMethods() {}

    record MasterOptions(RobustSearch.Master master) {}

    /** With {@code keepAll}, the master gets every scenario, as Algorithm 2 is printed. */
    record IterativeOptions(RobustSearch.Master master, boolean keepAll) {}

    static List<Method<RobustEvacuation, RobustPlan>> all() {
        return List.of(
                method(
                        "widening",
                        "Algorithm 1 with the harshest scenarios and the most general repairs",
                        new MasterOptions(RobustSearch.Master.IP),
                        (town, options, solver, limits) ->
                                WideningOracle.search(town, options.master(), solver, limits)),
                method(
                        "oracle",
                        "Algorithm 1 of Goerigk, Deghdak and T'Kindt, which finds each schedule's worst scenario",
                        new MasterOptions(RobustSearch.Master.IP),
                        (town, options, solver, limits) -> new RobustSearch(
                                        new WorstCaseOracle(town, solver), true, false)
                                .solve(options.master(), solver, limits)),
                method(
                        "iterative",
                        "their Algorithm 2, which returns to the master at the first scenario that needs more changes",
                        new IterativeOptions(RobustSearch.Master.IP, false),
                        (town, options, solver, limits) -> new RobustSearch(
                                        new WorstCaseOracle(town, solver), false, options.keepAll())
                                .solve(options.master(), solver, limits)),
                method(
                                "extensive",
                                "their model RP over all scenarios, for small sets",
                                NoOptions.NONE,
                                RobustBepMethods::extensive)
                        .exporting(given -> RobustBepFormulation.of(given).model()),
                method(
                                "nominal",
                                "the quickest nominal schedule, and the changes that it needs",
                                NoOptions.NONE,
                                (town, options, solver, limits) -> Evaluation.ofNominalOptimum(town, solver, limits))
                        .exporting(RobustBepMethods::withoutUncertainty),
                Method.of(
                        "evaluate",
                        "the changes that a given schedule needs",
                        new Evaluation.Options(null),
                        (evacuation, options, solver, limits) ->
                                Evaluation.ofGiven(Town.of(evacuation), options, solver, limits)),
                method(
                        "front",
                        "the default, and the Pareto front of time against changes",
                        new TimeTradeOff.Options(1.5),
                        TimeTradeOff::solve));
    }

    /** Whatever the method, an instance without uncertainty is the nominal model. */
    private static <O extends Record> Method<RobustEvacuation, RobustPlan> method(
            String name, String description, O defaults, Method.Algorithm<Town, RobustPlan, O> algorithm) {
        return Method.of(name, description, defaults, (evacuation, options, solver, limits) -> {
            Town town = Town.of(evacuation);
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
        Scoreboard<TripCounts> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        board.unlessStopped(() -> NominalModel.of(town))
                .flatMap(nominal -> board.solve(nominal.model()).map(nominal.schedule()::counts))
                .ifPresent(counts ->
                        board.offer(counts, counts.makespan(town.evacuation().nominal())));
        return board.answer(counts -> counts.toPlan(List.of()));
    }

    private static Model withoutUncertainty(RobustEvacuation given) {
        var certain = new RobustEvacuation(
                given.buses(), given.loads(), given.capacities(), given.times(), null, null, null, null);
        return RobustBepFormulation.of(certain).model();
    }

    private static Answer<RobustPlan> extensive(Town town, NoOptions none, Solver solver, SolveOptions limits) {
        Scoreboard<RobustPlan> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        board.unlessStopped(() -> RecoveryModel.over(town, ScenarioEnumeration.harshest(town)))
                .ifPresent(whole -> board.solve(whole.model()).ifPresent(result -> {
                    TripCounts schedule = whole.schedule().counts(result);
                    board.offer(schedule.toPlan(whole.repairsIn(result)), schedule.farthestOf(whole.repairsIn(result)));
                }));
        return board.hasNoPlan()
                ? board.infeasible(
                        "No schedule meets the nominal limit, or some scenario has none within the worst-case limit.")
                : board.answer(plan -> plan);
    }
}
