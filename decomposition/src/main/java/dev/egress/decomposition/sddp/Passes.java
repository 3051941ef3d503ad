package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Sense;
import dev.egress.modeling.StopReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The forward and backward passes. Both go stage by stage, and each node's solves are one job, so that the nodes run in parallel and the
 * outcome does not depend on the number of threads.
 */
final class Passes<S, D> implements AutoCloseable {
    private final StageProblem.Setup<S, D> setup;
    private final MultiStageProgram<S, D> program;
    private final boolean feasibilityCuts;
    private final Workers workers;
    private final Map<MarkovNode<S>, StageProblem<S, D>> problems = new ConcurrentHashMap<>();
    private @Nullable StateRanges<S, D> ranges;

    /** What a stage did on one history. {@code decision} is there if it was asked for. */
    record Step<D>(double[] outgoing, double cost, Optional<D> decision) {
        static <S, D> Step<D> of(StageProblem.Solved<S, D> solved, boolean reading) {
            return new Step<>(
                    solved.outgoing(),
                    solved.model().ownCost(solved.result()),
                    reading ? solved.model().decision(solved.result()) : Optional.empty());
        }
    }

    /** A policy's steps on the branches of a tree. With feasibility cuts, an infeasible branch has none, nor have those after it. */
    record Walk<S, D>(ScenarioTree<S> tree, Map<ScenarioTree.Branch<S>, Step<D>> steps) {
        boolean isComplete() {
            return steps.size() == tree.levels().stream().mapToInt(List::size).sum();
        }

        Step<D> at(ScenarioTree.Branch<S> branch) {
            return requireNonNull(steps.get(branch));
        }

        List<Trajectory<S, D>> trajectories(Sense sense) {
            return tree.trajectories(branch -> new Trajectory.Visit<>(
                    branch.seen.state(),
                    sense.sign() * at(branch).cost(),
                    at(branch).decision().orElseThrow()));
        }

        List<Double> objectives(Sense sense) {
            return tree.sums(branch -> sense.sign() * at(branch).cost());
        }
    }

    /** A state that a node handed over, the successors that had no solution for it, and the cost-to-go functions to cut there. */
    private record Trial<S>(
            MarkovNode<S> node,
            double[] state,
            List<MarkovNode<S>> failed,
            List<CostToGo<S>> costsToGo,
            Map<MarkovNode<S>, Cut> cuts) {}

    /** With {@code feasibilityCuts}, a stage without a solution leads to a feasibility cut, and otherwise to an exception. */
    Passes(StageProblem.Setup<S, D> setup, int threads, boolean feasibilityCuts) {
        this.feasibilityCuts = feasibilityCuts;
        this.setup = setup;
        this.program = setup.program();
        this.workers = new Workers(threads);
    }

    /** Follows the policy through the tree. It keeps the decisions if it is {@code reading}. */
    Walk<S, D> forward(ScenarioTree<S> tree, Step<D> first, boolean reading) {
        Walk<S, D> walk = new Walk<>(tree, new ConcurrentHashMap<>(Map.of(tree.root(), first)));
        for (List<ScenarioTree.Branch<S>> level :
                tree.levels().subList(1, tree.levels().size())) {
            Map<PathStep<S>, List<ScenarioTree.Branch<S>>> alike = level.stream()
                    .filter(branch -> walk.steps().containsKey(branch.parent))
                    .collect(Collectors.groupingBy(branch -> branch.seen, LinkedHashMap::new, Collectors.toList()));
            workers.forEach(List.copyOf(alike.values()), branches -> advance(walk, branches, reading));
        }
        return walk;
    }

    private void advance(Walk<S, D> walk, List<ScenarioTree.Branch<S>> alike, boolean reading) {
        ScenarioTree.Branch<S> any = alike.get(0);
        if (any.seen.node().isPresent()) {
            alike.forEach(branch -> step(walk, branch, problemOf(any.node()), reading));
        } else {
            try (StageProblem<S, D> offChain = new StageProblem<>(setup, any.stage, any.seen)) {
                alike.forEach(branch -> step(walk, branch, offChain, reading));
            }
        }
    }

    private void step(Walk<S, D> walk, ScenarioTree.Branch<S> branch, StageProblem<S, D> problem, boolean reading) {
        double[] incoming = walk.at(requireNonNull(branch.parent)).outgoing();
        StageProblem.Solved<S, D> solved = problem.decide(incoming);
        if (solved.isFeasible()) {
            walk.steps().put(branch, Step.of(solved, reading));
        } else if (!feasibilityCuts) {
            throw NoRecourseException.at(program, branch.stage, branch.seen.state(), incoming);
        }
    }

    /** Makes cuts at the walk's states, for their own nodes or, when sharing, for all nodes of their stages. Returns how many were new. */
    int backward(Walk<S, D> walk, boolean sharing, Sddp.IntegerCuts family) {
        int added = 0;
        for (int depth = walk.tree().levels().size() - 1; depth >= 0; depth--) {
            List<Trial<S>> trials = trials(walk, depth, sharing);
            Map<MarkovNode<S>, List<Trial<S>>> byNode = new LinkedHashMap<>();
            for (Trial<S> trial : trials) {
                trial.costsToGo().stream()
                        .flatMap(costToGo -> costToGo.successors().stream())
                        .distinct()
                        .forEach(next -> byNode.computeIfAbsent(next, key -> new ArrayList<>())
                                .add(trial));
            }
            workers.forEach(
                    List.copyOf(byNode.entrySet()),
                    job -> job.getValue().forEach(trial -> solveAt(job.getKey(), trial, family)));
            List<CostToGo<S>> targets = trials.stream()
                    .flatMap(trial -> trial.costsToGo().stream())
                    .distinct()
                    .toList();
            added += workers.map(targets, costToGo -> cutAtAll(costToGo, trials)).stream()
                    .mapToInt(Integer::intValue)
                    .sum();
        }
        return added;
    }

    private List<Trial<S>> trials(Walk<S, D> walk, int depth, boolean sharing) {
        List<ScenarioTree.Branch<S>> level = walk.tree().levels().get(depth);
        List<CostToGo<S>> all = program.chain().allNodes().stream()
                .filter(node -> node.stage() == level.get(0).stage && !node.isAbsorbing())
                .map(node -> requireNonNull(setup.policy().costToGoOf(node)))
                .distinct()
                .toList();
        return level.stream()
                .filter(branch -> !branch.node().isAbsorbing() && walk.steps().containsKey(branch))
                .map(branch -> new Trial<>(
                        branch.node(),
                        walk.at(branch).outgoing(),
                        branch.children.values().stream()
                                .filter(child -> !walk.steps().containsKey(child))
                                .map(ScenarioTree.Branch::node)
                                .toList(),
                        sharing ? all : List.of(requireNonNull(setup.policy().costToGoOf(branch.node()))),
                        new ConcurrentHashMap<>()))
                .toList();
    }

    /** A node that cannot follow the trial's own need have no solution there. */
    private void solveAt(MarkovNode<S> node, Trial<S> trial, Sddp.IntegerCuts family) {
        try {
            StageProblem<S, D> problem = problemOf(node);
            if (trial.node().stage() == MarkovNode.BEFORE_START) {
                trial.cuts().put(node, constantCut(problem.decide(trial.state()), trial.state().length));
                return;
            }
            StageProblem.Solved<S, D> solved = problem.solve(trial.state());
            if (!problem.isLinear() && (solved.isFeasible() || solved.isUnbounded())) {
                integerCut(solved, node, trial, family)
                        .ifPresent(cut -> trial.cuts().put(node, cut));
            } else if (solved.isFeasible() || feasibilityCuts) {
                trial.cuts().put(node, solved.cutAt(trial.state()));
            } else if (trial.node().successors().stream()
                    .anyMatch(next -> next.scenario().equals(node))) {
                throw NoRecourseException.at(program, node.stage(), node.state(), trial.state());
            }
        } catch (Halt halt) {
            if (halt.reason() != StopReason.NUMERICAL_TROUBLE) {
                throw halt;
            }
            setup.tracker()
                    .warn("some cuts were left out, because a stage's linear program could not be solved reliably");
        }
    }

    /** The initial state is the only one before a random start, so a first stage's value there is all that a cut must hold. */
    private Cut constantCut(StageProblem.Solved<S, D> solved, int states) {
        return new Cut(solved.isFeasible() ? solved.bound() : 1, new double[states], !solved.isFeasible());
    }

    /** Empty if not even the Lagrangian relaxation is bounded. */
    private Optional<Cut> integerCut(
            StageProblem.Solved<S, D> relaxed, MarkovNode<S> node, Trial<S> trial, Sddp.IntegerCuts family) {
        double[] state = trial.state();
        List<Domain> box = ranges().into(node.stage());
        if (trial.failed().contains(node)) {
            return Optional.of(IntegerFeasibilityCut.at(state, problemOf(node), box, setup)
                    .orElseThrow(() -> NoRecourseException.at(program, node.stage(), node.state(), state)));
        }
        Cut benders = relaxed.isUnbounded()
                ? new Cut(Double.NEGATIVE_INFINITY, new double[state.length], false)
                : relaxed.cutAt(state);
        var dual = new LagrangianDual<>(setup, problemOf(node), box, state);
        Cut cut =
                switch (family) {
                    case BENDERS -> benders;
                    case STRENGTHENED_BENDERS -> dual.strengthened(benders);
                    case LAGRANGIAN -> dual.lagrangian(benders);
                };
        return Double.isFinite(cut.at(state)) ? Optional.of(cut) : Optional.empty();
    }

    private synchronized StateRanges<S, D> ranges() {
        if (ranges == null) {
            ranges = StateRanges.declared(program);
        }
        return ranges;
    }

    /** Whether a pass has met a stage with integer variables, other than the root. */
    boolean metIntegers() {
        return problems.values().stream().anyMatch(problem -> !problem.isLinear());
    }

    /** Each path's cost in a complete walk, less the control variate of {@link Simulator#sampleWithControlVariate}. */
    List<Double> controlledCosts(Walk<S, D> walk) {
        var values = successorValues(walk);
        return walk.tree().sums(branch -> {
            Map<MarkovNode<S>, Double> next = requireNonNull(values.get(branch));
            double expected = branch.node().successors().stream()
                    .mapToDouble(successor -> successor.probability() * requireNonNull(next.get(successor.scenario())))
                    .sum();
            double drawn = branch.parent == null
                    ? 0
                    : requireNonNull(requireNonNull(values.get(branch.parent)).get(branch.node()));
            return walk.at(branch).cost() - drawn + branch.node().discount() * expected;
        });
    }

    /** For each branch of a complete walk, the optimum of each successor under its cuts, at the state that the branch hands over. */
    private Map<ScenarioTree.Branch<S>, Map<MarkovNode<S>, Double>> successorValues(Walk<S, D> walk) {
        Map<ScenarioTree.Branch<S>, Map<MarkovNode<S>, Double>> values = new HashMap<>();
        Map<MarkovNode<S>, List<ScenarioTree.Branch<S>>> byNode = new LinkedHashMap<>();
        walk.tree().levels().stream().flatMap(List::stream).forEach(branch -> {
            values.put(branch, new ConcurrentHashMap<>());
            branch.node()
                    .successors()
                    .forEach(next -> byNode.computeIfAbsent(next.scenario(), key -> new ArrayList<>())
                            .add(branch));
        });
        workers.forEach(List.copyOf(byNode.entrySet()), job -> {
            MarkovNode<S> node = job.getKey();
            for (ScenarioTree.Branch<S> branch : job.getValue()) {
                double[] incoming = walk.at(branch).outgoing();
                StageProblem.Solved<S, D> solved = problemOf(node).decide(incoming);
                if (!solved.isFeasible()) {
                    throw NoRecourseException.at(program, node.stage(), node.state(), incoming);
                }
                requireNonNull(values.get(branch)).put(node, solved.bound());
            }
        });
        return values;
    }

    private int cutAtAll(CostToGo<S> costToGo, List<Trial<S>> trials) {
        int added = 0;
        for (Trial<S> trial : trials) {
            added += trial.costsToGo().contains(costToGo) && cut(costToGo, trial) ? 1 : 0;
        }
        return added;
    }

    private boolean cut(CostToGo<S> costToGo, Trial<S> trial) {
        List<MarkovNode<S>> successors = costToGo.successors();
        List<Cut> tangents = successors.stream()
                .flatMap(next -> Stream.ofNullable(trial.cuts().get(next)))
                .toList();
        Optional<Cut> feasibility = tangents.stream()
                .filter(Cut::isFeasibilityCut)
                .max(Comparator.comparingDouble(cut -> cut.at(trial.state())));
        if (feasibility.isPresent()) {
            return costToGo.offer(feasibility.get(), trial.state());
        } else if (tangents.size() < successors.size()) {
            return false;
        }
        List<Double> costs =
                tangents.stream().map(tangent -> tangent.at(trial.state())).toList();
        Cut cut = Cut.mix(
                tangents,
                program.adjust(costToGo.node(), costs),
                costToGo.node().discount());
        return costToGo.offer(cut, trial.state());
    }

    private StageProblem<S, D> problemOf(MarkovNode<S> node) {
        return problems.computeIfAbsent(node, key -> new StageProblem<>(setup, node.stage(), PathStep.of(node)));
    }

    @Override
    public void close() {
        workers.close();
        problems.values().forEach(StageProblem::close);
    }
}
