package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The root of the chain, which is decided once for all paths. */
final class FirstStage<S, D> implements AutoCloseable {
    private static final double HASTY_SECONDS = 0.3;

    private final StageProblem.Setup<S, D> setup;
    private final PathStep<S> root;
    private final int stage;
    private final double[] initial;
    private final StageProblem<S, D> linear;
    private final StageModel<S, D> whole;

    FirstStage(StageProblem.Setup<S, D> setup) {
        this.setup = setup;
        this.root = PathStep.of(setup.program().chain().origin());
        this.stage = setup.program().chain().origin().stage();
        this.initial = setup.program().initialState();
        this.whole = withoutCuts();
        this.linear = new StageProblem<>(setup, stage, root);
    }

    private StageModel<S, D> withoutCuts() {
        StageModel<S, D> model = new StageModel<>(
                setup.policy(), stage, root.state(), setup.policy().costToGoOf(root.guide()));
        model.receive(initial);
        return model;
    }

    private List<Cut> cuts() {
        CostToGo<S> costToGo = setup.policy().costToGoOf(root.guide());
        return costToGo == null ? List.of() : costToGo.cuts();
    }

    boolean isLinear() {
        return whole.isLinear();
    }

    /** Whether fixing the integer variables leaves a linear program. */
    boolean canHoldIntegers() {
        return !isLinear()
                && !whole.model().hasLazyConstraints()
                && whole.model().program().structures().isEmpty();
    }

    /** The optimum under all cuts. */
    StageProblem.Solved<S, D> solve() {
        if (isLinear()) {
            return linear.solve(initial);
        }
        cuts().forEach(whole::add);
        return new StageProblem.Solved<>(whole, solveMixedInteger(whole));
    }

    /** The best decision that a moment's search finds, or else the optimum. */
    StageProblem.Solved<S, D> solveInHaste() {
        if (!isLinear()) {
            cuts().forEach(whole::add);
            Result found = setup.solver()
                    .solve(
                            whole.model(),
                            setup.tracker().remaining().timeLimit(HASTY_SECONDS).build());
            if (found.hasSolution()) {
                return new StageProblem.Solved<>(whole, found);
            }
        }
        return solve();
    }

    /** It must come before any {@link #solveHolding}. */
    StageProblem.Solved<S, D> solveRelaxed() {
        return linear.solve(initial);
    }

    /** The best decision that has the integer values of an earlier one. Its bound holds for those values only. */
    StageProblem.Solved<S, D> solveHolding(StageProblem.Solved<S, D> earlier) {
        List<Variable> decided = earlier.model().model().variables();
        return linear.solve(initial, model -> {
            List<Variable> own = model.variables();
            IntStream.range(0, own.size())
                    .filter(at -> own.get(at).domain().isInteger())
                    .forEach(at -> own.get(at).fix(earlier.result().value(decided.get(at))));
        });
    }

    /** Searches one tree, in which each candidate's outgoing state is handed over for new cuts. */
    StageProblem.Solved<S, D> searchLazily(Consumer<double[]> atCandidate) {
        StageModel<S, D> model = withoutCuts();
        cuts().forEach(model::add);
        List<Variable> variables = model.model().variables();
        // A solver may ask again about a solution that it has kept, and must get the same answer.
        Set<List<Double>> accepted = new HashSet<>();
        model.model().lazyConstraints(point -> {
            List<Double> values = variables.stream().map(point::value).toList();
            if (accepted.contains(values)) {
                return List.of();
            }
            if (!cutsOff(model, point)) {
                atCandidate.accept(model.outgoing(point));
            }
            if (!cutsOff(model, point)) {
                accepted.add(values);
                return List.of();
            }
            return List.of(model.relationOf(model.broken(cuts(), point).get(0)));
        });
        return new StageProblem.Solved<>(model, solveMixedInteger(model));
    }

    private boolean cutsOff(StageModel<S, D> model, Point point) {
        return !model.broken(cuts(), point).isEmpty();
    }

    private Result solveMixedInteger(StageModel<S, D> model) {
        SolveTracker tracker = setup.tracker();
        Halt.ifStopped(tracker);
        Result result = tracker.absorb(setup.solver()
                .solve(
                        model.model(),
                        tracker.remaining().gap(Tolerances.GAP / 10).build()));
        tracker.countNodes(result.summary().nodes());
        result.summary().warnings().forEach(tracker::warn);
        if (result.status() == Status.UNBOUNDED) {
            throw StageProblem.unbounded(setup.program().place(stage, root.state()));
        }
        return Halt.unlessConclusive(result);
    }

    @Override
    public void close() {
        linear.close();
    }
}
