package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.SearchState;
import dev.egress.models.continuous.internal.core.StrandedSources;
import dev.egress.models.continuous.internal.paper.Adaptive;
import dev.egress.models.continuous.internal.paper.Descent;
import dev.egress.models.continuous.internal.paper.Purification;
import dev.egress.models.continuous.internal.paper.Refinement;
import dev.egress.models.continuous.internal.polished.Polishing;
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
                        ContinuousMethods::timeExpandedModel));
    }

    private static <O extends Record> Method<ContinuousNetwork, ContinuousPlan> method(
            String name, String description, O defaults, BiConsumer<SearchState, O> search) {
        return Method.of(name, description, defaults, algorithm(search));
    }

    private static <O> Method.Algorithm<ContinuousNetwork, ContinuousPlan, O> algorithm(
            BiConsumer<SearchState, O> search) {
        return (network, options, solver, limits) -> {
            SearchState state = new SearchState(network, solver, limits);
            state.search(() -> search.accept(state, options));
            return state.answer();
        };
    }

    static void polished(SearchState state, SearchOptions options) {
        if (state.network().time() == TimeModel.DISCRETE) {
            timeExpanded(state, options.grid());
            return;
        }
        int most = options.maxIntervals();
        Refinement refinement =
                new Polishing(state, unsplit(state.network(), most), new Adaptive(THETA, true, most), most);
        search(state, coarsest(state.network(), options.grid()), refinement, options);
    }

    static void uniform(SearchState state, SearchOptions options) {
        requireContinuous(state.network());
        Partition first = equalIntervals(state.network(), options.grid());
        search(state, first, Refinement.uniform(options.maxIntervals()), options);
    }

    static void descent(SearchState state, SearchOptions options) {
        search(state, coarsest(state.network(), options.grid()), new Descent(state, options.maxIntervals()), options);
    }

    static void adaptive(SearchState state, AdaptiveOptions options) {
        Refinement adaptive = new Adaptive(options.theta(), options.everyClass(), options.maxIntervals());
        search(state, coarsest(state.network(), options.search().grid()), adaptive, options.search());
    }

    static void bounds(SearchState state, GridOptions options) {
        once(state, options, false);
    }

    static void purification(SearchState state, GridOptions options) {
        once(state, options, true);
    }

    private static void once(SearchState state, GridOptions options, boolean purify) {
        SearchOptions oneRound = new SearchOptions(options.split(), options.maxIntervals(), 1, purify);
        search(state, coarsest(state.network(), options), Refinement.uniform(options.maxIntervals()), oneRound);
    }

    static void timeExpanded(SearchState state, GridOptions options) {
        Partition grid = equalIntervals(state.network(), options);
        StrandedSources.of(grid).forEach(state::note);
        state.solveUpper(grid).ifPresent(optimum -> {
            if (state.network().time() == TimeModel.DISCRETE) {
                state.prove(optimum.value());
            } else {
                state.note("This is the best flow that is constant on " + grid.size()
                        + " equal intervals. A finer one may cost less.");
            }
        });
    }

    private static Model timeExpandedModel(ContinuousNetwork network, GridOptions options) {
        Partition grid = equalIntervals(network, options);
        return network.time() == TimeModel.DISCRETE
                ? ContinuousFormulation.of(network).model()
                : Expansion.upper(grid).model();
    }

    private static void search(SearchState state, Partition first, Refinement refinement, SearchOptions options) {
        StrandedSources.of(first).forEach(state::note);
        refinement.run(state, first, options.iterations());
        if (options.purify()) {
            state.bestFlow().ifPresent(flow -> purify(state, flow, options.maxIntervals()));
        }
    }

    private static void purify(SearchState state, FlowOverTime flow, int most) {
        ContinuousNetwork network = state.network();
        Purification.Outcome outcome =
                Purification.of(unsplit(network, most), flow, PURIFICATION_STEPS, state::isStopped);
        state.offer(outcome.flow());
        state.note("Purification "
                + (outcome.isExtreme() ? "reached an extreme point" : "stopped short of an extreme point") + "; steps: "
                + outcome.changes().size() + ".");
        if (!state.isOver()) {
            Partition.containing(network, Partition.breakpoints(network, outcome.flow()), most)
                    .ifPresent(state::solveLower);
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
