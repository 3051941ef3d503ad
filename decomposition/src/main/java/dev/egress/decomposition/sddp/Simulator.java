package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link Policy} along paths. It decides the first stage once, for all of them; after an interrupted training it keeps that
 * training's last integer decision, or takes the best that a moment's search finds. It also keeps the decision that a training
 * {@linkplain Sddp.Builder#settlingShare settled on}. The policy must not be trained while it is open.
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
        this.first = policy.keptDecision();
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

    /**
     * Paths that may leave the chain, for a test out of sample. Each starts with {@link PathStep#of} the root, if there is
     * one. Their objectives are not discounted.
     */
    public List<Trajectory<S, D>> follow(List<List<PathStep<S>>> paths) {
        return trajectories(ScenarioTree.of(setup.program().chain(), paths));
    }

    /**
     * One value for each of so many sampled paths. Their mean estimates the policy's expected objective without bias, as that of
     * {@link #sample} does, but for a trained policy they vary far less, so {@link Estimate#of} them is narrower.
     *
     * <p>A value is the path's objective less a martingale control variate: at each step, the optimum under the cuts of the node that was
     * drawn, less the expectation of that over all successors. So each step solves all of its successors.
     */
    public List<Double> sampleWithControlVariate(int paths, Random random) {
        ScenarioTree<S> tree = ScenarioTree.sample(setup.program().chain(), paths, random);
        int sign = setup.program().sense().sign();
        return unlessHalted(() -> passes.controlledCosts(passes.forward(tree, firstStep(), false)).stream()
                .map(cost -> sign * cost)
                .toList());
    }

    private List<Trajectory<S, D>> trajectories(ScenarioTree<S> tree) {
        return unlessHalted(() -> walk(tree).trajectories(setup.program().sense()));
    }

    private <T> T unlessHalted(Supplier<T> simulation) {
        try {
            return simulation.get();
        } catch (Halt halt) {
            throw new SolverException(
                    "the simulation of '" + setup.program().name() + "' was stopped: " + halt.reason());
        }
    }

    Passes.Walk<S, D> walk(ScenarioTree<S> tree) {
        return passes.forward(tree, firstStep(), true);
    }

    private Passes.Step<D> firstStep() {
        if (first == null) {
            LowerBounds.establish(setup);
            MultiStageProgram<S, D> program = setup.program();
            try (FirstStage<S, D> root = new FirstStage<>(setup)) {
                StageProblem.Solved<S, D> solved = setup.policy().wasInterrupted() ? root.solveInHaste() : root.solve();
                if (!solved.isFeasible()) {
                    throw NoRecourseException.at(
                            program, 0, program.chain().origin().state(), program.initialState());
                }
                first = Passes.Step.of(solved, true);
            }
        }
        return first;
    }

    @Override
    public void close() {
        passes.close();
    }
}
