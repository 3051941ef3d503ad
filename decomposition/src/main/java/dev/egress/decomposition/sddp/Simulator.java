package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link Policy} along paths. It decides the first stage once, for all of them; after an interrupted training it keeps that
 * training's last integer decision, or takes the best that a moment's search finds. The policy must not be trained while it is open.
 *
 * <p>Its methods throw a {@link NoRecourseException} if a stage has no solution, and a {@link SolverException} if a limit stops them.
 */
public final class Simulator<S, D> implements AutoCloseable {
    private final StageProblem.Setup<S, D> setup;
    private final Passes<S, D> passes;
    private Passes.@Nullable Step<D> first;

    Simulator(Policy<S, D> policy, Solver solver, SolveTracker tracker, int threads, boolean feasibilityCuts) {
        this.setup = new StageProblem.Setup<>(policy, solver, Sddp.Selection.ON_DEMAND, tracker);
        this.passes = new Passes<>(setup, threads, feasibilityCuts);
        this.first = policy.interruptedAt();
    }

    /** Of the options it takes the threads, the cancellation and the time limit, which counts from now. */
    public static <S, D> Simulator<S, D> of(Policy<S, D> policy, Solver solver, SolveOptions options) {
        return new Simulator<>(
                policy,
                Sddp.withDuals(solver),
                Sddp.tracker(solver, policy.program().sense(), options),
                options.threads(),
                false);
    }

    /** Paths drawn from the chain. {@link Estimate#of} their objectives is the statistical bound. */
    public List<Trajectory<S, D>> sample(int paths, Random random) {
        return trajectories(ScenarioTree.sample(setup.program().chain(), paths, random));
    }

    /** All paths of a small chain, with their probabilities. */
    public List<Trajectory<S, D>> everyPath() {
        return trajectories(ScenarioTree.unroll(setup.program().chain()));
    }

    /** Paths that may leave the chain, for a test out of sample. Each starts with {@link PathStep#of} the root. */
    public List<Trajectory<S, D>> follow(List<List<PathStep<S>>> paths) {
        return trajectories(ScenarioTree.of(setup.program().chain(), paths));
    }

    private List<Trajectory<S, D>> trajectories(ScenarioTree<S> tree) {
        try {
            return walk(tree).trajectories(setup.program().sense());
        } catch (Halt halt) {
            throw new SolverException(
                    "the simulation of '" + setup.program().name() + "' was stopped: " + halt.reason());
        }
    }

    Passes.Walk<S, D> walk(ScenarioTree<S> tree) {
        if (first == null) {
            LowerBounds.establish(setup);
            MultiStageProgram<S, D> program = setup.program();
            try (FirstStage<S, D> root = new FirstStage<>(setup)) {
                StageProblem.Solved<S, D> solved = setup.policy().wasInterrupted() ? root.solveInHaste() : root.solve();
                if (!solved.isFeasible()) {
                    throw NoRecourseException.at(
                            program, 0, program.chain().root().state(), program.initialState());
                }
                first = Passes.Step.of(solved, true);
            }
        }
        return passes.forward(tree, first);
    }

    @Override
    public void close() {
        passes.close();
    }
}
