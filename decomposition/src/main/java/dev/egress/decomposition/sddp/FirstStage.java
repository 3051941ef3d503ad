package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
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
    private boolean hasSmallTrees = true;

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

    /** Like {@link #solve}, but by our own search for as long as its trees are small. The result lasts until the next solve. */
    StageProblem.Solved<S, D> solveQuickly() {
        if (hasSmallTrees && canHoldIntegers()) {
            Optional<StageProblem.Solved<S, D>> found = searchSmallTree();
            if (found.isPresent()) {
                return found.get();
            }
            hasSmallTrees = false;
        }
        return solve();
    }

    private Optional<StageProblem.Solved<S, D>> searchSmallTree() {
        try {
            return BranchAndBound.search(declaredBox(), this::relaxWithin).flatMap(optimum -> {
                StageProblem.Solved<S, D> rounded = solveHolding(optimum.values());
                // Its bound is taken for that of the whole stage, so rounding must not have raised it.
                return rounded.isFeasible() && !CostToGo.exceeds(rounded.bound(), optimum.bound())
                        ? Optional.of(rounded)
                        : Optional.empty();
            });
        } catch (Halt halt) {
            if (halt.reason() != StopReason.NUMERICAL_TROUBLE) {
                throw halt;
            }
            return Optional.empty();
        }
    }

    private Optional<BranchAndBound.Relaxed> relaxWithin(List<Domain> box) {
        StageProblem.Solved<S, D> relaxed = solveWithin(box);
        setup.tracker().countNodes(1);
        return relaxed.isFeasible()
                ? Optional.of(new BranchAndBound.Relaxed(relaxed.bound(), integerValues(relaxed)))
                : Optional.empty();
    }

    StageProblem.Solved<S, D> solveRelaxed() {
        return solveWithin(declaredBox());
    }

    /** The best decision that has these {@link #integerValues}. Its bound holds for those values only. */
    StageProblem.Solved<S, D> solveHolding(List<Double> values) {
        return solveWithin(
                values.stream().map(value -> Domain.continuous(value, value)).toList());
    }

    List<Double> integerValues(StageProblem.Solved<S, D> solved) {
        // Adding zero makes the two zeros one.
        return integersOf(solved.model().model()).stream()
                .map(variable -> solved.result().value(variable) + 0.0)
                .toList();
    }

    private StageProblem.Solved<S, D> solveWithin(List<Domain> box) {
        return linear.solve(initial, model -> {
            List<Variable> integers = integersOf(model);
            IntStream.range(0, integers.size())
                    .forEach(at -> integers.get(at)
                            .setBounds(box.get(at).lower(), box.get(at).upper()));
        });
    }

    private List<Domain> declaredBox() {
        return integersOf(whole.model()).stream().map(Variable::domain).toList();
    }

    private static List<Variable> integersOf(Model model) {
        return model.variables().stream()
                .filter(variable -> variable.domain().isInteger())
                .toList();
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
