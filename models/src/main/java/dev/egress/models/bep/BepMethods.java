package dev.egress.models.bep;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.flow.Annealing;
import dev.egress.models.bep.internal.flow.FlowSearch;
import dev.egress.models.bep.internal.paper.FirstPlan;
import dev.egress.models.bep.internal.paper.RoundModel;
import dev.egress.models.bep.internal.paper.SearchOptions;
import dev.egress.models.bep.internal.paper.TourSearch;
import dev.egress.models.bep.internal.study.SearchStudy;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;

/** The methods of {@link BepProblem}. */
final class BepMethods {

    private BepMethods() {}

    /** Works on an instance that has a load and the given plan. */
    private interface Search<O> {
        void run(SearchState state, BusSchedule first, O options);
    }

    /** If {@code aided}, an annealed plan limits the model's rounds, and is the answer if the backend finds none. */
    record RoundOptions(boolean aided) {}

    static List<Method<BusEvacuation, BusPlan>> all() {
        return List.of(
                method(
                        "flow",
                        "all buses as one integer flow over time, on a grid that is refined where times are fine",
                        NoOptions.NONE,
                        (state, first, options) -> FlowSearch.search(state, first)),
                method(
                        "bb",
                        "the branch-and-bound of Goerigk, Grün and Heßler",
                        SearchOptions.DEFAULTS,
                        (state, first, options) -> TourSearch.search(state, options, Long.MAX_VALUE)),
                method("rounds", "their mixed-integer model by rounds", new RoundOptions(true), BepMethods::byRounds)
                        .exporting(evacuation -> BepFormulation.of(evacuation).model()));
    }

    private static void byRounds(SearchState state, BusSchedule first, RoundOptions options) {
        if (options.aided()) {
            RoundModel.searchWithin(
                    state,
                    Annealing.polished(
                            first, state.solver(), state.limitsOfOwnSearch().build()));
        } else {
            RoundModel.searchUnaided(state, first.makespan());
        }
    }

    private static <O extends Record> Method<BusEvacuation, BusPlan> method(
            String name, String description, O defaults, Search<O> search) {
        return Method.of(name, description, defaults, (evacuation, options, solver, limits) -> {
            Countdown clock = new Countdown(limits);
            SearchState state = new SearchState(
                    finelyTicked(evacuation, solver, clock),
                    solver,
                    clock.remaining().build());
            FirstPlan.Found first =
                    FirstPlan.of(state.region(), solver, state.limits().gap(0).build());
            if (first.obstacle().isPresent()) {
                return state.infeasible(first.obstacle().get());
            }
            state.proveTicks(0);
            first.plan().ifPresent(plan -> {
                if (plan.makespan() == 0) {
                    state.offer(plan);
                    return;
                }
                state.search(() -> search.run(state, plan, options));
                boolean unaided = options instanceof RoundOptions rounds && !rounds.aided();
                if (state.plan().isEmpty() && !unaided) {
                    state.note("The method ended without a plan of its own. This is the starting plan.");
                    state.offer(plan);
                }
            });
            state.count(SearchStudy.SOURCES, evacuation.waiting().size());
            return state.answer(BusSchedule::toPlan);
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
}
