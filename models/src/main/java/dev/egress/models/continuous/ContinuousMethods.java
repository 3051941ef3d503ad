package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.InputException;
import dev.egress.networks.FlowOverTime;
import dev.egress.plugin.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** The methods of {@code continuous-flow}, with their options. */
final class ContinuousMethods {
    private static final int ITERATIONS = 100;
    private static final int MAX_INTERVALS = 20_000;
    private static final int PURIFICATION_STEPS = 10_000;
    private static final double THETA = 0.5;

    private ContinuousMethods() {}

    /** Of a single program, on a first partition with each interval cut into {@code split} parts. */
    record GridOptions(int split, int maxIntervals) {
        static final GridOptions DEFAULTS = new GridOptions(1, MAX_INTERVALS);

        GridOptions {
            requireSizes(split, maxIntervals, 1);
        }
    }

    /** Of a refinement. With {@code purify}, its best flow is purified at the end. */
    record SearchOptions(int split, int maxIntervals, int iterations, boolean purify) {
        static final SearchOptions DEFAULTS = new SearchOptions(1, MAX_INTERVALS, ITERATIONS, false);

        SearchOptions {
            requireSizes(split, maxIntervals, iterations);
        }

        GridOptions grid() {
            return new GridOptions(split, maxIntervals);
        }
    }

    /** Breakpoints are removed once the gap is below {@code theta} times that at the last removal. */
    record AdaptiveOptions(
            int split, int maxIntervals, int iterations, boolean purify, double theta, boolean everyClass) {
        static final AdaptiveOptions DEFAULTS = new AdaptiveOptions(1, MAX_INTERVALS, ITERATIONS, false, THETA, true);

        AdaptiveOptions {
            requireSizes(split, maxIntervals, iterations);
            if (!(theta >= 0 && theta < 1)) {
                throw new IllegalArgumentException("theta must be at least 0 and below 1, not " + theta);
            }
        }

        SearchOptions search() {
            return new SearchOptions(split, maxIntervals, iterations, purify);
        }
    }

    private static void requireSizes(int split, int maxIntervals, int iterations) {
        Parameters.requireBetween("split", split, 1, 1_000_000);
        Parameters.requireBetween("maxIntervals", maxIntervals, 1, 10_000_000);
        Parameters.requireBetween("iterations", iterations, 1, Integer.MAX_VALUE);
    }

    static List<Method<ContinuousNetwork, ContinuousPlan>> all() {
        return List.of(
                method(
                        "polished",
                        "ours: adaptive refinement that purifies each flow and tries to prove it optimal",
                        SearchOptions.DEFAULTS,
                        ContinuousMethods::polished),
                method(
                        "uniform",
                        "Hashemi et al.'s UD: halve every interval",
                        SearchOptions.DEFAULTS,
                        ContinuousMethods::uniform),
                method(
                        "descent",
                        "their Descent Algorithm: refine where the best patch of two flows does",
                        SearchOptions.DEFAULTS,
                        ContinuousMethods::descent),
                method(
                        "adaptive",
                        "their ADR, or AD with theta=0: halve the intervals that cause the gap",
                        AdaptiveOptions.DEFAULTS,
                        ContinuousMethods::adaptive),
                method(
                        "purification",
                        "their purification of the first upper bound's flow",
                        GridOptions.DEFAULTS,
                        ContinuousMethods::purification),
                Method.of(
                        "bounds",
                        "their programs DP and AP, once; export writes AP",
                        GridOptions.DEFAULTS,
                        algorithm(ContinuousMethods::bounds),
                        (network, options) ->
                                Expansion.lower(coarsest(network, options)).model()),
                Method.of(
                        "time-expanded",
                        "one program on equal intervals: exact in discrete time, and otherwise without a bound",
                        GridOptions.DEFAULTS,
                        algorithm(ContinuousMethods::timeExpanded),
                        (network, options) -> Expansion.upper(equalIntervals(network, options))
                                .model()));
    }

    private static <O extends Record> Method<ContinuousNetwork, ContinuousPlan> method(
            String name, String description, O defaults, BiConsumer<Books, O> search) {
        return Method.of(name, description, defaults, algorithm(search));
    }

    private static <O> Method.Algorithm<ContinuousNetwork, ContinuousPlan, O> algorithm(BiConsumer<Books, O> search) {
        return (network, options, solver, limits) -> {
            Books books = new Books(network, solver, limits);
            books.run(() -> search.accept(books, options));
            return books.answer();
        };
    }

    static void polished(Books books, SearchOptions options) {
        if (books.network().time() == TimeModel.DISCRETE) {
            timeExpanded(books, options.grid());
            return;
        }
        int most = options.maxIntervals();
        Refinement refinement =
                new Polishing(books, unsplit(books.network(), most), new Adaptive(THETA, true, most), most);
        search(books, coarsest(books.network(), options.grid()), refinement, options);
    }

    static void uniform(Books books, SearchOptions options) {
        requireContinuous(books.network());
        search(
                books,
                equalIntervals(books.network(), options.grid()),
                Refinement.uniform(options.maxIntervals()),
                options);
    }

    static void descent(Books books, SearchOptions options) {
        search(books, coarsest(books.network(), options.grid()), new Descent(books, options.maxIntervals()), options);
    }

    static void adaptive(Books books, AdaptiveOptions options) {
        search(
                books,
                coarsest(books.network(), options.search().grid()),
                new Adaptive(options.theta(), options.everyClass(), options.maxIntervals()),
                options.search());
    }

    static void bounds(Books books, GridOptions options) {
        once(books, options, false);
    }

    static void purification(Books books, GridOptions options) {
        once(books, options, true);
    }

    private static void once(Books books, GridOptions options, boolean purify) {
        search(
                books,
                coarsest(books.network(), options),
                Refinement.uniform(options.maxIntervals()),
                new SearchOptions(options.split(), options.maxIntervals(), 1, purify));
    }

    static void timeExpanded(Books books, GridOptions options) {
        Partition grid = equalIntervals(books.network(), options);
        StrandedSources.of(grid).forEach(books::note);
        books.solveUpper(grid).ifPresent(optimum -> {
            if (books.network().time() == TimeModel.DISCRETE) {
                books.prove(optimum.value());
            } else {
                books.note("This is the best flow that is constant on " + grid.size()
                        + " equal intervals. A finer one may cost less.");
            }
        });
    }

    private static void search(Books books, Partition first, Refinement refinement, SearchOptions options) {
        StrandedSources.of(first).forEach(books::note);
        Search.run(books, first, refinement, options.iterations());
        if (options.purify()) {
            books.bestFlow().ifPresent(flow -> purify(books, flow, options.maxIntervals()));
        }
    }

    private static void purify(Books books, FlowOverTime flow, int most) {
        ContinuousNetwork network = books.network();
        Purification.Outcome outcome =
                Purification.of(unsplit(network, most), flow, PURIFICATION_STEPS, books::isStopped);
        books.offer(outcome.flow());
        books.note("Purification "
                + (outcome.isExtreme() ? "reached an extreme point" : "stopped short of an extreme point") + "; steps: "
                + outcome.changes().size() + ".");
        if (!books.isOver()) {
            Partition.containing(network, Search.breakpoints(network, outcome.flow()), most)
                    .ifPresent(books::solveLower);
        }
    }

    private static Partition unsplit(ContinuousNetwork network, int most) {
        return coarsest(network, new GridOptions(1, most));
    }

    private static Partition coarsest(ContinuousNetwork network, GridOptions options) {
        requireContinuous(network);
        return first(network, options, most -> Partition.containing(network, List.of(), most));
    }

    private static Partition equalIntervals(ContinuousNetwork network, GridOptions options) {
        if (network.time() == TimeModel.DISCRETE && options.split() > 1) {
            throw new InputException("the steps of discrete time cannot be split");
        }
        return first(network, options, most -> Partition.uniform(network, most));
    }

    /** The search for it ends where the options or the heap do. */
    private static Partition first(
            ContinuousNetwork network, GridOptions options, IntFunction<Optional<Partition>> withAtMost) {
        long room = Expansion.mostIntervals(network);
        Optional<Partition> first = withAtMost.apply((int) Math.min(room, options.maxIntervals()) / options.split());
        if (first.isEmpty() && room < options.maxIntervals()) {
            Expansion.requireRoom(network, room + 1);
        }
        return first.orElseThrow(() -> new InputException("the first partition needs more than "
                        + options.maxIntervals() + " intervals; raise maxIntervals, lower split, or round the"
                        + " transit times and breakpoints to a coarser unit"))
                .split(options.split());
    }

    private static void requireContinuous(ContinuousNetwork network) {
        if (network.time() == TimeModel.DISCRETE) {
            throw new InputException(
                    "this method is for continuous time, but the instance is in discrete time; use time-expanded");
        }
    }
}
