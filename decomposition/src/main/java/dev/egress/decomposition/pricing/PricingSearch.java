package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Tree;
import dev.egress.decomposition.internal.Workers;
import dev.egress.decomposition.pricing.NodeRelaxation.Node;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The tree of branch-and-price: at each node columns, cuts, heuristics and a branching. */
final class PricingSearch<P> {

    /** The share of a time limit that is kept for finding a solution among the root's columns. */
    private static final double RESERVE = 0.25;

    private static final double SHARE_FOR_IMPROVING = 0.2;
    private static final double LEAST_SECONDS = 0.5;

    /** After pricing stalls, the guide explores this many nodes alone, and twice as many after each further stall. */
    private static final int FIRST_PAUSE = 100;

    private final Formulation<P> formulation;
    private final Solver solver;
    private final SolveTracker tracker;
    private final RestrictedMaster<P> master;
    private final Pricing<P> pricing;
    private final ColumnGeneration<P> generation;
    private final Diving<P> diving;
    private final StrongBranching<P> strongBranching;
    private final Consumer<MasterSolution<P>> interpreter;
    private final Tree<Node<P>> tree;

    private final long startedAt = System.nanoTime();
    private long explored;
    private long nextPause = FIRST_PAUSE;
    private long pauseLeft;
    /** Whether pricing at the root left the guide behind, which is then of no further use. */
    private boolean outpacedGuide;

    private boolean lackedBranching;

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
        this.pricing = new Pricing<>(formulation, master, tracker, workers);
        this.generation = new ColumnGeneration<>(formulation, master, pricing, tracker);
        this.diving = new Diving<>(master, generation, tracker, this::offer);
        this.strongBranching =
                new StrongBranching<>(master, tracker, formulation.settings().strongCandidates());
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
                    master.activate(master.pool.intern(family, column));
                }
            }
            PricingSearch<P> search = new PricingSearch<>(formulation, solver, tracker, master, workers, interpreter);
            search.offerInitialColumns();
            boolean complete = Halt.unlessOverdue(
                    tracker,
                    () -> search.tree.search(
                            Node.root(),
                            node -> node.decisions().isEmpty() ? search.exploreRoot(node) : search.explore(node)));
            if (tracker.isClosed() || (complete && !search.pricing.audit.distrusts())) {
                return tracker.finish(StopReason.COMPLETED);
            } else if (search.lackedBranching) {
                tracker.warn("no branching rule splits a solution that is left, so the gap stays open");
            }
            return tracker.finish(StopReason.OTHER_LIMIT);
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
    }

    static void refuseWhatCannotBeDone(Model master, Solver solver, SolveOptions options) {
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
            pricing.reserve(RESERVE * seconds);
            try {
                return explore(root);
            } catch (Halt halt) {
                if (halt.reason() != StopReason.TIME_LIMIT || tracker.stop().isPresent()) {
                    throw halt;
                }
                master.enter(List.of(), null);
                solveRestrictedMaster();
            } finally {
                pricing.reserve(0);
            }
        }
        return explore(root);
    }

    private List<Tree.Child<Node<P>>> explore(Node<P> node) {
        Guide.Estimate<P> estimate = (outpacedGuide ? Guide.<P>none() : formulation.guide()).at(node.decisions());
        tree.raise(estimate.bound());
        if (tree.isPruned()) {
            return List.of();
        } else if (estimate.children().isEmpty()) {
            return price(node, estimate, Patience.endless());
        } else if (pauseLeft == 0) {
            try {
                List<Tree.Child<Node<P>>> children =
                        price(node, estimate, new Patience(formulation.guide().patience(), estimate.bound()));
                nextPause = FIRST_PAUSE;
                return children;
            } catch (Patience.Stalled stalled) {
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
        return children(node, estimate.children().get().get());
    }

    private void pausePricing() {
        tracker.emulated("pricing, at nodes where it stalled or was paused, by the compact model's relaxation");
        pauseLeft = nextPause;
        nextPause *= 2;
    }

    private List<Tree.Child<Node<P>>> price(Node<P> node, Guide.Estimate<P> estimate, Patience patience) {
        explored++;
        NodeRelaxation<P> relaxation = new NodeRelaxation<>(node, formulation, master, tracker);
        node.enter(master);
        Optional<Result> optimum = generation.solve(this::raise, estimate.duals(), patience);
        if (explored == 1) {
            outpacedGuide = generation
                    .bestRound()
                    .filter(round -> Patience.isBetter(round.bound(), estimate.bound()))
                    .isPresent();
        }
        // Fixing by reduced cost needs a solution, and makes every later round of pricing cheaper.
        if (explored == 1
                && optimum.isPresent()
                && !formulation.fixings().isEmpty()
                && formulation.settings().diving()) {
            diving.dive(optimum.get());
            optimum = solveAgain(relaxation);
        }
        while (optimum.isPresent()) {
            Result result = optimum.get();
            MasterSolution<P> solution = master.solution(result);
            offer(solution);
            if (tree.isPruned()) {
                break;
            }
            generation.bestRound().ifPresent(round -> relaxation.fix(pricing, round));
            relaxation.adopt(result);
            if (!relaxation.cut(solution, result.objective())) {
                return branch(relaxation, result, solution);
            }
            optimum = solveAgain(relaxation);
        }
        return List.of();
    }

    private Optional<Result> solveAgain(NodeRelaxation<P> relaxation) {
        relaxation.asNode().enter(master);
        return generation.solve(this::raise, Map.of(), Patience.endless());
    }

    private void raise(double bound) {
        if (pricing.audit.distrusts()) {
            tree.withholdBound();
        }
        tree.raise(bound);
    }

    private List<Tree.Child<Node<P>>> branch(NodeRelaxation<P> relaxation, Result optimum, MasterSolution<P> solution) {
        // Dives get rarer as the tree grows.
        if (formulation.settings().diving() && Long.bitCount(explored) == 1) {
            diving.dive(optimum);
            // The dive has taken columns out and put them back, which the basis does not survive.
            relaxation.asNode().enter(master);
            relaxation.adopt(master.solve());
        }
        Node<P> node = relaxation.asNode();
        if (formulation.settings().restrictedMaster() && explored == 1 && !tree.isPruned()) {
            node.enter(master);
            solveRestrictedMaster();
        }
        if (tree.isPruned()) {
            return List.of();
        }
        List<BranchingRule.Branching<P>> candidates = candidates(solution);
        lackedBranching |= candidates.isEmpty();
        return children(
                node,
                strongBranching.choose(
                        candidates,
                        optimum.objective(),
                        decision -> node.child(decision).enter(master)));
    }

    private List<Tree.Child<Node<P>>> children(Node<P> node, List<Decision<P>> decisions) {
        return decisions.stream()
                .map(decision -> new Tree.Child<>(node.child(decision), Double.NEGATIVE_INFINITY))
                .toList();
    }

    private void offer(MasterSolution<P> solution) {
        if (ownIntegers(solution).isEmpty()) {
            interpreter.accept(solution);
        }
    }

    /**
     * Gets as long as the root has taken, so that it can at most double the time. With an incumbent it gets less, and nothing after
     * a root so quick that the tree will be done before the backend has begun.
     */
    private void solveRestrictedMaster() {
        double spent = (System.nanoTime() - startedAt) / 1e9;
        double seconds = Double.isFinite(tracker.best()) ? SHARE_FOR_IMPROVING * spent : Math.max(LEAST_SECONDS, spent);
        if (seconds >= LEAST_SECONDS && solver.capabilities().contains(Capability.INTEGER_VARIABLES)) {
            SolveOptions.Builder limits = tracker.remaining();
            master.solveWhole(
                            solver,
                            limits.timeLimit(Math.min(limits.build().timeLimit(), seconds))
                                    .build())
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
}
