package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A feasibility cut for a stage that has no solution at a trial state, though its linear relaxation has one. It separates the trial state
 * from the convex hull of the incoming states that have solutions. Kelley's method looks for its slopes, between -1 and 1. At a corner of
 * the box, and so at any binary state, the first slopes that it tries do.
 */
final class IntegerFeasibilityCut {
    private static final int MOST_ROUNDS = 100;

    /** A solver could overlook a cut that is broken by less. */
    private static final double LEAST_DEPTH = 10 * Tolerances.FEASIBILITY;

    private IntegerFeasibilityCut() {}

    /** Empty if the trial state lies in the convex hull, or if no cut was found. */
    static <S, D> Optional<Cut> at(
            double[] trial, StageProblem<S, D> problem, List<Domain> box, StageProblem.Setup<S, D> setup) {
        List<Integer> states = IntStream.range(0, trial.length).boxed().toList();
        Model model = new Model("separation");
        Variable depth = model.variable("depth", Domain.free());
        // No cut rises along a ray of the box, since nothing need bound the states there.
        Variables<Integer> slopes = model.variables(
                "slope",
                states,
                at -> Domain.continuous(
                        Double.isFinite(box.get(at).lower()) ? -1 : 0,
                        Double.isFinite(box.get(at).upper()) ? 1 : 0));
        model.maximize(depth);
        double[] direction = states.stream()
                .mapToDouble(at -> trial[at] >= box.get(at).upper()
                        ? 1
                        : trial[at] <= box.get(at).lower() ? -1 : 0)
                .toArray();
        double ceiling = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Optional<LagrangianDual.Evaluation> farthest = problem.farthest(box, direction);
            if (farthest.isEmpty()) {
                return Optional.empty();
            }
            Cut cut = farthest.get().cut();
            if (cut.at(trial) > Math.max(LEAST_DEPTH, ceiling / 2)) {
                return Optional.of(cut);
            }
            double[] feasible = farthest.get().chosen();
            model.add("plane", depth.le(sum(states, at -> slopes.get(at).times(trial[at] - feasible[at]))));
            Result deepest = Halt.unlessConclusive(setup.solver()
                    .solve(model, setup.tracker().remaining().seed(0).build()));
            ceiling = deepest.value(depth);
            if (ceiling <= LEAST_DEPTH) {
                return Optional.empty();
            }
            direction = states.stream()
                    .mapToDouble(at -> deepest.value(slopes.get(at)))
                    .toArray();
        }
        return Optional.empty();
    }
}
