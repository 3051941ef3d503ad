package dev.egress.models.rates;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.models.rates.internal.coresearch.CoreSearch;
import dev.egress.models.rates.internal.paper.AdaptiveInsertion;
import dev.egress.models.rates.internal.paper.FlowModel;
import dev.egress.models.rates.internal.paper.Preemption;
import dev.egress.models.rates.internal.paper.RateProfile;
import dev.egress.models.rates.internal.paper.Smoothing;
import dev.egress.models.rates.internal.paper.StepModel;
import dev.egress.models.rates.internal.paper.WindowSearch;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;

/** The methods of the problem, with the best first. */
final class RateMethods {

    private static final SearchOptions SEARCH = new SearchOptions(Preemption.PAPER_PRECISION, 20, true);

    private RateMethods() {}

    /** Bisections on the margin end at this precision. */
    record BoundOptions(double precision) {
        BoundOptions {
            requirePrecision(precision);
        }
    }

    /** Insertion has so many trials for each margin. Without {@code retime} it is the procedure as the paper prints it. */
    record SearchOptions(double precision, int trials, boolean retime) {
        SearchOptions {
            requirePrecision(precision);
            Parameters.requireBetween("trials", trials, 0, Integer.MAX_VALUE);
        }
    }

    /** Each duration starts with the tangents at the ends of so many pieces, the paper's K. */
    record FlowOptions(int pieces) {
        FlowOptions {
            Parameters.requireBetween("pieces", pieces, 1, 1000);
        }
    }

    static List<Method<RateInstance, RatePlan>> all() {
        return List.of(
                method(
                        "core",
                        "exact: annealing, and a search over pairs on a growing core of activities",
                        NoOptions.NONE,
                        (state, options) -> CoreSearch.solve(state)),
                method(
                        "bc",
                        "exact: the paper's branch-and-cut on resource flows, with tangent cuts",
                        new FlowOptions(20),
                        (state, options) -> new FlowModel(state, options.pieces()).solve()),
                method(
                        "bb",
                        "exact to a precision: the paper's branch-and-bound on preemptive schedules",
                        SEARCH,
                        RateMethods::branchAndBound),
                method(
                        "insertion",
                        "the paper's adaptive insertion into resource flows",
                        SEARCH,
                        RateMethods::insertion),
                fromPreemption(
                        "sequencing", "the best rates for the order of a preemptive schedule", RateMethods::sequence),
                fromPreemption(
                        "rih1",
                        "a preemptive schedule with each rate averaged",
                        (state, profiles) -> Smoothing.flatten(state, profiles, RateProfile::averaged)),
                fromPreemption(
                        "rih2",
                        "a preemptive schedule with weak ends trimmed and each rate averaged",
                        (state, profiles) -> Smoothing.flatten(state, profiles, RateProfile::trimmed)),
                fromPreemption("preemptive", "the preemptive bound alone, without a plan", (state, profiles) -> {}),
                method(
                                "time-indexed",
                                "the baseline with whole starts, rates and durations",
                                NoOptions.NONE,
                                (state, options) -> new StepModel(state.workload()).solve(state))
                        .exporting(instance -> new StepModel(Workload.of(instance)).model()));
    }

    private static void branchAndBound(SearchState state, SearchOptions options) {
        insertion(state, options);
        if (!state.isOver()) {
            try (RateProgram program = new RateProgram(state.workload(), state)) {
                new WindowSearch(state, program, options.precision()).run();
            }
        }
    }

    private static void insertion(SearchState state, SearchOptions options) {
        new Preemption(state).prove(options.precision(), profiles -> {});
        try (RateProgram program = new RateProgram(state.workload(), state)) {
            new AdaptiveInsertion(state, program, options.trials(), options.retime()).run(options.precision());
        }
    }

    private static void sequence(SearchState state, List<RateProfile> profiles) {
        try (RateProgram program = new RateProgram(state.workload(), state)) {
            Smoothing.sequence(state, profiles, program);
        }
    }

    /** A method that tries each preemptive schedule of the bisection. */
    private static Method<RateInstance, RatePlan> fromPreemption(
            String name, String description, BiConsumer<SearchState, List<RateProfile>> heuristic) {
        BiConsumer<SearchState, BoundOptions> bisection = (state, options) ->
                new Preemption(state).prove(options.precision(), profiles -> heuristic.accept(state, profiles));
        return method(name, description, new BoundOptions(Preemption.PAPER_PRECISION), bisection);
    }

    private static <O extends Record> Method<RateInstance, RatePlan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> algorithm) {
        Method.Algorithm<RateInstance, RatePlan, O> run = (instance, options, solver, limits) ->
                SearchState.run(instance, solver, limits, state -> algorithm.accept(state, options));
        return Method.of(name, description, defaults, run);
    }

    private static void requirePrecision(double precision) {
        if (!(precision >= 1e-6 && Double.isFinite(precision))) {
            throw new IllegalArgumentException("precision must be at least 1e-6, not " + precision);
        }
    }
}
