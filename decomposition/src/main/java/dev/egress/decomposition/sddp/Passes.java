package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Sense;
import dev.egress.modeling.StopReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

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

    /** What a stage did on one history. {@code decision} is there if it was asked for. */
    record Step<D>(double[] outgoing, double cost, Optional<D> decision) {
        static <S, D> Step<D> of(StageProblem.Solved<S, D> solved, boolean reading) {
            return new Step<>(
                    solved.outgoing(),
                    solved.model().ownCost(solved.result()),
                    reading ? Optional.of(solved.model().decision(solved.result())) : Optional.empty());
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
            return tree
                    .trajectories(branch -> new Trajectory.Visit<>(
                            branch.seen.state(), sense.sign() * at(branch).cost(), at(branch)))
                    .stream()
                    .map(Trajectory::objective)
                    .toList();
        }
    }

    /** A state that a node handed over, and the cost-to-go functions that are to get a cut there. */
    private record Trial<S>(
            MarkovNode<S> node, double[] state, List<CostToGo<S>> costsToGo, Map<MarkovNode<S>, Cut> cuts) {}

    /** With {@code feasibilityCuts}, a stage without a solution leads to a feasibility cut, and otherwise to an exception. */
    Passes(StageProblem.Setup<S, D> setup, int threads, boolean feasibilityCuts) {
        this.feasibilityCuts = feasibilityCuts;
        this.setup = setup;
        this.program = setup.program();
        this.workers = new Workers(threads);
    }

    /** Follows the policy through the tree. It reads the decisions if the first step has one. */
    Walk<S, D> forward(ScenarioTree<S> tree, Step<D> first) {
        Walk<S, D> walk = new Walk<>(tree, new ConcurrentHashMap<>(Map.of(tree.root(), first)));
        for (List<ScenarioTree.Branch<S>> level :
                tree.levels().subList(1, tree.levels().size())) {
            Map<PathStep<S>, List<ScenarioTree.Branch<S>>> alike = level.stream()
                    .filter(branch -> walk.steps().containsKey(branch.parent))
                    .collect(Collectors.groupingBy(branch -> branch.seen, LinkedHashMap::new, Collectors.toList()));
            workers.forEach(
                    List.copyOf(alike.values()),
                    branches -> advance(walk, branches, first.decision().isPresent()));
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
        StageProblem.Solved<S, D> solved = problem.solve(incoming);
        if (solved.isFeasible()) {
            walk.steps().put(branch, Step.of(solved, reading));
        } else if (!feasibilityCuts) {
            throw NoRecourseException.at(program, branch.stage, branch.seen.state(), incoming);
        }
    }

    /** Makes cuts at the walk's states, for their own nodes or, when sharing, for all nodes of their stages. Returns how many were new. */
    int backward(Walk<S, D> walk, boolean sharing) {
        int added = 0;
        for (int stage = walk.tree().levels().size() - 2; stage >= 0; stage--) {
            List<Trial<S>> trials = trials(walk, stage, sharing);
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
                    job -> job.getValue().forEach(trial -> solveAt(job.getKey(), trial)));
            for (Trial<S> trial : trials) {
                for (CostToGo<S> costToGo : trial.costsToGo()) {
                    added += cut(costToGo, trial) ? 1 : 0;
                }
            }
        }
        return added;
    }

    private List<Trial<S>> trials(Walk<S, D> walk, int stage, boolean sharing) {
        List<CostToGo<S>> all = setup.policy().costsToGo().stream()
                .filter(costToGo -> costToGo.node().stage() == stage)
                .toList();
        return walk.tree().levels().get(stage).stream()
                .filter(branch -> !branch.node().isAbsorbing() && walk.steps().containsKey(branch))
                .map(branch -> new Trial<>(
                        branch.node(),
                        walk.at(branch).outgoing(),
                        sharing ? all : List.of(requireNonNull(setup.policy().costToGoOf(branch.node()))),
                        new ConcurrentHashMap<>()))
                .toList();
    }

    /** A node that cannot follow the trial's own need have no solution there. */
    private void solveAt(MarkovNode<S> node, Trial<S> trial) {
        try {
            StageProblem.Solved<S, D> solved = problemOf(node).solve(trial.state());
            if (solved.isFeasible() || feasibilityCuts) {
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

    private boolean cut(CostToGo<S> costToGo, Trial<S> trial) {
        List<MarkovNode<S>> successors = costToGo.successors();
        if (!trial.cuts().keySet().containsAll(successors)) {
            return false;
        }
        List<Cut> tangents = successors.stream()
                .map(next -> requireNonNull(trial.cuts().get(next)))
                .toList();
        Optional<Cut> feasibility = tangents.stream()
                .filter(Cut::isFeasibilityCut)
                .max(Comparator.comparingDouble(cut -> cut.at(trial.state())));
        if (feasibility.isPresent()) {
            return costToGo.offer(feasibility.get(), trial.state());
        }
        double[] costs = tangents.stream()
                .mapToDouble(tangent -> tangent.at(trial.state()))
                .toArray();
        Cut cut = Cut.mix(tangents, program.risk().adjusted(CostToGo.chances(costToGo.node()), costs));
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
