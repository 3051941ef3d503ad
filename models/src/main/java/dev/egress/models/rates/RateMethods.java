package dev.egress.models.rates;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import java.util.List;
import java.util.function.BiConsumer;

/** The methods of the problem, with the best first. */
final class RateMethods {
    static final String WHOLE_MARGIN = "whole margin";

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
                        (books, options) -> CoreSearch.solve(books)),
                method(
                        "bc",
                        "exact: the paper's branch-and-cut on resource flows, with tangent cuts",
                        new FlowOptions(20),
                        (books, options) -> new FlowModel(books.workload(), options.pieces()).solve(books)),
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
                        (books, profiles) -> Smoothing.flatten(books, profiles, RateProfile::averaged)),
                fromPreemption(
                        "rih2",
                        "a preemptive schedule with weak ends trimmed and each rate averaged",
                        (books, profiles) -> Smoothing.flatten(books, profiles, RateProfile::trimmed)),
                fromPreemption("preemptive", "the preemptive bound alone, without a plan", (books, profiles) -> {}),
                method(
                                "time-indexed",
                                "the baseline with whole starts, rates and durations",
                                NoOptions.NONE,
                                (books, options) -> new StepModel(books.workload()).solve(books))
                        .exporting(instance -> new StepModel(Workload.of(instance)).model()));
    }

    private static void branchAndBound(Books books, SearchOptions options) {
        insertion(books, options);
        if (!books.isOver()) {
            try (RateProgram program = new RateProgram(books.workload(), books.board())) {
                new WindowSearch(books, program, options.precision()).run();
            }
        }
    }

    private static void insertion(Books books, SearchOptions options) {
        new Preemption(books).prove(options.precision(), profiles -> {});
        try (RateProgram program = new RateProgram(books.workload(), books.board())) {
            new AdaptiveInsertion(books, program, options.trials(), options.retime()).run(options.precision());
        }
    }

    private static void sequence(Books books, List<RateProfile> profiles) {
        try (RateProgram program = new RateProgram(books.workload(), books.board())) {
            Smoothing.sequence(books, profiles, program);
        }
    }

    /** A method that tries each preemptive schedule of the bisection. */
    private static Method<RateInstance, RatePlan> fromPreemption(
            String name, String description, BiConsumer<Books, List<RateProfile>> heuristic) {
        return method(
                name,
                description,
                new BoundOptions(Preemption.PAPER_PRECISION),
                (books, options) -> new Preemption(books)
                        .prove(options.precision(), profiles -> heuristic.accept(books, profiles)));
    }

    private static <O extends Record> Method<RateInstance, RatePlan> method(
            String name, String description, O defaults, BiConsumer<Books, O> algorithm) {
        return Method.of(
                name,
                description,
                defaults,
                (instance, options, solver, limits) ->
                        Books.run(instance, solver, limits, books -> algorithm.accept(books, options)));
    }

    private static void requirePrecision(double precision) {
        if (!(precision >= 1e-6 && Double.isFinite(precision))) {
            throw new IllegalArgumentException("precision must be at least 1e-6, not " + precision);
        }
    }
}
