package dev.egress.models.zepp;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Heap;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The methods of {@link ZeppProblem}, each for either objective. */
final class ZeppMethods {
    private ZeppMethods() {}

    static List<Method<Scenario, Plan>> all() {
        return List.of(
                method(
                        "hybrid",
                        "simulated annealing for plans, with a relaxation over the endings of routes for bounds",
                        NoOptions.NONE,
                        keepingItsPlan((ledger, options) -> Hybrid.search(ledger)),
                        Clearance.Order.REPEATED_BISECTION),
                method(
                                "mip",
                                "the compact model of Hasan and Van Hentenryck",
                                new ZeppProblem.MipOptions(true),
                                preemptive(
                                        "mip", (ledger, options) -> CompactModel.search(ledger, options.greedyStart())),
                                Clearance.Order.BISECTION)
                        .exporting(ZeppMethods::compactModel),
                method(
                        "bn",
                        "their Benders decomposition for routes that may fork",
                        NonConvergentBenders.DEFAULTS,
                        preemptive("bn", keepingItsPlan(NonConvergentBenders::search)),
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
                        DispatchOptions.DEFAULTS,
                        DispatchMaster::search,
                        Clearance.Order.BISECTION));
    }

    private static <O extends Record> Method<Scenario, Plan> method(
            String name, String description, O defaults, BiConsumer<Ledger, O> search, Clearance.Order order) {
        return Method.of(name, description, defaults, (scenario, options, solver, limits) -> {
            Consumer<Ledger> configured = ledger -> search.accept(ledger, options);
            Answer<Plan> answer = scenario.seeksClearance()
                    ? Clearance.solve(scenario, solver, limits, configured, order)
                    : saveMost(scenario, solver, limits, configured);
            return scenario.nonPreemptive() && scenario.curves() == null ? namingTheRates(answer, scenario) : answer;
        });
    }

    private static Answer<Plan> saveMost(
            Scenario scenario, Solver solver, SolveOptions limits, Consumer<Ledger> search) {
        Countdown clock = new Countdown(limits);
        Roads roads = new Roads(scenario);
        Ledger ledger = new Ledger(roads, solver, clock.remaining().build(), false);
        ledger.search(search);
        return ledger.answer();
    }

    /** The status and the bound hold for these curves alone, which the user has not seen. */
    private static Answer<Plan> namingTheRates(Answer<Plan> answer, Scenario scenario) {
        String rates = scenario.allowedCurves().stream()
                .map(curve -> String.valueOf(curve.rate()))
                .collect(Collectors.joining(", "));
        return answer.withNotes(
                List.of("Without the field \"curves\", a zone may leave at these steady rates only: " + rates + "."));
    }

    private static <O> BiConsumer<Ledger, O> keepingItsPlan(BiConsumer<Ledger, O> search) {
        return (ledger, options) -> {
            try {
                search.accept(ledger, options);
            } catch (Heap.Exceeded refusal) {
                if (ledger.best() == 0) {
                    throw refusal;
                }
                ledger.note("The search ended early: " + refusal.getMessage() + ".");
            }
        };
    }

    private static <O> BiConsumer<Ledger, O> preemptive(String name, BiConsumer<Ledger, O> search) {
        return (ledger, options) -> {
            if (ledger.roads().scenario().nonPreemptive()) {
                throw new InputException(
                        "method " + name + " lets departures pause, which nonPreemptive forbids; use hybrid or cg");
            }
            search.accept(ledger, options);
        };
    }

    private static Model compactModel(Scenario scenario) {
        if (scenario.nonPreemptive() || scenario.seeksClearance()) {
            throw new InputException("the compact model is for the objective vehicles, and without nonPreemptive");
        }
        return CompactModel.of(new Roads(scenario)).model();
    }
}
