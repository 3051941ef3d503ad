package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Tree;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Basis;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tree of branch-and-price: at each node columns, cuts, heuristics and a branching. */
final class PricingSearch<P> {
    private static final int CUT_ROUNDS = 20;

    /** The share of a time limit that is kept for finding a solution among the root's columns. */
    private static final double RESERVE = 0.25;

    /** After pricing stalls, the guide explores this many nodes alone, and twice as many after each further stall. */
    private static final int FIRST_PAUSE = 100;

    private final Formulation<P> formulation;
    private final Solver solver;
    private final SolveTracker tracker;
    private final RestrictedMaster<P> master;
    private final ColumnGeneration<P> generation;
    private final Consumer<MasterSolution<P>> interpreter;
    private final Tree<Node<P>> tree;
    private final List<Decision<P>> cuts = new ArrayList<>();
    private final long startedAt = System.nanoTime();
    private long explored;
    private long nextPause = FIRST_PAUSE;
    private long pauseLeft;

    private record Node<P>(
            List<Decision<P>> decisions, @Nullable Basis basis) {}

    private PricingSearch(
            Formulation<P> formulation,
            Solver solver,
            SolveTracker tracker,
            RestrictedMaster<P> master,
            Workers workers,
            Consumer<MasterSolution<P>> interpreter) {
        this.formulation = formulation;
        this.solver = solver;
        this.tracker = tracker;
        this.master = master;
        this.generation = new ColumnGeneration<>(formulation, master, tracker, workers);
        this.interpreter = interpreter;
        this.tree = new Tree<>(tracker, Tree.DEFAULT_OPEN_NODES / 10);
    }

    /** {@code interpreter} offers the tracker whatever solution a solution of the relaxation amounts to. */
    static <P> Result run(
            Formulation<P> formulation,
            Solver solver,
            SolveOptions options,
            SolveTracker tracker,
            Consumer<MasterSolution<P>> interpreter) {
        refuseWhatCannotBeDone(formulation.master(), solver, options);
        try (Workers workers = new Workers(options.threads());
                RestrictedMaster<P> master = new RestrictedMaster<>(formulation, solver, tracker)) {
            for (int family = 0; family < formulation.families().size(); family++) {
                for (Column<P> column : formulation.families().get(family).initial()) {
                    master.activate(master.intern(family, column));
                }
            }
            PricingSearch<P> search = new PricingSearch<>(formulation, solver, tracker, master, workers, interpreter);
            search.offerInitialColumns();
            if (Halt.unlessOverdue(
                    tracker,
                    () -> search.tree.search(
                            new Node<>(List.of(), null),
                            node -> node.decisions().isEmpty() ? search.exploreRoot(node) : search.explore(node)))) {
                return tracker.finish(StopReason.COMPLETED);
            }
            tracker.warn("no branching rule splits a solution that is left, so the gap stays open");
            return tracker.finish(StopReason.OTHER_LIMIT);
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
    }

    private static void refuseWhatCannotBeDone(Model master, Solver solver, SolveOptions options) {
        if (!solver.capabilities().contains(Capability.DUALS)) {
            throw new UnsupportedFeatureException(
                    "branch-and-price needs duals, which " + solver.name() + " does not give");
        } else if (!master.program().structures().isEmpty() || master.hasLazyConstraints()) {
            throw new UnsupportedFeatureException(
                    "the master '" + master.name() + "' may have linear constraints only, and no lazy ones");
        } else if (!options.nativeOptions().isEmpty() || options.verbose()) {
            throw new UnsupportedFeatureException(
                    "branch-and-price has its own search, so it takes no native options and has no backend log");
        }
    }

    private void offerInitialColumns() {
        Result result = master.solve();
        if (result.hasSolution()) {
            offer(master.solution(result));
        }
    }

    /** If the root threatens to take all the time, its columns so far are searched for a solution before it goes on. */
    private List<Tree.Child<Node<P>>> exploreRoot(Node<P> root) {
        double seconds = tracker.remaining().build().timeLimit();
        if (formulation.settings().restrictedMaster() && Double.isFinite(seconds)) {
            generation.reserve(RESERVE * seconds);
            try {
                return explore(root);
            } catch (Halt halt) {
                if (halt.reason() != StopReason.TIME_LIMIT || tracker.stop().isPresent()) {
                    throw halt;
                }
                enter(root.decisions(), null);
                solveRestrictedMaster();
            } finally {
                generation.reserve(0);
            }
        }
        return explore(root);
    }

    private List<Tree.Child<Node<P>>> explore(Node<P> node) {
        Guide.Estimate<P> estimate = formulation.guide().at(node.decisions());
        tree.raise(estimate.bound());
        if (tree.isPruned()) {
            return List.of();
        } else if (estimate.children().isEmpty()) {
            return price(node, estimate.duals(), Integer.MAX_VALUE);
        } else if (pauseLeft == 0) {
            try {
                List<Tree.Child<Node<P>>> children =
                        price(node, estimate.duals(), formulation.guide().patience());
                nextPause = FIRST_PAUSE;
                return children;
            } catch (ColumnGeneration.Stalled stalled) {
                pausePricing();
            } catch (Halt halt) {
                // Nearly equal columns, which make pricing stall, can also be too much for the backend.
                if (halt.reason() != StopReason.NUMERICAL_TROUBLE
                        || formulation.guide().patience() == Integer.MAX_VALUE) {
                    throw halt;
                }
                pausePricing();
            }
        }
        pauseLeft--;
        return children(node, estimate.children().get().get(), node.basis());
    }

    private void pausePricing() {
        tracker.emulated("pricing, at nodes where it stalled or was paused, by the compact model's relaxation");
        pauseLeft = nextPause;
        nextPause *= 2;
    }

    private List<Tree.Child<Node<P>>> price(Node<P> node, Map<Constraint, Double> guess, int patience) {
        explored++;
        enter(node.decisions(), node.basis());
        Optional<Result> relaxation = generation.solve(tree::raise, guess, patience);
        for (int round = 0;
                round < CUT_ROUNDS && relaxation.isPresent() && addCuts(master.solution(relaxation.get()));
                round++) {
            relaxation = generation.solve(tree::raise, Map.of(), patience);
        }
        if (relaxation.isEmpty()) {
            return List.of();
        }
        Result result = relaxation.get();
        MasterSolution<P> solution = master.solution(result);
        offer(solution);
        Basis basis =
                result.hasBasis() && solver.capabilities().contains(Capability.START_BASIS) ? result.basis() : null;
        // Dives get rarer as the tree grows.
        if (formulation.settings().diving() && Long.bitCount(explored) == 1 && !tree.isPruned()) {
            master.withSoftRows(missesRows -> dive(result, missesRows));
            enter(node.decisions(), basis);
        }
        if (formulation.settings().restrictedMaster() && explored == 1 && !tree.isPruned()) {
            solveRestrictedMaster();
        }
        if (tree.isPruned()) {
            return List.of();
        }
        return children(node, choose(candidates(solution), node, basis, result.objective()), basis);
    }

    private List<Tree.Child<Node<P>>> children(Node<P> node, List<Decision<P>> decisions, @Nullable Basis basis) {
        return decisions.stream()
                .map(decision ->
                        new Tree.Child<>(new Node<>(with(node.decisions(), decision), basis), Double.NEGATIVE_INFINITY))
                .toList();
    }

    private void enter(List<Decision<P>> decisions, @Nullable Basis basis) {
        master.enter(Stream.concat(cuts.stream(), decisions.stream()).toList(), basis);
    }

    private static <P> List<Decision<P>> with(List<Decision<P>> decisions, Decision<P> another) {
        return Stream.concat(decisions.stream(), Stream.of(another)).toList();
    }

    private void offer(MasterSolution<P> solution) {
        if (ownIntegers(solution).isEmpty()) {
            interpreter.accept(solution);
        }
    }

    private boolean addCuts(MasterSolution<P> solution) {
        List<Decision.Row<P>> violated = formulation.separators().stream()
                .flatMap(separator -> separator.apply(solution).stream())
                .filter(cut -> {
                    double activity = solution.columns().stream()
                            .mapToDouble(use ->
                                    use.value() * cut.coefficient(use.column().content()))
                            .sum();
                    return Math.max(cut.lower() - activity, activity - cut.upper()) > 100 * Tolerances.FEASIBILITY;
                })
                .toList();
        cuts.addAll(violated);
        violated.forEach(master::addRow);
        return !violated.isEmpty();
    }

    /** Keeps the whole part of every column, rounds up the one nearest to its next whole value, and prices again. */
    private void dive(Result start, Predicate<Result> missesRows) {
        Optional<Result> current = Optional.of(start);
        while (current.isPresent()) {
            Result result = current.get();
            offer(master.solution(result));
            ToDoubleFunction<RestrictedMaster.Entry<P>> value = entry -> master.value(entry, result);
            Optional<RestrictedMaster.Entry<P>> nearest = master.activeColumns().stream()
                    .filter(entry -> MasterSolution.fraction(value.applyAsDouble(entry)) > 0)
                    .max(Comparator.comparingDouble(entry -> value.applyAsDouble(entry) % 1));
            if (nearest.isEmpty() || tree.isPruned()) {
                return;
            }
            master.activeColumns().stream()
                    .filter(entry -> value.applyAsDouble(entry) > 1 - Tolerances.INTEGRALITY)
                    .forEach(entry -> master.requireAtLeast(
                            entry, Math.floor(value.applyAsDouble(entry) + Tolerances.INTEGRALITY)));
            master.requireAtLeast(nearest.get(), Math.ceil(value.applyAsDouble(nearest.get())));
            current = generation.solve(bound -> {}, Map.of(), Integer.MAX_VALUE).filter(missesRows.negate());
        }
    }

    /** Gets as long as the root has taken, so that it can at most double the time. */
    private void solveRestrictedMaster() {
        if (solver.capabilities().contains(Capability.INTEGER_VARIABLES)) {
            double seconds = Math.min(
                    tracker.remaining().build().timeLimit(), Math.max(0.5, (System.nanoTime() - startedAt) / 1e9));
            master.solveWhole(solver, tracker.remaining().timeLimit(seconds).build())
                    .ifPresent(this::offer);
        }
    }

    private List<BranchingRule.Branching<P>> candidates(MasterSolution<P> solution) {
        return Stream.<BranchingRule<P>>concat(Stream.of(this::ownIntegers), formulation.rules().stream())
                .map(rule -> rule.candidates(solution))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<BranchingRule.Branching<P>> ownIntegers(MasterSolution<P> solution) {
        return formulation.master().variables().stream()
                .filter(variable -> variable.domain().isInteger()
                        && MasterSolution.fraction(solution.point().value(variable)) > 0)
                .sorted(Comparator.comparingDouble(
                        variable -> -MasterSolution.fraction(solution.point().value(variable))))
                .map(variable -> new BranchingRule.Branching<P>(List.of(
                        new Decision.Range<>(
                                variable, Math.ceil(solution.point().value(variable)), Double.POSITIVE_INFINITY),
                        new Decision.Range<>(
                                variable,
                                Double.NEGATIVE_INFINITY,
                                Math.floor(solution.point().value(variable))))))
                .toList();
    }

    /** Strong branching: the candidate whose children's restricted optima rise most, by the product of the rises. */
    private List<Decision<P>> choose(
            List<BranchingRule.Branching<P>> candidates, Node<P> node, @Nullable Basis basis, double objective) {
        List<BranchingRule.Branching<P>> tried = candidates.subList(
                0, Math.min(candidates.size(), formulation.settings().strongCandidates()));
        double most = Math.min(tracker.best() - objective, Math.max(1, Math.abs(objective)));
        List<Decision<P>> chosen = List.of();
        double bestScore = Double.NEGATIVE_INFINITY;
        for (BranchingRule.Branching<P> candidate : tried) {
            double score = 0;
            for (Decision<P> decision : tried.size() == 1 ? List.<Decision<P>>of() : candidate.children()) {
                enter(with(node.decisions(), decision), basis);
                score += Math.log(Math.max(1e-6, Math.min(most, master.solve().bound() - objective)))
                        / candidate.children().size();
            }
            if (score > bestScore) {
                bestScore = score;
                chosen = candidate.children();
            }
        }
        return chosen;
    }
}
