package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.Status;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cuts of Zou, Ahmed and Sun (2019) for a stage with integer variables. The stage may choose any incoming state z in a
 * box, and is paid
 * multipliers π for it. If L(π) is its least cost then, {@code L(π) + π · x} lies below its cost at every state x of the box.
 */
final class LagrangianDual<S, D> {
    private static final int MOST_ROUNDS = 100;
    private static final double TOLERANCE = Tolerances.GAP / 100;

    private final StageProblem.Setup<S, D> setup;
    private final StageProblem<S, D> problem;
    private final List<Domain> box;
    private final double[] trial;

    /** The cut that some multipliers give, with the incoming state that the stage chose and its cost before the payment. */
    record Evaluation(Cut cut, double[] chosen, double cost) {}

    LagrangianDual(StageProblem.Setup<S, D> setup, StageProblem<S, D> problem, List<Domain> box, double[] trial) {
        this.setup = setup;
        this.problem = problem;
        this.box = box;
        this.trial = trial;
    }

    /** The strengthened Benders cut, which has the slopes of the linear relaxation's cut. */
    Cut strengthened(Cut benders) {
        return problem.priced(box, benders.slopes())
                .map(found -> higher(benders, found.cut()))
                .orElse(benders);
    }

    /**
     * The Lagrangian cut, whose multipliers maximise its height at the trial state. Kelley's method finds them. Of the maximisers of its
     * model it takes those nearest to the Benders cut's slopes, since steep cuts say little about other states.
     */
    Cut lagrangian(Cut benders) {
        StageProblem.Solved<S, D> exact = problem.decide(trial);
        if (!exact.isFeasible()) {
            return strengthened(benders);
        }
        Planes planes = new Planes(benders.slopes(), exact.bound());
        Cut best = benders;
        double[] multipliers = benders.slopes();
        try (Session session = setup.solver().open(planes.model)) {
            for (int round = 0; round < MOST_ROUNDS && !reaches(best, planes.ceiling); round++) {
                Optional<Evaluation> found = problem.priced(box, multipliers);
                if (found.isEmpty()) {
                    break;
                }
                best = higher(best, found.get().cut());
                Optional<double[]> next =
                        reaches(best, planes.ceiling) ? Optional.empty() : planes.after(found.get(), session);
                if (next.isEmpty() || Arrays.equals(next.get(), multipliers)) {
                    break;
                }
                multipliers = next.get();
            }
        }
        return best;
    }

    /** The planes that lie above the dual function. Its multipliers are the starting ones, plus a rise and less a fall. */
    private final class Planes {
        private final double scale = setup.policy().costScale();
        private final List<Integer> states =
                IntStream.range(0, trial.length).boxed().toList();
        private final Model model = new Model("Lagrangian dual");
        private final Variable height = model.variable("height", Domain.free());
        private final Variables<Integer> rise = model.nonNegatives("rise", states);
        private final Variables<Integer> fall = model.nonNegatives("fall", states);
        private final List<Expression> multipliers;

        /** No cut is higher than this at the trial state. */
        private double ceiling;

        Planes(double[] start, double optimum) {
            multipliers = states.stream()
                    .map(at -> rise.get(at).minus(fall.get(at)).plus(scale * start[at]))
                    .toList();
            ceiling = optimum;
        }

        /** Adds a plane, lowers the ceiling, and returns the multipliers to try next, unless the solver fails. */
        Optional<double[]> after(Evaluation latest, Session session) {
            model.add(
                    "plane",
                    height.le(sum(states, at -> multipliers.get(at).times(subgradient(latest, at)))
                            .plus(scale * latest.cost())));
            height.setBounds(Double.NEGATIVE_INFINITY, scale * ceiling);
            model.minimize(height.negate());
            Result highest = solve(session);
            if (highest.status() != Status.OPTIMAL) {
                return Optional.empty();
            }
            ceiling = highest.value(height) / scale;
            height.fix(highest.value(height));
            model.minimize(rise.sum().plus(fall.sum()));
            Result nearest = solve(session);
            return nearest.status() == Status.OPTIMAL
                    ? Optional.of(multipliers.stream()
                            .mapToDouble(multiplier -> nearest.value(multiplier) / scale)
                            .toArray())
                    : Optional.empty();
        }
    }

    /** A difference within the solver's tolerance would call for huge multipliers. */
    private double subgradient(Evaluation evaluation, int state) {
        double difference = trial[state] - evaluation.chosen()[state];
        return Math.abs(difference) <= Tolerances.FEASIBILITY ? 0 : difference;
    }

    private boolean reaches(Cut cut, double ceiling) {
        return ceiling - cut.at(trial) <= TOLERANCE * Math.max(1, Math.abs(ceiling));
    }

    private Cut higher(Cut known, Cut found) {
        return found.at(trial) > known.at(trial) ? found : known;
    }

    private Result solve(Session session) {
        Result result = setup.tracker()
                .absorb(session.solve(setup.tracker().remaining().seed(0).build()));
        Halt.ifStopped(setup.tracker());
        return result;
    }
}
