package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A stage in one state, kept in a solver between its solves. */
final class StageProblem<S, D> implements AutoCloseable {
    private static final int CUTS_PER_ROUND = 4;

    /** A cut that has not been binding for so many solves may leave the model. */
    private static final int MOST_IDLE = 30;

    private static final int SPARE_ROWS = 40;

    private final Setup<S, D> setup;
    private final int stage;
    private final S state;
    private final @Nullable CostToGo<S> costToGo;
    private final Map<Cut, Long> lastBinding = new HashMap<>();
    private final boolean linear;
    private StageModel<S, D> current;
    private Session session;
    private long solves;
    private int rowLimit = SPARE_ROWS;

    /** What the stages of one training or simulation have in common. */
    record Setup<S, D>(Policy<S, D> policy, Solver solver, Sddp.Selection selection, SolveTracker tracker) {
        MultiStageProgram<S, D> program() {
            return policy.program();
        }
    }

    /** An optimum of a stage under the cuts on its cost-to-go, or the finding that it has no solution. */
    record Solved<S, D>(StageModel<S, D> model, Result result) {
        boolean isFeasible() {
            return result.hasSolution() && !isUnbounded();
        }

        /** Only the relaxation of a stage that is not linear can be, since it leaves out such conditions as a maximum. */
        boolean isUnbounded() {
            return result.status() == Status.UNBOUNDED;
        }

        double[] outgoing() {
            return model.outgoing(result);
        }

        double bound() {
            return model.bound(result);
        }

        /** An optimality cut, or without a solution a feasibility cut. */
        Cut cutAt(double[] incoming) {
            if (!isFeasible()) {
                if (!result.hasFarkasRay()) {
                    throw new Halt(StopReason.NUMERICAL_TROUBLE);
                }
                return model.feasibilityCutFrom(result);
            }
            return model.tangentFrom(result, incoming);
        }
    }

    StageProblem(Setup<S, D> setup, int stage, PathStep<S> seen) {
        this.setup = setup;
        this.stage = stage;
        this.state = seen.state();
        this.costToGo = setup.policy().costToGoOf(seen.guide());
        this.current = new StageModel<>(setup.policy(), stage, state, costToGo);
        this.linear = current.isLinear();
        this.session = setup.solver().open(current.model());
    }

    boolean isLinear() {
        return linear;
    }

    /** The stage's optimum, with its integer variables whole. */
    Solved<S, D> decide(double[] incoming) {
        if (linear) {
            return solve(incoming);
        }
        current.receive(incoming);
        Result result = solveMixedInteger();
        if (result.status() == Status.UNBOUNDED) {
            throw unbounded(setup.program().place(stage, state));
        }
        return new Solved<>(current, result);
    }

    /** The Lagrangian relaxation at these multipliers, if it has an optimum. */
    Optional<LagrangianDual.Evaluation> priced(List<Domain> box, double[] multipliers) {
        return current.priced(box, multipliers, this::solveMixedInteger);
    }

    Optional<LagrangianDual.Evaluation> farthest(List<Domain> box, double[] direction) {
        return current.farthest(box, direction, this::solveMixedInteger);
    }

    /** From now on the model keeps all cuts, since a round for a missing one would be a whole search. */
    private Result solveMixedInteger() {
        Halt.ifStopped(setup.tracker());
        rowLimit = Integer.MAX_VALUE;
        if (costToGo != null) {
            costToGo.cuts().forEach(current::add);
        }
        return Halt.unlessConclusive(setup.tracker()
                .absorb(session.solve(setup.tracker()
                        .remaining()
                        .seed(0)
                        .gap(Tolerances.GAP / 100)
                        .build())));
    }

    Solved<S, D> solve(double[] incoming) {
        return solve(incoming, model -> {});
    }

    /** A relaxation's solution, after the model has been edited. */
    Solved<S, D> solve(double[] incoming, Consumer<Model> edit) {
        List<Cut> cuts = costToGo == null ? List.of() : costToGo.cuts();
        if (setup.selection() == Sddp.Selection.NONE) {
            cuts.subList(current.rows().size(), cuts.size()).forEach(current::add);
        } else if (current.rows().size() > rowLimit) {
            dropIdleCuts();
        }
        if (!cuts.isEmpty()) {
            // In a backward pass the newest cut was made where this solve is likely to end, so having it saves a round.
            current.add(cuts.get(cuts.size() - 1));
        }
        current.receive(incoming);
        edit.accept(current.model());
        solves++;
        while (true) {
            Result result = solveOnce();
            if (result.status() != Status.OPTIMAL) {
                return new Solved<>(current, result);
            }
            List<Cut> broken = current.broken(cuts, result);
            if (broken.isEmpty()) {
                current.rows().forEach((cut, row) -> {
                    if (result.dual(row) != 0) {
                        lastBinding.put(cut, solves);
                    }
                });
                return new Solved<>(current, result);
            }
            broken.stream().limit(CUTS_PER_ROUND).forEach(current::add);
        }
    }

    private Result solveOnce() {
        Halt.ifStopped(setup.tracker());
        Result result = setup.tracker()
                .absorb(session.solve(
                        setup.tracker().remaining().seed(0).relaxed(true).build()));
        if (result.status() == Status.UNBOUNDED && linear) {
            throw unbounded(setup.program().place(stage, state));
        }
        Halt.unlessConclusive(result);
        if (result.status() == Status.OPTIMAL && !result.hasDuals()) {
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        return result;
    }

    static InputException unbounded(String place) {
        return new InputException(place + " is unbounded on its own; bound its variables");
    }

    /** Writes the stage anew, because a model keeps the memory of the rows that are removed from it. */
    private void dropIdleCuts() {
        lastBinding.values().removeIf(last -> last < solves - MOST_IDLE);
        List<Cut> kept = current.rows().keySet().stream()
                .filter(lastBinding::containsKey)
                .toList();
        StageModel<S, D> fresh = new StageModel<>(setup.policy(), stage, state, costToGo);
        kept.forEach(fresh::add);
        session.close();
        current = fresh;
        session = setup.solver().open(fresh.model());
        rowLimit = kept.size() + SPARE_ROWS;
    }

    @Override
    public void close() {
        session.close();
    }
}
