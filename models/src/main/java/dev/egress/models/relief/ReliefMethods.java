package dev.egress.models.relief;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The methods of {@link ReliefProblem}. */
final class ReliefMethods {
    /** Each is a linear program, and no time limit ends them. */
    private static final int MOST_TRIALS = 100_000;

    private ReliefMethods() {}

    /** Any method can go on to judge its plan out of sample. */
    interface Judged {
        /** How many demands, or 0 for none. */
        int outOfSample();
    }

    record Plain(int outOfSample) implements Judged {}

    /**
     * The paper's enhancements.
     *
     * @param phi the weight of the inner point in in-out separation
     */
    record BbcOptions(boolean inOut, double phi, boolean initialCuts, boolean greedyStart, int outOfSample)
            implements Judged {
        static final BbcOptions DEFAULTS = new BbcOptions(true, 0.9, true, true, 0);

        Benders.Builder on(Solver solver) {
            return Benders.builder(solver)
                    .search(Benders.Search.ONE_TREE)
                    .stabilisation(inOut ? Benders.Stabilisation.IN_OUT : Benders.Stabilisation.NONE)
                    .innerWeight(phi);
        }
    }

    /** Works on the formulation in the methods' units. */
    private interface Search<O> {
        void run(SearchState state, ReliefFormulation relief, O options);
    }

    static List<Method<ReliefNetwork, ReliefPlan>> all() {
        return List.of(
                method(
                        "totals",
                        "Benders with each centre's stock and outflow, and the number of people moved, in the master",
                        new Plain(0),
                        (state, relief, options) -> TotalsFirst.search(state, relief)),
                method(
                                "mip",
                                "the model of Yin, Wang, Chu and Wang with its repairs, solved directly",
                                new Plain(0),
                                (state, relief, options) -> state.solve(relief, state.solver(), Map.of()))
                        .exporting(network -> ReliefFormulation.of(network).model()),
                method("bbc", "their branch-and-Benders-cut", BbcOptions.DEFAULTS, ReliefMethods::branchAndBendersCut),
                method(
                        "sequential",
                        "the best evacuation first, and then the supplies for it",
                        new Plain(0),
                        (state, relief, options) -> sequential(state, relief)));
    }

    private static <O extends Record & Judged> Method<ReliefNetwork, ReliefPlan> method(
            String name, String description, O defaults, Search<O> search) {
        return Method.of(name, description, defaults, (network, options, solver, limits) -> {
            if (options.outOfSample() < 0 || options.outOfSample() > MOST_TRIALS) {
                throw new InputException(
                        "outOfSample must be from 0 to " + MOST_TRIALS + ", not " + options.outOfSample());
            }
            SearchState state = new SearchState(network, solver, limits);
            state.search(() -> state.unlessStopped(() -> SearchState.rescaled(network))
                    .ifPresent(relief -> search.run(state, relief, options)));
            if (state.isRefuted()) {
                return state.infeasible(Shortages.explain(state));
            }
            // The time limit is the search's. The trials that follow only heed a cancellation.
            SolveOptions unhurried = state.tracker()
                    .remaining()
                    .timeLimit(Double.POSITIVE_INFINITY)
                    .build();
            Answer<ReliefPlan> found = state.answer(plan -> plan);
            Optional<ReliefPlan> judged = found.plan()
                    .map(plan -> options.outOfSample() == 0
                            ? plan
                            : OutOfSample.of(network, plan, options.outOfSample(), solver, unhurried)
                                    .map(plan::with)
                                    .orElse(plan));
            return new Answer<>(
                    found.summary(),
                    judged,
                    found.notes(),
                    judged.map(plan -> Metrics.of(network, plan)).orElse(List.of()));
        });
    }

    private static void branchAndBendersCut(SearchState state, ReliefFormulation relief, BbcOptions options) {
        Benders.Builder benders = options.on(state.solver());
        Map<Variable, Double> start = Map.of();
        if (options.initialCuts() || options.greedyStart()) {
            GreedyStart greedy = state.greedyStart();
            PlanMapping mapping = new PlanMapping(relief);
            start = options.greedyStart() ? mapping.valuesOf(greedy.centres(), greedy.shelters()) : start;
            if (options.initialCuts()) {
                benders.initialCutsAt(mapping.valuesOf(
                        greedy.centres(),
                        new Coefficients(state.network())
                                .newShelters().stream()
                                        .map(shelter -> new ReliefPlan.Opening(shelter, 0))
                                        .toList()));
            }
        }
        state.solve(relief, benders.build(), start);
    }

    /** Section 5.4. Each stage gets half of the time, and proves nothing of the whole. */
    private static void sequential(SearchState state, ReliefFormulation relief) {
        ReliefFormulation alone = SearchState.withoutCover(state.network());
        Stream.of(alone.centreOpen(), alone.sent()).forEach(family -> family.forEach(variable -> variable.fix(0)));
        Result evacuated = state.solver()
                .solve(
                        alone.model(),
                        state.limits().timeLimit(state.secondsLeft() / 2).build());
        state.absorb(evacuated.summary());
        state.stoppedFor(evacuated.stopReason());
        if (evacuated.status() == Status.INFEASIBLE) {
            state.refute();
        }
        if (!evacuated.hasSolution()) {
            return;
        }
        fixLike(relief.shelterOpen(), alone.shelterOpen(), evacuated);
        fixLike(relief.moved(), alone.moved(), evacuated);
        fixLike(relief.people(), alone.people(), evacuated);
        // A direct solve leaves gaps of several percent here, which would pass for the price of planning in turn.
        Result supplied = TotalsFirst.decompose(relief, state.solver())
                .solve(relief.model(), state.limits().build());
        state.absorb(supplied.summary());
        state.stoppedFor(supplied.stopReason());
        if (supplied.hasSolution()) {
            state.offer(relief.planOf(supplied));
        } else if (supplied.status() == Status.INFEASIBLE) {
            state.note("The centres cannot supply the evacuation that was planned first.");
        }
    }

    static void fixLike(Iterable<Variable> variables, Iterable<Variable> twins, Point values) {
        Iterator<Variable> twin = twins.iterator();
        variables.forEach(variable -> variable.fix(values.value(twin.next())));
    }
}
