package dev.egress.models.endpptc;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Statistic;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The methods of {@link EndpptcProblem}. */
final class EndpptcMethods {
    private EndpptcMethods() {}

    /** How a search ended: whether there may be a plan, and what it counted. */
    record Ending(boolean possible, List<Statistic> statistics) {
        static Ending of(boolean possible) {
            return new Ending(possible, List.of());
        }
    }

    static List<Method<RoadNetwork, TrafficPlan>> all() {
        return List.of(
                method(
                        "screening",
                        "minimum-cost flows settle most links and periods, and the strengthened master decides the rest",
                        NoOptions.NONE,
                        (books, options) -> Ending.of(Screening.search(books, Choices.undominated(books.network())))),
                method(
                                "mip",
                                "model (1) of Moreno, Bélanger, Cherkesly and Rancourt",
                                NoOptions.NONE,
                                (books, options) -> Ending.of(books.solveByCells(Choices.all(books.network()))))
                        .exporting(network -> new CellModel(Choices.all(network)).model()),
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
                            Books books = new Books(network, solver, limits);
                            FixedDesign.evaluate(books, FixedDesign.read(network, options));
                            return answer(books, Traffic::plan, List.of());
                        }));
    }

    private static Method<RoadNetwork, TrafficPlan> timeless(
            String name, String description, Function<RoadNetwork, StaticModel> model) {
        return method(
                        name,
                        description,
                        NoOptions.NONE,
                        (books, options) ->
                                new Ending(true, FixedDesign.evaluateOptimum(books, model.apply(books.network()))))
                .exporting(network -> model.apply(network).model());
    }

    private static <O extends Record> Method<RoadNetwork, TrafficPlan> method(
            String name, String description, O defaults, BiFunction<Books, O, Ending> search) {
        return Method.of(name, description, defaults, (network, options, solver, limits) -> {
            Books books = new Books(network, solver, limits);
            Optional<String> obstacle = Obstacles.lackOfRoom(Choices.all(network));
            if (obstacle.isPresent()) {
                return books.board().infeasible(obstacle.get());
            }
            Ending ending = Ending.of(true);
            try {
                ending = books.board()
                        .tracker()
                        .searchInTime(() -> search.apply(books, options))
                        .orElse(ending);
            } catch (Heap.Exceeded refusal) {
                books.board().endEarly(refusal);
            }
            return ending.possible()
                    ? answer(books, Traffic::trimmed, ending.statistics())
                    : books.board().infeasible(Obstacles.explain(books, Choices.undominated(network)));
        });
    }

    private static Answer<TrafficPlan> answer(
            Books books, Function<Traffic, TrafficPlan> toPlan, List<Statistic> counted) {
        Answer<TrafficPlan> answer = books.board().answer(toPlan);
        return answer.withStatistics(Stream.concat(
                        counted.stream(),
                        answer.plan().stream()
                                .flatMap(plan -> Indicators.of(books.network(), plan).statistics().stream()))
                .toList());
    }
}
