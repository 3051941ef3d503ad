package dev.egress.models.relief;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.Scoreboard;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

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
            implements Judged {}

    static List<Method<ReliefNetwork, ReliefPlan>> all() {
        return List.of(
                method(
                        "totals",
                        "Benders with each centre's stock and outflow, and the number of people moved, in the master",
                        new Plain(0),
                        (books, options) -> totalsFirst(books)),
                method(
                                "mip",
                                "the model of Yin, Wang, Chu and Wang with its repairs, solved directly",
                                new Plain(0),
                                (books, options) -> books.solve(
                                        ReliefModel.of(books.network()),
                                        books.board().solver(),
                                        Map.of()))
                        .exporting(network -> ReliefModel.of(network).model()),
                method(
                        "bbc",
                        "their branch-and-Benders-cut",
                        new BbcOptions(true, 0.9, true, true, 0),
                        ReliefMethods::branchAndBendersCut),
                method(
                        "sequential",
                        "the best evacuation first, and then the supplies for it",
                        new Plain(0),
                        (books, options) -> sequential(books)));
    }

    private static <O extends Record & Judged> Method<ReliefNetwork, ReliefPlan> method(
            String name, String description, O defaults, BiConsumer<Books, O> search) {
        return Method.of(name, description, defaults, (network, options, solver, limits) -> {
            if (options.outOfSample() < 0 || options.outOfSample() > MOST_TRIALS) {
                throw new InputException(
                        "outOfSample must be from 0 to " + MOST_TRIALS + ", not " + options.outOfSample());
            }
            Books books = new Books(network, solver, limits);
            books.board().search(() -> search.accept(books, options));
            if (books.isRefuted()) {
                return books.board().infeasible(Shortages.explain(books));
            }
            // The time limit is the search's. The trials that follow only heed a cancellation.
            SolveOptions unhurried = books.board()
                    .tracker()
                    .remaining()
                    .timeLimit(Double.POSITIVE_INFINITY)
                    .build();
            Answer<ReliefPlan> found = books.board().answer(plan -> plan);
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

    private static void totalsFirst(Books books) {
        Solver solver = books.board().solver();
        ReliefModel relief = ReliefModel.of(books.network());
        GreedyStart greedy = new GreedyStart(books.network(), books.perPerson().orElse(Map.of()));
        books.offerBest(relief, greedy.centres(), greedy.shelters());
        books.solve(
                relief.withTotalsFirst(),
                Benders.builder(solver)
                        .search(Benders.Search.ITERATIVE)
                        .firstMasterGap(0.02)
                        .build(),
                Map.of());
    }

    private static void branchAndBendersCut(Books books, BbcOptions options) {
        ReliefModel relief = ReliefModel.of(books.network());
        Benders.Builder benders = Benders.builder(books.board().solver())
                .search(Benders.Search.ONE_TREE)
                .stabilisation(options.inOut() ? Benders.Stabilisation.IN_OUT : Benders.Stabilisation.NONE)
                .innerWeight(options.phi());
        Map<Variable, Double> start = Map.of();
        if (options.initialCuts() || options.greedyStart()) {
            GreedyStart greedy =
                    new GreedyStart(books.network(), books.perPerson().orElse(Map.of()));
            start = options.greedyStart() ? relief.valuesIn(greedy.centres(), greedy.shelters()) : start;
            if (options.initialCuts()) {
                benders.initialCutsAt(relief.valuesIn(
                        greedy.centres(),
                        relief.evacuation().newShelters().stream()
                                .map(shelter -> new ReliefPlan.Opening(shelter, 0))
                                .toList()));
            }
        }
        books.solve(relief, benders.build(), start);
    }

    /** Section 5.4. Each stage gets half of the time, and proves nothing of the whole. */
    private static void sequential(Books books) {
        Scoreboard<ReliefPlan> board = books.board();
        Model first = new Model("evacuation alone");
        Evacuation alone = new Evacuation(first, books.network());
        first.minimize(alone.cost());
        SolveOptions.Builder limits = board.limits();
        Result evacuated = board.solver()
                .solve(first, limits.timeLimit(limits.build().timeLimit() / 2).build());
        board.absorb(evacuated.summary());
        board.stoppedFor(evacuated.stopReason());
        if (evacuated.status() == Status.INFEASIBLE) {
            books.refute();
        }
        if (!evacuated.hasSolution()) {
            return;
        }
        ReliefModel relief = ReliefModel.of(books.network());
        fixLike(relief.evacuation().opens(), alone.opens(), evacuated);
        fixLike(relief.evacuation().moved(), alone.moved(), evacuated);
        Result supplied = board.solver().solve(relief.model(), board.limits().build());
        board.absorb(supplied.summary());
        if (supplied.hasSolution()) {
            books.offer(relief.plan(supplied));
        } else if (supplied.status() == Status.INFEASIBLE) {
            board.note("The centres cannot supply the evacuation that was planned first.");
        }
    }

    private static void fixLike(Iterable<Variable> variables, Iterable<Variable> twins, Point values) {
        Iterator<Variable> twin = twins.iterator();
        variables.forEach(variable -> variable.fix(values.value(twin.next())));
    }
}
