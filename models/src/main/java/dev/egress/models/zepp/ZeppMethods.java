package dev.egress.models.zepp;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Schedule;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.models.zepp.internal.hybrid.Hybrid;
import dev.egress.models.zepp.internal.paper.Clearance;
import dev.egress.models.zepp.internal.paper.ColumnGenerationOptions;
import dev.egress.models.zepp.internal.paper.CompactModel;
import dev.egress.models.zepp.internal.paper.ConflictPaths;
import dev.egress.models.zepp.internal.paper.ConvergentBenders;
import dev.egress.models.zepp.internal.paper.NonConvergentBenders;
import dev.egress.models.zepp.internal.paper.PaperOptions;
import dev.egress.models.zepp.internal.paper.PathGenerationOptions;
import dev.egress.models.zepp.internal.paper.ResponsePlanMaster;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The methods of {@link ZeppProblem}, each for either objective. */
final class ZeppMethods {
    private ZeppMethods() {}

    /** With {@code greedyStart}, which is not in the paper, the solver starts from a plan along the quickest routes. */
    record MipOptions(boolean greedyStart) {}

    static List<Method<Scenario, Plan>> all() {
        return List.of(
                method(
                        "hybrid",
                        "simulated annealing for plans, with a relaxation over the suffixes of routes for bounds",
                        NoOptions.NONE,
                        (state, options) -> Hybrid.search(state),
                        Clearance.Order.REPEATED_BISECTION),
                method(
                                "mip",
                                "the compact model of Hasan and Van Hentenryck",
                                new MipOptions(true),
                                preemptive("mip", ZeppMethods::solveDirectly),
                                Clearance.Order.BISECTION)
                        .exporting(scenario -> ZeppFormulation.of(scenario).model()),
                method(
                        "bn",
                        "their Benders decomposition for routes that may fork",
                        NonConvergentBenders.DEFAULTS,
                        preemptive("bn", NonConvergentBenders::search),
                        Clearance.Order.ASCENDING),
                method(
                        "bc",
                        "their Benders decomposition for convergent routes, with Pareto-optimal cuts",
                        ConvergentBenders.DEFAULTS,
                        preemptive("bc", ConvergentBenders::search),
                        Clearance.Order.ASCENDING),
                method(
                        "cpg",
                        "their conflict-based path generation, a heuristic",
                        PathGenerationOptions.DEFAULTS,
                        preemptive("cpg", ConflictPaths::search),
                        Clearance.Order.BISECTION),
                method(
                        "cg",
                        "their column generation for non-preemptive plans, with branching",
                        ColumnGenerationOptions.DEFAULTS,
                        ResponsePlanMaster::search,
                        Clearance.Order.BISECTION));
    }

    private static <O extends Record> Method<Scenario, Plan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> search, Clearance.Order order) {
        return Method.of(name, description, defaults, (scenario, options, solver, limits) -> {
            Consumer<SearchState> configured = state -> search.accept(state, options);
            Answer<Plan> answer = scenario.seeksClearance()
                    ? Clearance.solve(scenario, solver, limits, configured, order, Hybrid::offerFirstPlan)
                    : saveMost(scenario, solver, limits, configured);
            Answer<Plan> noted = answer.withNotes(helpGiven(options));
            return scenario.nonPreemptive() && scenario.curves() == null ? namingTheRates(noted, scenario) : noted;
        });
    }

    private static List<String> helpGiven(Record options) {
        if (options instanceof PaperOptions paper && !paper.unaided()) {
            return List.of(
                    "The paper's method had our help: " + paper.help() + ". --set unaided=true runs it without.");
        } else if (options instanceof MipOptions mip && mip.greedyStart()) {
            return List.of("The paper's model had our help: a greedy start. --set greedyStart=false runs it without.");
        }
        return List.of();
    }

    private static Answer<Plan> saveMost(
            Scenario scenario, Solver solver, SolveOptions limits, Consumer<SearchState> search) {
        Countdown clock = new Countdown(limits);
        Roads roads = new Roads(scenario);
        SearchState state = new SearchState(roads, solver, clock.remaining().build(), false);
        state.search(() -> search.accept(state));
        return state.answer(Schedule::toPlan);
    }

    /** The status and the bound hold for these curves alone, which the user has not seen. */
    private static Answer<Plan> namingTheRates(Answer<Plan> answer, Scenario scenario) {
        String rates = scenario.allowedCurves().stream()
                .map(curve -> String.valueOf(curve.rate()))
                .collect(Collectors.joining(", "));
        return answer.withNotes(
                List.of("Without the field \"curves\", a zone may leave at these steady rates only: " + rates + "."));
    }

    private static <O> BiConsumer<SearchState, O> preemptive(String name, BiConsumer<SearchState, O> search) {
        return (state, options) -> {
            if (state.roads().scenario().nonPreemptive()) {
                throw new InputException(
                        "method " + name + " lets departures pause, which nonPreemptive forbids; use hybrid or cg");
            }
            search.accept(state, options);
        };
    }

    private static void solveDirectly(SearchState state, MipOptions options) {
        // A model that is too large is refused, where a plan already found would make it a note.
        TimeWindows.of(state.roads()).requireRoom();
        if (options.greedyStart()) {
            state.offer(Schedule.greedy(state.roads()));
        }
        CompactModel.improve(state);
    }
}
