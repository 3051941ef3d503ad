package dev.egress.models.bep;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Statistic;
import java.util.List;

/** The methods of {@link BepProblem}. */
final class BepMethods {
    static final String SOURCES = "sources";

    private BepMethods() {}

    /** Works on an instance that has a load and the given plan. */
    private interface Search<O> {
        void run(Books books, Roster first, O options);
    }

    static List<Method<BusEvacuation, BusPlan>> all() {
        return List.of(
                method(
                        "flow",
                        "all buses as one integer flow over time, on a grid that is refined where times are fine",
                        NoOptions.NONE,
                        (books, first, options) -> FlowSearch.search(books, first)),
                method(
                        "bb",
                        "the branch-and-bound of Goerigk, Grün and Heßler",
                        SearchOptions.DEFAULTS,
                        (books, first, options) -> TourSearch.search(books, options, Long.MAX_VALUE)),
                method(
                                "rounds",
                                "their mixed-integer model by rounds",
                                NoOptions.NONE,
                                (books, first, options) -> RoundModel.search(books, first))
                        .exporting(BepMethods::roundModel));
    }

    private static <O extends Record> Method<BusEvacuation, BusPlan> method(
            String name, String description, O defaults, Search<O> search) {
        return Method.of(name, description, defaults, (evacuation, options, solver, limits) -> {
            Countdown clock = new Countdown(limits);
            Books books = new Books(
                    finelyTicked(evacuation, solver, clock),
                    solver,
                    clock.remaining().build());
            FirstPlan.Found first = FirstPlan.of(
                    books.region(), solver, books.board().limits().gap(0).build());
            if (first.obstacle().isPresent()) {
                return books.board().infeasible(first.obstacle().get());
            }
            books.prove(0);
            first.plan().ifPresent(plan -> {
                if (plan.makespan() > 0) {
                    try {
                        books.board().search(() -> search.run(books, plan, options));
                    } catch (Heap.Exceeded refusal) {
                        books.board().endEarly(refusal);
                    }
                }
                if (books.board().plan().isEmpty()) {
                    books.offer(plan);
                }
            });
            return books.board()
                    .answer(Roster::toPlan)
                    .withStatistics(
                            List.of(new Statistic(SOURCES, evacuation.waiting().size())));
        });
    }

    /** If ticks round the times, those that are far longer than some plan are cut, for as long as that makes the ticks finer. */
    private static Region finelyTicked(BusEvacuation evacuation, Solver solver, Countdown clock) {
        Region region = new Region(evacuation);
        for (double longest = Double.POSITIVE_INFINITY; !region.isExactUpTo(longest); ) {
            SolveOptions quiet = clock.remaining().onProgress(event -> {}).build();
            double twice = 2
                    * FirstPlan.of(region, solver, quiet)
                            .plan()
                            .map(plan -> Annealing.polished(plan, solver, quiet).evacuationTime())
                            .orElse(Double.POSITIVE_INFINITY);
            if (twice == 0 || twice >= longest / 10) {
                break;
            }
            longest = twice;
            region = new Region(evacuation, longest);
        }
        return region;
    }

    private static Model roundModel(BusEvacuation evacuation) {
        Region region = new Region(evacuation);
        FirstPlan.Found first = FirstPlan.of(region, Solvers.named("highs"), SolveOptions.DEFAULTS);
        Roster plan = first.plan()
                .filter(roster -> region.loads() > 0)
                .orElseThrow(() -> new InputException(
                        "there is no model to export. " + first.obstacle().orElse("Nobody waits.")));
        return RoundModel.inOwnTimes(
                region,
                Annealing.polished(plan, Solvers.named("highs"), SolveOptions.DEFAULTS)
                        .makespan());
    }
}
