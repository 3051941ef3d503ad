package dev.egress.models.endpptc;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.PlanMapping;
import dev.egress.models.endpptc.internal.core.SearchState;
import dev.egress.models.endpptc.internal.core.Traffic;
import dev.egress.models.endpptc.internal.paper.BranchAndBendersCut;
import dev.egress.models.endpptc.internal.paper.Matheuristic;
import dev.egress.models.endpptc.internal.paper.Obstacles;
import dev.egress.models.endpptc.internal.paper.StaticModel;
import dev.egress.models.endpptc.internal.report.Indicators;
import dev.egress.models.endpptc.internal.screening.FixedDesign;
import dev.egress.models.endpptc.internal.screening.Screening;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The methods of {@link EndpptcProblem}. */
final class EndpptcMethods {
    private EndpptcMethods() {}

    static List<Method<RoadNetwork, TrafficPlan>> all() {
        return List.of(
                method(
                        "screening",
                        "minimum-cost flows settle most links and periods, and the strengthened master decides the rest",
                        NoOptions.NONE,
                        (state, options) -> Screening.search(state, Choices.undominated(state.network()))),
                method(
                                "mip",
                                "model (1) of Moreno, Bélanger, Cherkesly and Rancourt",
                                NoOptions.NONE,
                                (state, options) -> solveDirectly(state))
                        .exporting(network -> EndpptcFormulation.of(network).model()),
                method(
                        "bbc",
                        "their branch-and-Benders-cut",
                        new BranchAndBendersCut.Options(true, true),
                        BranchAndBendersCut::search),
                method(
                        "matheuristic",
                        "their master with a rolling horizon for the traffic",
                        Matheuristic.Options.DEFAULTS,
                        Matheuristic::search),
                timeless(
                        "congestion-free",
                        "the design that ignores congestion, driven under it",
                        StaticModel::congestionFree),
                timeless(
                        "bpr",
                        "the design by the Bureau of Public Roads' function, driven under congestion",
                        StaticModel::bpr),
                Method.of(
                        "evaluate",
                        "the best traffic for a given design",
                        new FixedDesign.Options(null, null),
                        (network, options, solver, limits) -> {
                            SearchState state = new SearchState(network, solver, limits);
                            FixedDesign.evaluate(state, FixedDesign.read(network, options));
                            return answer(state, Traffic::plan);
                        }));
    }

    private static Method<RoadNetwork, TrafficPlan> timeless(
            String name, String description, Function<RoadNetwork, StaticModel> model) {
        return method(
                        name,
                        description,
                        NoOptions.NONE,
                        (state, options) -> FixedDesign.evaluateOptimum(state, model.apply(state.network())))
                .exporting(network -> model.apply(network).model());
    }

    private static <O extends Record> Method<RoadNetwork, TrafficPlan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> search) {
        return Method.of(name, description, defaults, (network, options, solver, limits) -> {
            SearchState state = new SearchState(network, solver, limits);
            Optional<String> obstacle = Obstacles.lackOfRoom(Choices.all(network));
            if (obstacle.isPresent()) {
                return state.infeasible(obstacle.get());
            }
            state.search(() -> search.accept(state, options));
            return state.isRefuted()
                    ? state.infeasible(Obstacles.explain(state, Choices.undominated(network)))
                    : answer(state, Traffic::trimmed);
        });
    }

    private static void solveDirectly(SearchState state) {
        state.unlessStopped(() -> EndpptcFormulation.of(state.network()))
                .ifPresent(whole -> state.solveForBound("cells", state.solver(), whole.model(), Map.of())
                        .map(new PlanMapping(whole)::trafficOf)
                        .ifPresent(state::offer));
    }

    private static Answer<TrafficPlan> answer(SearchState state, Function<Traffic, TrafficPlan> toPlan) {
        state.plan()
                .map(toPlan)
                .ifPresent(plan -> Indicators.of(state.network(), plan)
                        .statistics()
                        .forEach(each -> state.count(each.name(), each.value())));
        return state.answer(toPlan);
    }
}
